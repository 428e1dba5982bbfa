package org.fcsgateway.adapters.sql;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Words;
import org.fcsgateway.core.text.Characters;
import org.jspecify.annotations.Nullable;

/**
 * An FTS5 table of SQLite. It is surveyed by asking it for each word, which holds for any
 * tokenizer, and for an index that was not kept up to date.
 *
 * @param link the column of the texts that equals the index's rowid
 * @param phrases whether it can be asked for a word that it takes for several tokens
 */
record Fts5Index(Database database, Table table, String fts, String link, boolean phrases)
    implements FullTextIndex {
  private static final Pattern FTS5 = Pattern.compile("(?is)\\bUSING\\s+fts5\\s*\\((.*)");

  /** The FTS5 tables, each with its arguments. */
  static Map<String, String> declarations(Database database, Deadline deadline)
      throws SQLException {
    return database.query(
        Sql.of("SELECT name, sql FROM sqlite_master WHERE sql LIKE 'CREATE VIRTUAL TABLE%'"),
        deadline,
        result -> {
          Map<String, String> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
          while (result.next()) {
            Matcher declaration = FTS5.matcher(result.getString(2));
            if (declaration.find()) {
              tables.put(result.getString(1), declaration.group(1));
            }
          }
          return tables;
        });
  }

  static Optional<FullTextIndex> find(
      Database database, Table table, @Nullable String name, Deadline deadline)
      throws SQLException {
    Catalog catalog = new Catalog(database, table.dialect(), deadline);
    for (Map.Entry<String, String> entry : declarations(database, deadline).entrySet()) {
      String fts = entry.getKey();
      String arguments = entry.getValue();
      String own = table.relation().table();
      boolean mirrors = option(arguments, "content").equalsIgnoreCase(own) && own != null;
      boolean related =
          mirrors
              || (own != null
                  && fts.matches(
                      "(?i)(fts5?_?)?" + Pattern.quote(own) + "(_?(fts5?|idx|index|search))?"));
      if (name != null
          ? fts.equalsIgnoreCase(name)
          : related && catalog.table(fts).column(table.text().name()).isPresent()) {
        boolean phrases = !option(arguments, "detail").matches("(?i)none|column");
        if (!phrases && arguments.toLowerCase(Locale.ROOT).contains("trigram")) {
          continue;
        }
        String link =
            link(
                catalog,
                table,
                mirrors ? option(arguments, "content_rowid") : "",
                mirrors || fts.equalsIgnoreCase(own));
        return Optional.of(new Fts5Index(database, table, Catalog.quoted(fts, "`"), link, phrases));
      }
    }
    return Optional.empty();
  }

  /**
   * An index that does not say whose rowids it has is taken to have the ids, if those are numbers.
   */
  private static String link(Catalog catalog, Table table, String declared, boolean mirrors)
      throws SQLException {
    Optional<Column> column = table.relation().column(declared);
    if (column.isPresent()) {
      return column.get().sql();
    }
    // An INTEGER PRIMARY KEY is the rowid by another name, and FTS5 yields rows in that order.
    Sql alias =
        Sql.of(
            "SELECT name FROM pragma_table_info(?1) WHERE pk = 1 AND NOT EXISTS (SELECT 1 FROM pragma_index_list(?1) WHERE origin = 'pk')",
            String.valueOf(table.relation().table()));
    boolean byId =
        mirrors
            ? catalog.database().strings(alias, catalog.deadline()).contains(table.id().name())
            : table.id().isInteger();
    return byId
        ? table.key()
        : catalog.rowNumber(table.relation()).map(Column::sql).orElse(table.key());
  }

  private static String option(String arguments, String name) {
    Matcher option =
        Pattern.compile("(?i)\\b" + name + "\\s*=\\s*(?:['\"`\\[]([^'\"`\\]]*)|([^\\s,)]*))")
            .matcher(arguments);
    return option.find() ? requireNonNullElse(option.group(1), option.group(2)) : "";
  }

  @Override
  public String name() {
    return "the FTS5 table " + fts;
  }

  /** CROSS JOIN makes SQLite start from the index, so that it can stop after the first rows. */
  @Override
  public Access access(Condition<String> words) {
    Sql from =
        Sql.of(
            "(SELECT rowid AS fcs_row FROM "
                + fts
                + " WHERE "
                + fts
                + " MATCH ?) CROSS JOIN "
                + table.relation().from(),
            words.write(Fts5Index::quoted));
    return new Access(
        from, link.equals(table.key()) ? "fcs_row" : table.key(), Sql.of(link + " = fcs_row"));
  }

  @Override
  public boolean accepts(String word, Deadline deadline) {
    return phrases || Words.isPlain(word);
  }

  @Override
  public List<String> evidence() {
    return List.of("CASE typeof(" + link + ") WHEN 'integer' THEN " + link + " END");
  }

  @Override
  public void examine(List<Row> rows, BlindSpots missed, Deadline deadline) throws SQLException {
    long[] links = new long[rows.size()];
    Map<String, IntStream.Builder> postings = new HashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      String rowid = rows.get(i).further().get(0);
      if (rowid == null) {
        throw new BackendFailure(
            link + " is not a whole number in each row, so it cannot be the rowid of " + fts);
      }
      links[i] = Long.parseLong(rowid);
      int row = i;
      String text = Characters.nfc(rows.get(i).text());
      Words.each(
          text,
          (start, end) ->
              postings
                  .computeIfAbsent(text.substring(start, end), absent -> IntStream.builder())
                  .add(row));
    }
    String sql =
        "SELECT group_concat(rowid) FROM "
            + fts
            + " WHERE "
            + fts
            + " MATCH ? AND rowid BETWEEN ? AND ?";
    database.connected(
        deadline,
        connection -> {
          try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (Map.Entry<String, IntStream.Builder> posting : postings.entrySet()) {
              deadline.check();
              int[] holders = posting.getValue().build().toArray();
              if (accepts(posting.getKey(), deadline)) {
                long[] found =
                    found(
                        statement,
                        posting.getKey(),
                        IntStream.of(holders).mapToLong(row -> links[row]));
                IntStream.of(holders)
                    .filter(row -> Arrays.binarySearch(found, links[row]) < 0)
                    .forEach(row -> missed.add(posting.getKey(), rows.get(row).key()));
              }
            }
            return missed;
          }
        });
  }

  /** The sorted rowids under which the index has a word, within the range of those that hold it. */
  private static long[] found(PreparedStatement statement, String word, LongStream holders)
      throws SQLException {
    var range = holders.summaryStatistics();
    statement.setString(1, quoted(word));
    statement.setLong(2, range.getMin());
    statement.setLong(3, range.getMax());
    try (ResultSet result = statement.executeQuery()) {
      String list = result.next() ? result.getString(1) : null;
      return list == null
          ? new long[0]
          : Stream.of(list.split(",")).mapToLong(Long::parseLong).sorted().toArray();
    }
  }

  /** A word holds no quotation mark. */
  private static String quoted(String word) {
    return "\"" + word + "\"";
  }

  /** The state of the database file and of its write-ahead log. */
  @Override
  public Optional<String> stamp(Deadline deadline) {
    StringBuilder stamp = new StringBuilder();
    try {
      Path file = requireNonNull(database.address().file()).toRealPath();
      for (Path part : List.of(file, Path.of(file + "-wal"))) {
        if (part.toFile().length() > 0) {
          BasicFileAttributes state = Files.readAttributes(part, BasicFileAttributes.class);
          Instant changed = state.lastModifiedTime().toInstant();
          // Some file systems keep whole seconds only.
          if (Duration.between(changed, Instant.now()).abs().toMillis()
              < (changed.toEpochMilli() % 1000 == 0 ? 2100 : 200)) {
            return Optional.empty();
          }
          stamp.append(Arrays.asList(state.fileKey(), state.size(), changed));
        }
      }
      return Optional.of(stamp.toString());
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
