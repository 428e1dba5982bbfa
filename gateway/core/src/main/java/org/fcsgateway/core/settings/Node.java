package org.fcsgateway.core.settings;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A value in a YAML file. Every scalar stays text, so {@code no} and {@code 1.10} are what they
 * seem.
 */
public sealed interface Node {
  int line();

  /**
   * The text is empty where the file gives no value.
   *
   * @param isLiteral whether YAML itself would read it as a number, true, false or null
   */
  record Scalar(int line, String text, boolean isLiteral) implements Node {
    public Scalar(int line, String text) {
      this(line, text, false);
    }
  }

  record Sequence(int line, List<Node> items) implements Node {}

  record Mapping(int line, List<Entry> entries) implements Node {
    public Optional<Entry> find(String name) {
      return entries.stream().filter(entry -> entry.name().equals(name)).findFirst();
    }

    /** The same with a further entry, unless it has one of that name. */
    public Mapping withDefault(String name, Scalar value) {
      return find(name).isPresent()
          ? this
          : new Mapping(
              line,
              Stream.concat(entries.stream(), Stream.of(new Entry(value.line(), name, value)))
                  .toList());
    }
  }

  /** The line is that of the name. */
  record Entry(int line, String name, Node value) {}
}
