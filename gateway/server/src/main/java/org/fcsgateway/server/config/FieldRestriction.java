package org.fcsgateway.server.config;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.server.access.Restriction;

/**
 * The {@code restriction} of a {@code for-each}.
 *
 * @param field tells each record's restriction. Empty if all have the same
 * @param levels what each value of that stands for
 * @param otherwise that of a record with any other value, or of each one if there is no field
 */
public record FieldRestriction(
    Optional<String> field, Map<String, Restriction.Level> levels, Restriction otherwise) {
  private static final Key<String> FROM =
      Key.required("from", Shapes.TEXT, "The field that tells each record's restriction.");
  private static final Map<Restriction.Level, Key<List<String>>> VALUES =
      new EnumMap<>(Restriction.Level.class);

  static {
    for (Restriction.Level level : Restriction.Level.values()) {
      VALUES.put(
          level,
          Key.withDefault(
              level.word,
              Shapes.listOf(Shapes.TEXT),
              level.word,
              "The values that stand for " + level.word + "."));
    }
  }

  static final Shape<FieldRestriction> SHAPE =
      Shapes.TEXT
          .then(FieldRestriction::brief)
          .orMapping(
              Shapes.section(
                      Stream.<Key<?>>concat(Stream.of(FROM), VALUES.values().stream()).toList())
                  .then(FieldRestriction::mapped));

  private static Optional<FieldRestriction> brief(String text, Place place) {
    if (text.matches("\\{[^{}]+}")) {
      return Optional.of(
          new FieldRestriction(
              Optional.of(text.substring(1, text.length() - 1)),
              Stream.of(Restriction.Level.values())
                  .collect(Collectors.toMap(level -> level.word, level -> level)),
              Restriction.NOBODY));
    }
    return Restriction.Level.of(text)
        .filter(level -> level != Restriction.Level.OPEN)
        .map(
            level ->
                new FieldRestriction(
                    Optional.empty(), Map.of(), new Restriction(level, Optional.empty())))
        .or(
            () ->
                place.reject(
                    "must be authOnly, personalIdentifier, or a field in braces and quotes, such as \"{access}\"."));
  }

  private static Optional<FieldRestriction> mapped(Section section, Place place) {
    Map<String, Restriction.Level> levels = new HashMap<>();
    VALUES.forEach(
        (level, key) -> {
          for (String value : section.has(key) ? section.get(key) : List.<String>of()) {
            if (levels.getOrDefault(value, level) != level) {
              section
                  .place(key)
                  .reject("has \"" + value + "\", which stands for another restriction too.");
            }
            levels.put(value, level);
          }
        });
    VALUES.forEach(
        (level, key) -> section.get(key).forEach(value -> levels.putIfAbsent(value, level)));
    return Optional.of(new FieldRestriction(section.find(FROM), levels, Restriction.NOBODY));
  }

  /** What a value of the field stands for. */
  public Restriction of(String value) {
    return Optional.ofNullable(levels.get(value))
        .map(level -> new Restriction(level, Optional.empty()))
        .orElse(otherwise);
  }
}
