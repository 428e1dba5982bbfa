package org.fcsgateway.adapters.sql;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Words;
import org.fcsgateway.core.text.Characters;

/**
 * A {@code FULLTEXT} index of MariaDB. It is always up to date and cuts text by one simple rule, so
 * the survey only notes the words whose neighbours it might not take for separators.
 */
final class MatchIndex implements FullTextIndex {
  private static final String THIS_TABLE =
      " WHERE table_schema = coalesce(nullif(?, ''), database()) AND table_name = ?";
  private static final int MOST_REMEMBERED = 10_000;

  private final Database database;
  private final Table table;
  private final String columns;
  private final int shortest;
  private final int longest;
  private final Set<String> indexed = ConcurrentHashMap.newKeySet();

  private MatchIndex(Database database, Table table, String columns, int shortest, int longest) {
    this.database = database;
    this.table = table;
    this.columns = columns;
    this.shortest = shortest;
    this.longest = longest;
  }

  /** MySQL reports changes to a table up to a day late, so its indexes are left alone. */
  static Optional<FullTextIndex> find(Database database, Table table, Deadline deadline)
      throws SQLException {
    List<String> engine =
        database.strings(
            about(
                table,
                "SELECT engine FROM information_schema.tables",
                " AND version() LIKE '%MariaDB%'"),
            deadline);
    Optional<String> columns =
        database
            .strings(
                about(
                    table,
                    "SELECT group_concat(concat('`', replace(column_name, '`', '``'), '`') ORDER BY seq_in_index) FROM information_schema.statistics",
                    " AND index_type = 'FULLTEXT' GROUP BY index_name ORDER BY count(*)"),
                deadline)
            .stream()
            .filter(list -> List.of(list.split(",")).contains(table.text().sql()))
            .findFirst();
    if (columns.isEmpty() || Collections.disjoint(engine, List.of("InnoDB", "MyISAM", "Aria"))) {
      return Optional.empty();
    }
    String lengths =
        engine.contains("InnoDB")
            ? "@@innodb_ft_min_token_size, @@innodb_ft_max_token_size"
            : "@@ft_min_word_len, @@ft_max_word_len - 1";
    return database.query(
        Sql.of("SELECT " + lengths),
        deadline,
        result ->
            result.next()
                ? Optional.of(
                    new MatchIndex(
                        database, table, columns.get(), result.getInt(1), result.getInt(2)))
                : Optional.empty());
  }

  private static Sql about(Table table, String before, String after) {
    Relation relation = table.relation();
    return Sql.of(
        before + THIS_TABLE + after,
        requireNonNullElse(relation.schema(), ""),
        requireNonNullElse(relation.table(), ""));
  }

  @Override
  public String name() {
    return "the FULLTEXT index on " + columns;
  }

  @Override
  public Access access(Condition<String> words) {
    String query =
        words.fold(
            word -> word,
            parts -> "(+" + String.join(" +", parts) + ")",
            parts -> "(" + String.join(" ", parts) + ")");
    return Access.where(table, match(query));
  }

  private Sql match(String query) {
    return Sql.of("MATCH (" + columns + ") AGAINST (? IN BOOLEAN MODE)", "+" + query);
  }

  /** The stop list that an index was built with is not on record, but a stop word finds no row. */
  @Override
  public boolean accepts(String word, Deadline deadline) throws SQLException {
    if (word.length() < shortest || word.length() > longest || !Words.isPlain(word)) {
      return false;
    }
    if (indexed.contains(word)) {
      return true;
    }
    if (indexed.size() >= MOST_REMEMBERED) {
      indexed.clear();
    }
    boolean found =
        !database
            .strings(
                match(word)
                    .inside("SELECT 1 FROM " + table.relation().from() + " WHERE ", " LIMIT 1"),
                deadline)
            .isEmpty();
    if (found) {
      indexed.add(word);
    }
    return found;
  }

  @Override
  public List<String> evidence() {
    return List.of();
  }

  @Override
  public void examine(List<Row> rows, BlindSpots missed, Deadline deadline) {
    for (Row row : rows) {
      deadline.check();
      String text = Characters.nfc(row.text());
      boolean respelled = !text.equals(row.text());
      Words.each(
          text,
          (start, end) -> {
            if (end - start >= shortest
                && (respelled || !separates(text, start - 1) || !separates(text, end))) {
              missed.add(text.substring(start, end), row.key());
            }
          });
    }
  }

  /**
   * White space and common punctuation, except the underscore, which MariaDB takes for a letter.
   */
  private static boolean separates(String text, int at) {
    char c = at < 0 || at >= text.length() ? ' ' : text.charAt(at);
    return (c >= ' ' && c < 0x7F && c != '_') || "\t\n\r«»–—‘’‚“”„…".indexOf(c) >= 0;
  }

  /** The time of the last change has whole seconds, and is forgotten when the server restarts. */
  @Override
  public Optional<String> stamp(Deadline deadline) throws SQLException {
    return database
        .strings(
            about(
                table,
                "SELECT concat_ws('/', uuid_short() >> 24, create_time, update_time) FROM information_schema.tables",
                " AND (update_time IS NULL OR update_time < now() - INTERVAL 1 SECOND)"),
            deadline)
        .stream()
        .findFirst();
  }
}
