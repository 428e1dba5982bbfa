package org.fcsgateway.adapters.sql.fulltext;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * A tsvector column or expression of PostgreSQL.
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
        AND c.oid = i.indclass[k - 1] AND c.opcintype = 'tsvector'::regtype ORDER BY 1""";

  /** Those that the column or a trigger mentions come first. */
  private static final String CONFIGURATIONS =
      """
      SELECT quote_literal(c.oid::regconfig::text) FROM pg_ts_config c, to_regclass(?) t,
        concat(?::text, (SELECT string_agg(pg_get_expr(adbin, adrelid), ' ') FROM pg_attrdef WHERE adrelid = t),
          (SELECT string_agg(pg_get_triggerdef(oid), ' ') FROM pg_trigger WHERE tgrelid = t)) source
      ORDER BY strpos(source, c.cfgname || '''') = 0, c.oid""";

  /**
   * Anything may have filled a column, so only sample rows tell which text and language it holds.
   */
  private static final String FIT =
      """
      SELECT coalesce(avg((made <@ lexemes AND made <> '{}')::int), 1)
      FROM (SELECT substring(left(%2$s, 500) || ' ' FROM '^.*\\s') AS words, tsvector_to_array(%1$s) AS lexemes
        FROM %3$s WHERE %2$s <> '' AND %1$s IS NOT NULL LIMIT 50) sample,
        tsvector_to_array(to_tsvector(%4$s, words)) made""";

  private static final Pattern DECLARED = Pattern.compile("to_tsvector\\(('[^']+')::regconfig");

  static Optional<FullTextIndex> find(Catalog catalog, Table table, @Nullable String name)
      throws SQLException {
    Relation relation = table.relation();
    List<String> vectors = new ArrayList<>();
    if (name == null && relation.table() != null) {
      vectors.addAll(catalog.strings(Sql.of(INDEXED, relation.from())));
    }
    relation.columns().stream()
        .filter(
            column -> column.isVector() && (name == null || column.name().equalsIgnoreCase(name)))
        .forEach(column -> vectors.add(column.sql()));
    Pattern text =
        Pattern.compile("(?<![\\w'])" + Pattern.quote(table.text().name()) + "(?![\\w'])");
    for (String vector : vectors) {
      Matcher declared = DECLARED.matcher(vector);
      Optional<FullTextIndex> index =
          !declared.find()
              ? bestFitting(catalog, table, "(" + vector + ")")
              : text.matcher(vector.replaceAll("::\\w+", "")).find()
                  ? Optional.of(
                      new VectorIndex(
                          catalog.database(), table, "(" + vector + ")", declared.group(1)))
                  : Optional.empty();
      if (index.isPresent()) {
        return index;
      }
    }
    return Optional.empty();
  }

  private static Optional<FullTextIndex> bestFitting(Catalog catalog, Table table, String vector)
      throws SQLException {
    Relation relation = table.relation();
    Optional<FullTextIndex> best = Optional.empty();
    double bestFit = 0.5;
    for (String configuration :
        catalog.strings(
            Sql.of(
                CONFIGURATIONS,
                relation.table() == null ? relation.alias() : relation.from(),
                vector))) {
      VectorIndex index = new VectorIndex(catalog.database(), table, vector, configuration);
      double fit = bestFit < 1 ? index.fit(catalog.deadline()) : 0;
      if (fit > bestFit) {
        best = Optional.of(index);
        bestFit = fit;
      }
    }
    return best;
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
  public Sql finds(List<EngineWord> term, SearchedRows rows, Deadline deadline)
      throws SQLException {
    for (EngineWord word : term) {
      if (database.number(query(word).inside("SELECT numnode(", ")"), deadline) == 0) {
        throw word.dropped();
      }
    }
    return phrase(term).inside(vector + " @@ ", "");
  }

  /**
   * A vector keeps 255 positions of a word, none past 16,383, and none at all if it is stripped.
   */
  @Override
  public Optional<Sql> overlooks(List<EngineWord> term) {
    if (term.size() == 1 && term.get(0).text().codePoints().allMatch(Character::isLetter)) {
      return Optional.empty();
    }
    Sql words =
        Sql.join(
                " && ",
                term.stream()
                    .map(
                        word ->
                            word.isPrefix()
                                ? query(word)
                                : Sql.of("plainto_tsquery(" + configuration + ", ?)", word.text()))
                    .toList())
            .inside("(", ")");
    return Optional.of(
        Sql.all(
            List.of(
                words.inside(vector + " @@ ", ""),
                phrase(term).inside("NOT " + vector + " @@ ", ""),
                words.inside(
                    "EXISTS (SELECT 1 FROM unnest("
                        + vector
                        + ") fcs_word (fcs_lexeme, fcs_places, fcs_weights)"
                        + " WHERE (fcs_places IS NULL OR cardinality(fcs_places) >= 255 OR 16383 = ANY (fcs_places))"
                        + " AND array_to_tsvector(ARRAY[fcs_lexeme]) @@ CAST(replace(CAST(",
                    " AS text), ' & ', ' | ') AS tsquery))"))));
  }

  @Override
  public Optional<Sql> highlighted(List<List<EngineWord>> terms) {
    return Optional.of(
        Sql.join(" || ", terms.stream().map(this::phrase).toList())
            .inside(
                "ts_headline(" + configuration + ", " + table.dialect().asText(table.text()) + ", ",
                ",")
            .then(
                Sql.of(
                    "?)",
                    "HighlightAll=true, StartSel=\"" + START + "\", StopSel=\"" + END + "\"")));
  }

  private Sql phrase(List<EngineWord> term) {
    return Sql.join(" <-> ", term.stream().map(this::query).toList()).inside("(", ")");
  }

  /** Between quotes, to_tsquery takes no character for an operator. */
  private Sql query(EngineWord word) {
    return word.isPrefix()
        ? Sql.of(
            "to_tsquery(" + configuration + ", ?)",
            Catalog.quoted(word.text().replace("\\", "\\\\"), "'") + ":*")
        : Sql.of("phraseto_tsquery(" + configuration + ", ?)", word.text());
  }
}
