package org.fcsgateway.adapters.sql.live;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.adapters.sql.table.Fts5Table;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.query.Condition;

/**
 * An FTS5 table of trigrams that serves the substring tests. SQLite itself does not keep such a
 * table up to date, so only one that has triggers, and an entry for each row, is used.
 *
 * @param link what equals its rowid in the table of texts
 * @param invisibleIndex the partial index of the rows that hold an invisible character
 */
public record TrigramTable(Table table, String fts, String link, Optional<String> invisibleIndex) {
  private static final int LENGTH = 3;
  private static final int MOST_OF_A_STRING = 6;

  public static Optional<TrigramTable> find(Catalog catalog, Table table) throws SQLException {
    for (Fts5Table fts : Fts5Table.all(catalog)) {
      if (fts.hasTrigrams()
          && !fts.option("tokenize").contains("remove_diacritics")
          && !fts.arguments().matches("(?is).*\\bUNINDEXED\\b.*")
          && fts.covers(table, catalog)
          && isKeptUp(fts, table, catalog)) {
        Sql partial =
            Sql.of(
                "SELECT name FROM sqlite_master WHERE type = 'index' AND tbl_name = ? COLLATE NOCASE AND sql LIKE '%) WHERE ' || ?",
                String.valueOf(table.relation().table()), invisible(table));
        return Optional.of(
            new TrigramTable(
                table,
                fts.sql(),
                fts.link(table, catalog),
                catalog.strings(partial).stream().findFirst()));
      }
    }
    return Optional.empty();
  }

  private static boolean isKeptUp(Fts5Table fts, Table table, Catalog catalog) throws SQLException {
    String own = String.valueOf(table.relation().table());
    if (fts.name().equalsIgnoreCase(own)) {
      return fts.option("content").isEmpty();
    }
    List<String> triggers =
        catalog.strings(
            Sql.of(
                "SELECT sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ? COLLATE NOCASE AND instr(lower(sql), lower(?)) > 0",
                own,
                fts.name()));
    return Stream.of("INSERT", "UPDATE")
            .allMatch(
                event ->
                    triggers.stream()
                        .anyMatch(sql -> sql.matches("(?is).*\\bAFTER\\s+" + event + "\\b.*")))
        && !fts.option("columnsize").equals("0")
        && catalog
                .database()
                .number(
                    Sql.of(
                        "SELECT (SELECT count(*) FROM "
                            + Catalog.quoted(fts.name() + "_docsize", "`")
                            + ") - (SELECT count(*) FROM "
                            + table.relation().from()
                            + ")"),
                    catalog.deadline())
            >= 0;
  }

  private static String invisible(Table table) {
    return ((Sqlite) table.dialect()).holdsInvisibleInPlainSql(table.text());
  }

  /** The statement that makes the partial index. */
  public static String invisibleIndexCreation(Table table) {
    return "CREATE INDEX %s ON %s (length(%s)) WHERE %s;"
        .formatted(
            Catalog.quoted(table.relation().table() + "_invisible", "\""),
            table.relation().from(),
            table.text().sql(),
            invisible(table));
  }

  /** The rows that have the query's trigrams, and those in a range that may hide them. */
  Optional<Sql> narrow(SubstringFilter filter, Sql range) {
    Sql hidden =
        invisibleIndex
            .map(
                index ->
                    Sql.of(
                        " INDEXED BY " + Catalog.quoted(index, "`") + " WHERE " + invisible(table)))
            .orElseGet(
                () ->
                    range.inside(
                        " WHERE ",
                        " AND " + table.dialect().holdsInvisible(table.text()).orElseThrow()));
    return filter
        .strings(TrigramTable::trigrams)
        .map(
            trigrams ->
                Sql.of(
                        link + " IN (SELECT rowid FROM " + fts + " WHERE " + fts + " MATCH ?",
                        trigrams.write(trigram -> '"' + trigram.replace("\"", "\"\"") + '"'))
                    .then(
                        hidden.inside(
                            "UNION ALL SELECT " + link + " FROM " + table.relation().from(), ")")));
  }

  /** Single trigrams, since a table without positions cannot be asked for longer strings. */
  private static Optional<Condition<String>> trigrams(String string) {
    int[] characters = string.codePoints().toArray();
    return Condition.all(
        IntStream.rangeClosed(0, characters.length - LENGTH)
            .limit(MOST_OF_A_STRING)
            .mapToObj(start -> Condition.test(new String(characters, start, LENGTH)))
            .toList());
  }
}
