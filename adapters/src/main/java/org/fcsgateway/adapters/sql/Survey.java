package org.fcsgateway.adapters.sql;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Predicate;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Words;

/**
 * A full-text index with its blind spots. Engines drop words, cut text differently from the rules
 * for hits, and may be out of date; reading the table once shows exactly where.
 */
record Survey(FullTextIndex index, BlindSpots blindSpots, Frequencies frequencies) {
  private static final int MOST_WORDS_OF_A_TERM = 8;
  private static final int MOST_MISSED = 5000;

  /**
   * The index is asked about each word once for each stretch, so stretches are as long as the heap
   * allows.
   */
  private static final int STRETCH_CHARACTERS =
      (int) Math.min(32_000_000, Runtime.getRuntime().maxMemory() / 64);

  private static final int STRETCH_ROWS = STRETCH_CHARACTERS / 50;

  /** Surveys take turns by the stretch, so that many backends need no more memory than one. */
  private static final Semaphore TURN = new Semaphore(1, true);

  /** Each true hit of a query is among the rows that have these words or these keys. */
  record Lookup(
      FullTextIndex index, Condition<String> words, Set<Object> missed, double share, long rows) {
    /**
     * Testing a row against a full-text query costs about this many times what fetching a found one
     * does.
     */
    private static final int COST_OF_A_TEST = 10;

    /**
     * Whether sorting all that the index finds is cheaper than walking the table in order until
     * there are enough.
     */
    boolean isRare(int wanted) {
      return share * share * rows < (double) COST_OF_A_TEST * wanted;
    }
  }

  /** Reads the table in short statements, so that it never keeps a writer waiting for long. */
  static Survey take(
      Database database,
      Table table,
      Rows reader,
      FullTextIndex index,
      BackendSettings.Unit unit,
      Deadline deadline)
      throws SQLException {
    BlindSpots missed = new BlindSpots();
    Frequencies frequencies = new Frequencies(unit);
    Object cursor = null;
    for (int limit = 100; ; ) {
      TURN.acquireUninterruptibly();
      try {
        Sql select =
            (cursor == null ? Sql.all(List.of()) : table.after(table.key(), cursor))
                .inside(
                    table.select(table.key(), index.evidence())
                        + " FROM "
                        + table.relation().from()
                        + " WHERE ",
                    " ORDER BY 1" + table.dialect().limit(limit + 1));
        int wanted = limit;
        List<Row> rows =
            database.query(select, deadline, result -> stretch(result, reader, wanted));
        if (rows.isEmpty()) {
          return new Survey(index, missed, frequencies);
        }
        index.examine(rows, missed, deadline);
        rows.forEach(row -> frequencies.add(row.text()));
        cursor = rows.get(rows.size() - 1).key();
        long characters = rows.stream().mapToLong(row -> row.text().length() + 1).sum();
        limit =
            (int)
                Math.max(
                    1,
                    Math.min(STRETCH_ROWS, (long) rows.size() * STRETCH_CHARACTERS / characters));
      } finally {
        TURN.release();
      }
    }
  }

  /** Reads one row further than it keeps, to notice a shared key at the end too. */
  private static List<Row> stretch(ResultSet result, Rows reader, int wanted) throws SQLException {
    var mapper = reader.newColumnRowMapper();
    List<Row> rows = new ArrayList<>();
    for (long characters = 0; result.next(); ) {
      Row row =
          requireNonNull(mapper.mapRow(result, rows.size()))
              .following(rows.isEmpty() ? null : rows.get(rows.size() - 1).key());
      if (rows.size() == wanted || characters > STRETCH_CHARACTERS) {
        break;
      }
      rows.add(row);
      characters += row.text().length();
    }
    return rows;
  }

  /** Nothing where the index cannot narrow the search. */
  Optional<Lookup> lookup(Query query, Deadline deadline) throws SQLException {
    Set<String> usable = new HashSet<>();
    int budget = MOST_MISSED;
    for (String word : condition(query, any -> true).map(Condition::tests).orElse(List.of())) {
      int missed = blindSpots.of(word).map(List::size).orElse(Integer.MAX_VALUE);
      if (missed <= budget && index.accepts(word, deadline) && usable.add(word)) {
        budget -= missed;
      }
    }
    return condition(query, usable::contains)
        .map(
            words -> {
              Set<Object> missed = new LinkedHashSet<>();
              words.tests().forEach(word -> blindSpots.of(word).ifPresent(missed::addAll));
              return new Lookup(index, words, missed, frequencies.share(words), frequencies.rows());
            });
  }

  private static Optional<Condition<String>> condition(Query query, Predicate<String> usable) {
    return Condition.of(
        query,
        clause ->
            clause.field() != null
                ? Optional.empty()
                : Condition.all(
                    Words.of(clause.term()).stream()
                        .distinct()
                        .sorted(Comparator.comparingInt(String::length).reversed())
                        .limit(MOST_WORDS_OF_A_TERM)
                        .filter(usable)
                        .map(Condition::test)
                        .toList()));
  }
}
