package org.fcsgateway.adapters.sql.table;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.dialect.Sqlite;

/**
 * An FTS5 table of SQLite.
 *
 * @param arguments what its declaration has between the brackets
 */
public record Fts5Table(String name, String arguments) {
  private static final Pattern DECLARATION = Pattern.compile("(?is)\\bUSING\\s+fts5\\s*\\((.*)\\)");

  /** None in another database. */
  public static List<Fts5Table> all(Catalog catalog) throws SQLException {
    if (!(catalog.dialect() instanceof Sqlite)) {
      return List.of();
    }
    return catalog
        .database()
        .query(
            Sql.of(
                "SELECT name, sql FROM sqlite_master WHERE sql LIKE 'CREATE VIRTUAL TABLE%' ORDER BY 1"),
            catalog.deadline(),
            result -> {
              List<Fts5Table> tables = new ArrayList<>();
              while (result.next()) {
                Matcher declaration = DECLARATION.matcher(result.getString(2));
                if (declaration.find()) {
                  tables.add(new Fts5Table(result.getString(1), declaration.group(1)));
                }
              }
              return tables;
            });
  }

  /** The statements that make an index of a table's text, with triggers that keep it up to date. */
  public static String creation(Table table, String suffix, String options) {
    String name = table.relation().table() + suffix;
    String column = table.text().name();
    String add = "INSERT INTO %1$s(rowid, %2$s) VALUES (new.rowid, new.%2$s);";
    String remove = "INSERT INTO %1$s(%1$s, rowid, %2$s) VALUES ('delete', old.rowid, old.%2$s);";
    return ("CREATE VIRTUAL TABLE %1$s USING fts5(%2$s, content=%3$s%4$s); INSERT INTO %1$s(%1$s) VALUES ('rebuild');"
            + (" CREATE TRIGGER %5$s AFTER INSERT ON %3$s BEGIN " + add + " END;")
            + (" CREATE TRIGGER %6$s AFTER DELETE ON %3$s BEGIN " + remove + " END;")
            + (" CREATE TRIGGER %7$s AFTER UPDATE ON %3$s BEGIN " + remove + " " + add + " END;"))
        .formatted(
            quoted(name),
            quoted(column),
            quoted(String.valueOf(table.relation().table())),
            options,
            quoted(name + "_insert"),
            quoted(name + "_delete"),
            quoted(name + "_update"));
  }

  private static String quoted(String name) {
    return Catalog.quoted(name, "\"");
  }

  public String sql() {
    return Catalog.quoted(name, "`");
  }

  /** An option's value in lower case, or the empty string. */
  public String option(String option) {
    Matcher value =
        Pattern.compile(
                "(?is)\\b"
                    + option
                    + "\\s*=\\s*(?:(['\"`])((?:(?!\\1).|\\1\\1)*)\\1|\\[([^]]*)|([^\\s,]*))")
            .matcher(arguments);
    return !value.find()
        ? ""
        : requireNonNullElse(
                value.group(2), requireNonNullElse(value.group(3), String.valueOf(value.group(4))))
            .toLowerCase(Locale.ROOT);
  }

  public boolean hasTrigrams() {
    return option("tokenize").contains("trigram");
  }

  /** Whether it is the table itself, or says that it indexes it. */
  public boolean mirrors(Table table) {
    String own = table.relation().table();
    return name.equalsIgnoreCase(own) || option("content").equalsIgnoreCase(own);
  }

  /** Whether it has the table's text, going by its declaration or else by its name. */
  public boolean covers(Table table, Catalog catalog) throws SQLException {
    String own = table.relation().table();
    return own != null
        && (mirrors(table)
            || name.matches(
                "(?i)(fts5?_?)?" + Pattern.quote(own) + "(_?(fts5?|idx|index|search|trigrams?))?"))
        && catalog.table(name).column(table.text().name()).isPresent();
  }

  /**
   * What equals its rowid in the table. An index that does not say is taken to have the ids, if
   * those are numbers.
   */
  public String link(Table table, Catalog catalog) throws SQLException {
    Optional<Column> declared = table.relation().column(option("content_rowid"));
    if (declared.isPresent()) {
      return table.relation().alias() + "." + declared.get().sql();
    }
    return !mirrors(table) && table.id().isInteger()
        ? table.qualifiedId()
        : catalog.rowNumber(table.relation()).map(Column::sql).orElse(table.qualifiedId());
  }
}
