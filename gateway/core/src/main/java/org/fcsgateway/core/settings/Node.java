package org.fcsgateway.core.settings;

import java.util.List;
import java.util.Optional;

/**
 * A value in a YAML file. Every scalar stays text, so {@code no} and {@code 1.10} are what they
 * seem.
 */
public sealed interface Node {
  int line();

  /** The text is empty where the file gives no value. */
  record Scalar(int line, String text) implements Node {}

  record Sequence(int line, List<Node> items) implements Node {}

  record Mapping(int line, List<Entry> entries) implements Node {
    public Optional<Entry> find(String name) {
      return entries.stream().filter(entry -> entry.name().equals(name)).findFirst();
    }
  }

  /** The line is that of the name. */
  record Entry(int line, String name, Node value) {}
}
