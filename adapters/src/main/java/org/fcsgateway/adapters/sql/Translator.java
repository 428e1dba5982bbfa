package org.fcsgateway.adapters.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.query.SortKey;

/**
 * Writes the statement for a stretch of a search's candidates, in the order asked for and then in
 * that of their keys.
 */
record Translator(Table table, Fetch fetch) {
  /**
   * How many rows precede the stretch in the result. With a cursor the database leaves them out.
   */
  static long skipped(Fetch fetch) {
    return fetch.cursor() == null ? fetch.offset() : 0;
  }

  /** How many rows the statement asks for. */
  int rows() {
    return Math.toIntExact(skipped(fetch) + fetch.size() + 1);
  }

  /** Tests each row. */
  Sql scan() {
    return ordered(select(whole(Sql.all(List.of()))));
  }

  /** Tests the rows that the index finds, and those that it is known to miss. */
  Sql lookUp(Survey.Lookup lookup) {
    FullTextIndex.Access found = lookup.index().access(lookup.words());
    if (lookup.missed().isEmpty()) {
      return ordered(select(found, lookup));
    }
    // With OR in place of a union, neither SQLite nor MariaDB would use the index.
    Sql missed = Sql.in(table.key(), lookup.missed());
    Sql others = Sql.all(List.of(found.condition(), missed.inside("NOT (", ")")));
    return ordered(
        Sql.join(
            " UNION ALL ",
            List.of(
                branch(select(new FullTextIndex.Access(found.from(), found.key(), others), lookup)),
                branch(select(whole(missed))))));
  }

  /**
   * One row for each token of the sentences that meet a condition, in the form that {@link
   * TokenRows} reads.
   */
  Sql withTokens(TokenTable tokens, Sql condition) {
    Dialect dialect = table.dialect();
    List<String> inner = new ArrayList<>(List.of(table.key() + " AS fcs_key"));
    List<String> outer =
        new ArrayList<>(
            List.of(
                "fcs_key",
                dialect.bounded(tokens.column(tokens.layers().textField()), table.largestText())));
    for (String expression : further()) {
      outer.add("fcs_" + inner.size());
      inner.add(expression + " AS fcs_" + inner.size());
    }
    tokens.layers().fields().stream()
        .skip(1)
        .forEach(field -> outer.add(dialect.asText(tokens.column(field))));
    outer.addAll(List.of(tokens.position().sql(), tokens.sentence().sql()));
    String limit = dialect.limit(rows());
    return where(whole(condition))
        .inside(
            "SELECT "
                + String.join(", ", outer)
                + " FROM (SELECT "
                + String.join(", ", inner)
                + " FROM "
                + table.relation().from()
                + " ",
            (limit.isEmpty() ? "" : order(1) + limit)
                + ") fcs_sentence LEFT JOIN "
                + tokens.relation().from()
                + " ON "
                + tokens.sentence().sql()
                + " = fcs_key"
                + order(Table.OWN_COLUMNS)
                + ", "
                + tokens.position().sql());
  }

  /** SQLite merges a union's branches row by row; the servers need each cut short. */
  private Sql branch(Sql select) {
    return table.dialect() instanceof Sqlite ? select : ordered(select).inside("(", ")");
  }

  /**
   * Given a short limit, PostgreSQL may walk a whole table for a rare word. OFFSET hides the limit
   * from it.
   */
  private Sql select(FullTextIndex.Access access, Survey.Lookup lookup) {
    return table.dialect() instanceof Postgres && lookup.isRare(rows())
        ? select(access).inside("SELECT * FROM (", " OFFSET 0) fcs_found")
        : select(access);
  }

  private FullTextIndex.Access whole(Sql condition) {
    return FullTextIndex.Access.where(table, condition);
  }

  private Sql select(FullTextIndex.Access access) {
    Sql where = where(access);
    return Sql.of(table.select(access.key(), further()) + " FROM")
        .then(access.from())
        .then(
            Needles.of(table, fetch.search().query())
                .map(needles -> Sql.join(" AND ", List.of(where, needles)))
                .orElse(where));
  }

  private Sql where(FullTextIndex.Access access) {
    List<Sql> conditions = new ArrayList<>(List.of(access.condition()));
    Optional.ofNullable(fetch.cursor())
        .ifPresent(cursor -> conditions.add(table.after(access.key(), cursor)));
    Scopes.of(table, fetch.search().scope()).ifPresent(conditions::add);
    return Sql.all(conditions).inside("WHERE ", "");
  }

  /**
   * The fields, and then two columns for each sort key, so that NULL comes last in every database.
   */
  private List<String> further() {
    List<String> columns = new ArrayList<>();
    table.listedFields().forEach(name -> columns.add(table.dialect().asText(table.field(name))));
    for (SortKey key : fetch.search().sort()) {
      String column = table.field(key.name()).sql();
      columns.addAll(List.of("CASE WHEN " + column + " IS NULL THEN 1 ELSE 0 END", column));
    }
    return columns;
  }

  /** By position, as a union needs it, given how many columns stand before the fields. */
  private String order(int before) {
    StringBuilder order = new StringBuilder(" ORDER BY ");
    int position = before + table.listedFields().size();
    for (SortKey key : fetch.search().sort()) {
      order
          .append(position + 1)
          .append(", ")
          .append(position + 2)
          .append(key.ascending() ? ", " : " DESC, ");
      position += 2;
    }
    return order + "1";
  }

  private Sql ordered(Sql select) {
    return select.inside("", order(Table.OWN_COLUMNS) + table.dialect().limit(rows()));
  }
}
