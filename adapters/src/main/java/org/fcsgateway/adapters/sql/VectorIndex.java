package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Words;
import org.fcsgateway.core.text.Characters;
import org.jspecify.annotations.Nullable;

/**
 * A tsvector column or expression of PostgreSQL. It is surveyed by comparing each row's lexemes
 * with those of each of its words, which holds for any parser and dictionary.
 *
 * @param configuration the name of the text search configuration, as an SQL literal
 */
record VectorIndex(Database database, Table table, String vector, String configuration)
    implements FullTextIndex {
  private static final String INDEXED =
      """
      SELECT pg_get_indexdef(i.indexrelid, k, false)
      FROM pg_index i, generate_series(1, i.indnkeyatts) k, pg_opclass c
      WHERE i.indrelid = to_regclass(?) AND i.indisvalid AND i.indpred IS NULL
        AND c.oid = i.indclass[k - 1] AND c.opcintype = 'tsvector'::regtype
      ORDER BY 1""";

  /** Those that the index, the column or a trigger mentions come first. */
  private static final String CONFIGURATIONS =
      """
      SELECT quote_literal(c.oid::regconfig::text)
      FROM pg_ts_config c, to_regclass(?) t, concat(?::text,
        (SELECT string_agg(pg_get_expr(adbin, adrelid), ' ') FROM pg_attrdef WHERE adrelid = t),
        (SELECT string_agg(pg_get_triggerdef(oid), ' ') FROM pg_trigger WHERE tgrelid = t)) source
      ORDER BY strpos(source, c.cfgname || '''') = 0, c.oid""";

  /**
   * Anything may have filled a column, so only sample rows tell which text and language it holds.
   */
  private static final String FIT =
      """
      SELECT avg((made <@ lexemes AND made <> '{}')::int)
      FROM (SELECT substring(left(%2$s, 500) || ' ' FROM '^.*\\s') AS words, tsvector_to_array(%1$s) AS lexemes
            FROM %3$s WHERE %2$s <> '' AND %1$s IS NOT NULL LIMIT 50) sample,
        tsvector_to_array(to_tsvector(%4$s, words)) made""";

  static Optional<FullTextIndex> find(
      Database database, Table table, @Nullable String name, Deadline deadline)
      throws SQLException {
    Relation relation = table.relation();
    List<String> vectors = new ArrayList<>();
    if (name == null && relation.table() != null) {
      vectors.addAll(database.strings(Sql.of(INDEXED, relation.from()), deadline));
    }
    relation.columns().stream()
        .filter(
            column -> column.isVector() && (name == null || column.name().equalsIgnoreCase(name)))
        .forEach(column -> vectors.add(column.sql()));
    for (String vector : vectors) {
      Optional<FullTextIndex> best = Optional.empty();
      double bestFit = 0.5;
      Sql configurations =
          Sql.of(
              CONFIGURATIONS,
              relation.table() == null ? relation.alias() : relation.from(),
              vector);
      for (String configuration : database.strings(configurations, deadline)) {
        VectorIndex index = new VectorIndex(database, table, "(" + vector + ")", configuration);
        double fit = bestFit < 1 ? index.fit(deadline) : 0;
        if (fit > bestFit) {
          best = Optional.of(index);
          bestFit = fit;
        }
      }
      if (best.isPresent()) {
        return best;
      }
    }
    return Optional.empty();
  }

  /** The share of sample rows whose vector is what the configuration makes of their text. */
  private double fit(Deadline deadline) throws SQLException {
    String sql =
        FIT.formatted(
            vector, table.dialect().asText(table.text()), table.relation().from(), configuration);
    try {
      return database.query(
          Sql.of(sql), deadline, result -> result.next() ? result.getDouble(1) : 0);
    } catch (SQLException e) {
      // The stop words of some languages do not fit the database's encoding.
      if (table.dialect().blamesStatement(e)) {
        return 0;
      }
      throw e;
    }
  }

  @Override
  public String name() {
    return "the tsvector " + vector + " with the configuration " + configuration;
  }

  @Override
  public Access access(Condition<String> words) {
    Sql query =
        words.fold(
            word -> Sql.of("plainto_tsquery(" + configuration + ", ?)", word),
            parts -> Sql.join(" && ", parts).inside("(", ")"),
            parts -> Sql.join(" || ", parts).inside("(", ")"));
    return Access.where(table, query.inside(vector + " @@ ", ""));
  }

  @Override
  public boolean accepts(String word, Deadline deadline) {
    return word.codePoints().allMatch(table.dialect()::isStorable);
  }

  @Override
  public List<String> evidence() {
    return List.of("array_to_string(tsvector_to_array(" + vector + "), ' ')");
  }

  @Override
  public void examine(List<Row> rows, BlindSpots missed, Deadline deadline) throws SQLException {
    Map<String, List<String>> lexemes = lexemes(rows, deadline);
    for (Row row : rows) {
      deadline.check();
      Set<String> indexed = new HashSet<>(split(row.further().get(0)));
      String text = Characters.nfc(row.text());
      Words.each(
          text,
          (start, end) -> {
            String word = text.substring(start, end);
            List<String> needed = lexemes.getOrDefault(word, List.of());
            if (needed.isEmpty()) {
              missed.giveUp(word); // A stop word.
            } else if (!indexed.containsAll(needed)) {
              missed.add(word, row.key());
            }
          });
    }
  }

  /** What the configuration makes of each word of the rows when it stands alone. */
  private Map<String, List<String>> lexemes(List<Row> rows, Deadline deadline) throws SQLException {
    Set<String> words = new HashSet<>();
    for (Row row : rows) {
      String text = Characters.nfc(row.text());
      Words.each(text, (start, end) -> words.add(text.substring(start, end)));
    }
    words.removeIf(word -> !accepts(word, deadline));
    Sql sql =
        Sql.of(
            "SELECT word, array_to_string(tsvector_to_array(to_tsvector("
                + configuration
                + ", word)), ' ') FROM unnest(string_to_array(?, ' ')) word",
            String.join(" ", words));
    return database.query(
        sql,
        deadline,
        result -> {
          result.setFetchSize(10_000);
          Map<String, List<String>> lexemes = new HashMap<>();
          while (result.next()) {
            lexemes.put(result.getString(1), split(result.getString(2)));
          }
          return lexemes;
        });
  }

  private static List<String> split(@Nullable String list) {
    return list == null || list.isEmpty() ? List.of() : List.of(list.split(" "));
  }

  /**
   * The snapshot moves with each write to the server. Its statistics would tell the table, but
   * late.
   */
  @Override
  public Optional<String> stamp(Deadline deadline) throws SQLException {
    return database.value(
        "SELECT txid_current_snapshot() || ' ' || pg_postmaster_start_time()", deadline);
  }

  @Override
  public Optional<String> checksum(Deadline deadline) throws SQLException {
    Relation relation = table.relation();
    return database
        .strings(
            Sql.of(
                "SELECT sum(hashtextextended(ROW("
                    + relation.alias()
                    + ".*)::text, 0)) FROM "
                    + relation.from()),
            deadline)
        .stream()
        .findFirst();
  }
}
