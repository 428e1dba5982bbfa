package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.adapters.sql.dialect.MariaDb;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.adapters.sql.tokens.TokenTable;
import org.fcsgateway.core.backend.BackendSettings;

/** What {@code check} has to say about a table that works. */
record Advice(BackendSettings settings, CheckedTable checked, Catalog catalog) {
  List<String> all() throws SQLException {
    List<String> advice = new ArrayList<>();
    Table table = checked.table();
    Dialect dialect = table.dialect();
    boolean isLive = settings.match() == BackendSettings.Match.EXACT && !settings.hasSnapshot();
    if (isLive) {
      new SpeedAdvice(checked, catalog).find().ifPresent(advice::add);
    }
    if (checked.isInFile()
        && table.key().equals(table.id().sql())
        && !catalog.seeks(table.relation(), table.key())) {
      advice.add(
          missingIndex("Searches are slow and keep writers waiting", table.relation(), table.id()));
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
    TokenTable tokens = checked.tokens().orElse(null);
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
              tokens.fields().stream()
                  .filter(
                      field ->
                          isLive
                              && tokens.layers().all().stream()
                                  .noneMatch(
                                      layer ->
                                          layer.field().equals(field)
                                              && layer.type().matches("(x-)?pos")))
                  .map(tokens::column))
          .distinct()
          .filter(column -> !tokens.indexed().contains(column))
          .forEach(column -> advice.add(missingIndex("FCS-QL is slow", tokens.relation(), column)));
    }
    return advice;
  }

  private String missingIndex(String effect, Relation relation, Column column) {
    boolean needsLength =
        checked.table().dialect() instanceof MariaDb && column.typeName().matches(".*(TEXT|BLOB)");
    return effect
        + " without an index on \""
        + column.name()
        + "\". Create one: CREATE INDEX "
        + (relation.table() + "_" + column.name()).replaceAll("\\W", "_")
        + " ON "
        + relation.from()
        + " ("
        + column.sql()
        + (needsLength ? "(40)" : "")
        + ");";
  }
}
