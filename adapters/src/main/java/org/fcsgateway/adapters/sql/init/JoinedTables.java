package org.fcsgateway.adapters.sql.init;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.dialect.Column;

/**
 * A table of texts with those that its foreign keys lead to, and the statement that reads some of
 * their columns with it.
 */
final class JoinedTables {
  private static final int MOST_STEPS = 3;
  private static final int MOST_TABLES = 20;

  /**
   * One of the tables.
   *
   * @param role what it is to the texts, such as author
   * @param above the table whose foreign key leads here, with that key and the column that it
   *     refers to
   */
  record Link(TableSample sample, String alias, String role, Optional<Step> above) {
    /** Whether it or its table is called so, in the singular or plural. */
    boolean isCalled(String pattern) {
      return Stream.of(role, String.valueOf(sample.relation().table()))
          .anyMatch(name -> name.matches("(?i)(.*_)?(" + pattern + ")s?"));
    }
  }

  /** A foreign key. */
  record Step(Link from, Column key, Column target) {}

  private final List<Link> links = new ArrayList<>();

  /** By the names that they get. */
  private final Map<String, Map.Entry<Link, Column>> taken = new LinkedHashMap<>();

  JoinedTables(Catalog catalog, TableSample texts, List<TableSample> all) throws SQLException {
    links.add(new Link(texts, "t", "", Optional.empty()));
    for (int i = 0; i < links.size(); i++) {
      Link from = links.get(i);
      if (path(from).count() <= MOST_STEPS) {
        for (Map.Entry<Column, Map.Entry<String, String>> key :
            catalog.foreignKeys(from.sample().relation()).entrySet()) {
          follow(from, key.getKey(), key.getValue(), catalog, all);
        }
      }
    }
  }

  /** Only a key that finds at most one row, since a join must not repeat a text. */
  private void follow(
      Link from,
      Column key,
      Map.Entry<String, String> target,
      Catalog catalog,
      List<TableSample> all)
      throws SQLException {
    Optional<TableSample> table =
        all.stream().filter(own -> own.name().equalsIgnoreCase(target.getKey())).findFirst();
    if (table.isEmpty()
        || links.size() >= MOST_TABLES
        || path(from).anyMatch(own -> own.sample().name().equals(table.get().name()))) {
      return;
    }
    Relation relation = table.get().relation();
    Optional<Column> primary = catalog.primaryKey(relation);
    // A number equals both the texts 1 and 01.
    Optional<Column> column =
        (target.getValue().isEmpty() ? primary : relation.column(target.getValue()))
            .filter(own -> !key.isInteger() || !own.isText());
    if (column.isPresent()
        && (column.equals(primary)
            || (catalog.keyColumns(relation).stream().noneMatch(column.get()::equals)
                && table.get().isUnique(column.get().sql(), catalog)))) {
      String role =
          key.name()
              .toLowerCase(Locale.ROOT)
              .replaceFirst("(?<=.)_?(id|key|ref|nr|no|code|fk)$", "")
              .replaceAll("[^a-z0-9]+", "_");
      links.add(
          new Link(
              table.get(),
              "j" + links.size(),
              role.matches("[a-z]\\w*") ? role : "joined",
              Optional.of(new Step(from, key, column.get()))));
    }
  }

  /** A table, and then those on the way back to the texts. */
  private static Stream<Link> path(Link link) {
    return Stream.concat(Stream.of(link), link.above().stream().flatMap(step -> path(step.from())));
  }

  /** The texts' own first, and the nearer before the farther. */
  List<Link> links() {
    return links;
  }

  /** Has a column read, and gives the name of its field. */
  String take(Link link, Column column) {
    Map.Entry<Link, Column> wanted = Map.entry(link, column);
    if (link.above().isEmpty()) {
      return column.name();
    }
    String plain = column.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
    String name = plain.startsWith(link.role() + "_") ? plain : link.role() + "_" + plain;
    while (links.get(0).sample().relation().column(name).isPresent()
        || !taken.getOrDefault(name, wanted).equals(wanted)) {
      name += "_";
    }
    taken.put(name, wanted);
    return name;
  }

  private List<Link> joined() {
    return links.stream()
        .skip(1)
        .filter(
            link ->
                taken.values().stream().flatMap(own -> path(own.getKey())).anyMatch(link::equals))
        .toList();
  }

  List<String> joinedNames() {
    return joined().stream().map(link -> link.sample().name()).distinct().toList();
  }

  /**
   * Nothing if no other table's column was taken. An outer join keeps the texts that refer to
   * nothing.
   */
  Optional<String> select() {
    StringBuilder select = new StringBuilder("SELECT t.*");
    taken.forEach(
        (name, own) ->
            select
                .append(", ")
                .append(own.getKey().alias())
                .append('.')
                .append(own.getValue().sql())
                .append(" AS ")
                .append(name));
    select.append(" FROM ").append(links.get(0).sample().relation().from()).append(" t");
    for (Link link : joined()) {
      Step step = link.above().orElseThrow();
      select.append(
          " LEFT JOIN %s %s ON %2$s.%s = %s.%s"
              .formatted(
                  link.sample().relation().from(),
                  link.alias(),
                  step.target().sql(),
                  step.from().alias(),
                  step.key().sql()));
    }
    return Optional.of(select.toString()).filter(any -> !taken.isEmpty());
  }
}
