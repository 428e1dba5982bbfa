package org.fcsgateway.adapters.documents.tables;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.core.text.Characters;

/** The column of a table that holds its text, and whether only its length tells that. */
record TextColumn(String name, boolean isGuess) {
  /** The likeliest first. */
  private static final List<String> NAMES =
      List.of(
          "text fulltext body content sentence utterance transcript transcription paragraph tweet message tekst texte texto satz"
              .split(" "));

  /** Takes the name that the settings give, or the empty string. */
  static boolean isNamedLikeOne(String name, String given) {
    return given.isEmpty()
        ? rank(name) >= 0
        : Characters.nfc(name).equalsIgnoreCase(Characters.nfc(given));
  }

  private static int rank(String name) {
    return name.length() > 100
        ? -1
        : NAMES.indexOf(Metadata.bare(name.substring(name.lastIndexOf('.') + 1)));
  }

  static Optional<TextColumn> in(List<Map<String, List<String>>> rows, String given) {
    Map<String, Double> words = new LinkedHashMap<>();
    rows.forEach(
        row ->
            row.forEach(
                (name, values) -> words.merge(name, words(values) / rows.size(), Double::sum)));
    if (!given.isEmpty()) {
      return words.keySet().stream()
          .filter(name -> isNamedLikeOne(name, given))
          .findFirst()
          .map(name -> new TextColumn(name, false));
    }
    Optional<String> longest =
        words.keySet().stream()
            .max(Comparator.comparing(words::get))
            .filter(name -> words.getOrDefault(name, 0.0) >= 2);
    // A column called "text" may also hold the names of files.
    return words.keySet().stream()
        .filter(name -> rank(name) >= 0 && words.getOrDefault(name, 0.0) > 1.01)
        .min(Comparator.comparingInt(TextColumn::rank))
        .map(name -> new TextColumn(name, false))
        .or(
            () ->
                longest
                    .or(() -> words.keySet().stream().filter(name -> rank(name) >= 0).findFirst())
                    .map(name -> new TextColumn(name, true)));
  }

  private static double words(List<String> values) {
    return values.stream()
        .filter(value -> !value.isBlank())
        .mapToDouble(
            value ->
                1
                    + value
                        .strip()
                        .codePoints()
                        .filter(c -> c == ' ' || Characters.isUnspaced(c))
                        .count())
        .sum();
  }
}
