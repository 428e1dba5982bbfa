package org.fcsgateway.core.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A form that a value may take: how it is read, and the same as JSON Schema.
 *
 * @param <T> what the value is read as
 */
public record Shape<T>(Map<String, Object> schema, Reading<T> reading) {
  /** Reads a node, or notes at its place why that is impossible. */
  public interface Reading<T> {
    Optional<T> read(Node node, Place place);
  }

  public Optional<T> read(Node node, Place place) {
    return reading.read(node, place);
  }

  public <R> Shape<R> map(Function<T, R> conversion) {
    return then((value, place) -> Optional.of(conversion.apply(value)));
  }

  /** Adds a conversion that may reject the value. */
  public <R> Shape<R> then(BiFunction<T, Place, Optional<R>> conversion) {
    return new Shape<>(
        schema,
        (node, place) -> read(node, place).flatMap(value -> conversion.apply(value, place)));
  }

  /** This shape, or the other one where the file has a mapping. */
  public Shape<T> orMapping(Shape<T> other) {
    return new Shape<>(
        Map.of("anyOf", List.of(schema, other.schema)),
        (node, place) -> (node instanceof Node.Mapping ? other : this).read(node, place));
  }
}
