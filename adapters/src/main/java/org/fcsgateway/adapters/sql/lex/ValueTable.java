package org.fcsgateway.adapters.sql.lex;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.LexSource;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;

/**
 * A table with one row for each value of a Lex field, as the database has confirmed it.
 *
 * @param columns those that the source reads, by the names that the settings use
 * @param order the columns that order an entry's values
 */
public record ValueTable(
    LexSource source,
    Relation relation,
    Column entry,
    Map<String, Column> columns,
    List<Column> order) {
  /** Those of a backend. One with a wrong setting is left out, and told to {@code problems}. */
  public static List<ValueTable> inspect(
      Section backend, Table entries, Catalog catalog, BiConsumer<Place, String> problems)
      throws SQLException {
    List<ValueTable> tables = new ArrayList<>();
    for (LexSource source :
        backend.find(LexMapping.KEY).map(LexMapping::sources).orElse(List.of())) {
      if (source.section().has(LexSource.TABLE)) {
        Optional<ValueTable> table = inspect(source, catalog, problems);
        if (table.isPresent()) {
          table
              .get()
              .complaint(entries, catalog)
              .ifPresent(complaint -> problems.accept(source.section().place(), complaint));
          tables.add(table.get());
        }
      }
    }
    return tables;
  }

  private static Optional<ValueTable> inspect(
      LexSource source, Catalog catalog, BiConsumer<Place, String> problems) throws SQLException {
    Section section = source.section();
    Relation relation;
    try {
      relation = catalog.table(section.get(LexSource.TABLE));
    } catch (SQLException e) {
      problems.accept(
          section.place(LexSource.TABLE), catalog.complaint(section.get(LexSource.TABLE), e));
      return Optional.empty();
    }
    Set<String> named = new LinkedHashSet<>(source.columns());
    named.add(section.get(LexSource.ENTRY));
    section.find(LexSource.ORDER).ifPresent(named::add);
    Map<String, Column> columns = new HashMap<>();
    named.forEach(
        name ->
            relation
                .column(name)
                .ifPresentOrElse(
                    column -> columns.put(name, column),
                    () -> problems.accept(section.place(), relation.lacks(name))));
    if (columns.size() < named.size()) {
      return Optional.empty();
    }
    List<Column> order =
        new ArrayList<>(section.find(LexSource.ORDER).map(columns::get).stream().toList());
    order.addAll(catalog.keyColumns(relation));
    catalog.rowNumber(relation).ifPresent(order::add);
    return Optional.of(
        new ValueTable(
            source,
            relation,
            requireNonNull(columns.get(section.get(LexSource.ENTRY))),
            columns,
            order));
  }

  /** Otherwise no entry would have the field. */
  private Optional<String> complaint(Table entries, Catalog catalog) throws SQLException {
    if (!entries.rowKey().parts().isEmpty()) {
      return Optional.of(
          "another table can only refer to a key of one column. Set \"id\" to that column.");
    }
    String limit = catalog.dialect().limit(1);
    try {
      Sql own = rows(Sql.all(List.of()), entry.sql());
      boolean fits =
          catalog.strings(own.inside("", limit)).isEmpty()
              || !catalog
                  .strings(
                      entries
                          .selecting("1", own.inside(entries.id().sql() + " IN (", ")"))
                          .inside("", limit))
                  .isEmpty();
      return fits
          ? Optional.empty()
          : Optional.of(
              "no \""
                  + entry.name()
                  + "\" in "
                  + relation.title()
                  + " equals the \""
                  + entries.id().name()
                  + "\" of an entry. Set \"id\" to the column that it refers to.");
    } catch (SQLException e) {
      catalog.throwUnlessRejected(e);
      return Optional.of(
          "the database cannot join "
              + relation.title()
              + " to the entries. Check \"entry\" and \"where\". It says: "
              + BackendFailure.describe(e));
    }
  }

  /** The candidates' field with its values. */
  String field() {
    return source.fieldOf(source.section().get(LexSource.VALUE));
  }

  Column column(String name) {
    return requireNonNull(columns.get(name), name);
  }

  /** The statement that lists something of those of its rows that count and meet a condition. */
  Sql rows(Sql condition, String listed) {
    return condition.inside(
        "SELECT "
            + listed
            + " FROM "
            + relation.from()
            + " WHERE "
            + source
                .section()
                .find(LexSource.WHERE)
                .map(where -> "(" + where + "\n) AND ")
                .orElse(""),
        "");
  }
}
