package org.fcsgateway.core.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** Whether an entry is a single value that matches a pattern, in any case. */
    public boolean says(String name, String pattern) {
      return find(name)
          .filter(
              entry ->
                  entry.value() instanceof Scalar value && value.text().matches("(?i)" + pattern))
          .isPresent();
    }

    public Mapping without(String name) {
      return new Mapping(
          line, entries.stream().filter(entry -> !entry.name().equals(name)).toList());
    }

    /** Those of an entry that is a mapping itself, or none. */
    public List<Entry> entriesOf(String name) {
      return find(name)
          .map(entry -> entry.value() instanceof Mapping own ? own.entries() : List.<Entry>of())
          .orElse(List.of());
    }

    /** The same with an entry that is a mapping, in place of any of that name. */
    public Mapping with(String name, List<Entry> inner) {
      int own = find(name).map(Entry::line).orElse(line);
      return new Mapping(
          line,
          Stream.concat(
                  without(name).entries.stream(),
                  Stream.of(new Entry(own, name, new Mapping(own, inner))))
              .toList());
    }

    /** Adds to an entry that is a mapping or is missing. What it has goes before these. */
    public Mapping withDefaults(String name, Map<String, String> defaults) {
      if (defaults.isEmpty()
          || find(name).filter(entry -> !(entry.value() instanceof Mapping)).isPresent()) {
        return this;
      }
      Map<String, Entry> all = new LinkedHashMap<>();
      defaults.forEach((key, value) -> all.put(key, new Entry(line, key, new Scalar(line, value))));
      entriesOf(name).forEach(entry -> all.put(entry.name(), entry));
      return with(name, List.copyOf(all.values()));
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
