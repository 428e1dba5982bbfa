package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What {@code check} has to say about a table that works. */
record Advice(Table table, Catalog catalog) {
  List<String> all(Optional<String> fulltext) throws SQLException {
    List<String> advice = new ArrayList<>();
    Dialect dialect = table.dialect();
    if (!fulltext.equals(Optional.of(Surveyor.NONE))
        && catalog.isTable(table.relation())
        && dialect
            .index(catalog.database(), table, fulltext.orElse(null), catalog.deadline())
            .isEmpty()) {
      dialect
          .createIndex(table)
          .ifPresent(
              statement ->
                  advice.add(
                      "Without a full-text index each search reads the whole table. Create one: "
                          + statement));
    }
    if (dialect instanceof Sqlite
        && catalog
            .database()
            .strings(
                Sql.of(
                    "SELECT "
                        + table.text().sql()
                        + " FROM "
                        + table.relation().from()
                        + dialect.limit(100)),
                catalog.deadline())
            .stream()
            .anyMatch(text -> text.indexOf('\uFFFD') >= 0)) {
      advice.add(
          "Some of its text is not UTF-8, so words with accents are not found there. Convert it.");
    }
    TokenTable tokens = table.tokens();
    if (tokens != null && tokens.agreement(table, catalog).orElse(0) < TokenTable.PLAUSIBLE) {
      advice.add(
          "Many tokens do not occur in the text of their sentence. Check that \""
              + tokens.sentence().name()
              + "\" refers to \""
              + table.id().name()
              + "\", or set \"id\".");
    }
    if (tokens != null && catalog.isTable(tokens.relation())) {
      // An index on tags would hardly narrow a search.
      Stream.concat(
              Stream.of(tokens.sentence()),
              tokens.layers().all().stream()
                  .filter(layer -> !layer.type().matches("(x-)?pos"))
                  .map(layer -> tokens.column(layer.field())))
          .distinct()
          .filter(column -> !tokens.indexed().contains(column))
          .forEach(column -> advice.add(missingIndex(tokens.relation(), column)));
    }
    return advice;
  }

  private String missingIndex(Relation tokens, Column column) {
    return "FCS-QL is slow without an index on \""
        + column.name()
        + "\". Create one: CREATE INDEX "
        + (tokens.table() + "_" + column.name()).replaceAll("\\W", "_")
        + " ON "
        + tokens.from()
        + " ("
        + column.sql()
        + ((table.dialect() instanceof MariaDb && column.typeName().endsWith("TEXT")) ? "(40)" : "")
        + ");";
  }
}
