package org.fcsgateway.adapters.sql.dialect;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;

/** A piece of SQL with the values of its parameters. Whatever a user typed is among the latter. */
public record Sql(String text, List<Object> parameters) {
  public static Sql of(String text, Object... parameters) {
    return new Sql(text, List.of(parameters));
  }

  public static Sql in(String expression, Collection<?> values) {
    return values.isEmpty()
        ? of("1 = 0")
        : new Sql(
            expression + " IN (?" + ", ?".repeat(values.size() - 1) + ")", List.copyOf(values));
  }

  public static Sql all(List<Sql> conditions) {
    return conditions.isEmpty() ? of("1 = 1") : join(" AND ", conditions).inside("(", ")");
  }

  /**
   * There must be at least one condition. Halving keeps a long list within SQLite's depth limit.
   */
  public static Sql any(List<Sql> conditions) {
    int half = conditions.size() / 2;
    return join(
            " OR ",
            half < 50
                ? conditions
                : List.of(
                    any(conditions.subList(0, half)),
                    any(conditions.subList(half, conditions.size()))))
        .inside("(", ")");
  }

  public static Sql join(String separator, List<Sql> parts) {
    return new Sql(
        parts.stream().map(Sql::text).collect(joining(separator)),
        parts.stream().flatMap(part -> part.parameters.stream()).toList());
  }

  public Sql inside(String before, String after) {
    return new Sql(before + text + after, parameters);
  }

  public Sql then(Sql next) {
    return join(" ", List.of(this, next));
  }
}
