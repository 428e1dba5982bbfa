package org.fcsgateway.core.settings;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A mapping of the configuration, read against its declared keys. */
public final class Section {
  private final Place place;
  private final Map<String, Object> values = new HashMap<>();
  private final Map<String, Integer> lines = new HashMap<>();
  private boolean usable = true;

  private Section(Place place) {
    this.place = place;
  }

  /** Reads all that can be read, and notes each unknown, missing and wrong setting. */
  public static Optional<Section> read(Node node, Place place, List<Key<?>> keys) {
    List<String> names = keys.stream().map(Key::name).toList();
    if (!(node instanceof Node.Mapping mapping)) {
      return place.reject(
          "must hold settings, each on a line as \"name: value\". Its settings are: "
              + String.join(", ", names)
              + ".");
    }
    Section section = new Section(place);
    for (Node.Entry entry : mapping.entries()) {
      section.lines.put(entry.name(), entry.line());
      if (!names.contains(entry.name())) {
        place
            .at(place.name(), entry.line())
            .reject(
                "has no setting \""
                    + entry.name()
                    + "\". "
                    + Problems.hint(entry.name(), names, "Its settings are"));
        Problems.nearest(entry.name(), names)
            .filter(meant -> mapping.find(meant).isEmpty())
            .ifPresent(
                meant -> {
                  // One misspelling is one problem, not also a missing setting.
                  section.lines.put(meant, entry.line());
                  section.usable = false;
                });
      }
    }
    keys.forEach(key -> section.readValue(key, mapping));
    return Optional.of(section);
  }

  private void readValue(Key<?> key, Node.Mapping mapping) {
    String fallback = key.fallback();
    Optional<Node> node =
        mapping
            .find(key.name())
            .map(Node.Entry::value)
            .or(
                () ->
                    Optional.ofNullable(fallback).map(text -> new Node.Scalar(place.line(), text)));
    if (node.isPresent()) {
      key.shape()
          .read(node.get(), place(key))
          .ifPresentOrElse(value -> values.put(key.name(), value), () -> usable = false);
    } else if (key.isRequired() && !has(key)) {
      place.reject("needs \"" + key.name() + "\". " + key.description());
      usable = false;
    }
  }

  /** The JSON Schema of a section with these keys. */
  public static Map<String, Object> schema(List<Key<?>> keys) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (Key<?> key : keys) {
      Map<String, Object> property = new LinkedHashMap<>(key.shape().schema());
      property.put(
          "description",
          key.description() + (key.fallback() == null ? "" : " Default: " + key.fallback() + "."));
      properties.put(key.name(), property);
    }
    List<String> required = keys.stream().filter(Key::isRequired).map(Key::name).toList();
    return Map.of(
        "type",
        "object",
        "properties",
        properties,
        "required",
        required,
        "additionalProperties",
        false);
  }

  /** Whether each required setting is there, and each given one could be read. */
  public boolean isUsable() {
    return usable;
  }

  /** Whether the file itself gives the setting. */
  public boolean has(Key<?> key) {
    return lines.containsKey(key.name());
  }

  /** A required setting, or one with a default, of a usable section. */
  public <T> T get(Key<T> key) {
    return find(key).orElseThrow();
  }

  @SuppressWarnings("unchecked") // The value under a key's name was read by that key's shape.
  public <T> Optional<T> find(Key<T> key) {
    return Optional.ofNullable((T) values.get(key.name()));
  }

  /** The place of the section itself. */
  public Place place() {
    return place;
  }

  /** The place of a setting, which is the section's line if the file does not give it. */
  public Place place(Key<?> key) {
    return place.at("\"" + key.name() + "\"", lines.getOrDefault(key.name(), place.line()));
  }

  /** Notes a problem at a setting's line, in a message that stands alone. */
  public void problem(Key<?> key, String message) {
    place.problems().add(place(key).line(), message);
  }
}
