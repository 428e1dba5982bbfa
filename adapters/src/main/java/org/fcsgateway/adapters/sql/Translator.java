package org.fcsgateway.adapters.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.backend.Fetch;

/** Writes the statement for a stretch of a search's candidates, in the order of their keys. */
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
      return ordered(select(found));
    }
    // With OR in place of a union, neither SQLite nor MariaDB would use the index.
    Sql missed = Sql.in(table.key(), lookup.missed());
    Sql others = Sql.all(List.of(found.condition(), missed.inside("NOT (", ")")));
    return ordered(
        Sql.join(
            " UNION ALL ",
            List.of(
                branch(new FullTextIndex.Access(found.from(), found.key(), others)),
                branch(whole(missed)))));
  }

  /** SQLite merges a union's branches row by row; the servers need each cut short. */
  private Sql branch(FullTextIndex.Access access) {
    return table.dialect() instanceof Sqlite
        ? select(access)
        : ordered(select(access)).inside("(", ")");
  }

  private FullTextIndex.Access whole(Sql condition) {
    return FullTextIndex.Access.where(table, condition);
  }

  private Sql select(FullTextIndex.Access access) {
    List<Sql> conditions = new ArrayList<>(List.of(access.condition()));
    Optional.ofNullable(fetch.cursor())
        .ifPresent(cursor -> conditions.add(table.after(access.key(), cursor)));
    Scopes.of(table, fetch.search().scope()).ifPresent(conditions::add);
    Needles.of(table, fetch.search().query()).ifPresent(conditions::add);
    List<String> fields =
        table.listedFields().stream()
            .map(name -> table.dialect().asText(table.field(name)))
            .toList();
    return Sql.of(table.select(access.key(), fields) + " FROM")
        .then(access.from())
        .then(Sql.all(conditions).inside("WHERE ", ""));
  }

  private Sql ordered(Sql select) {
    return select.inside("", " ORDER BY 1" + table.dialect().limit(rows()));
  }
}
