package org.fcsgateway.adapters.sql.live;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.core.text.Folding;

/** A test that each stored spelling of a folded word passes. */
record FoldedSpelling(Dialect dialect, Column column, Folding folding) {
  /** Latin, Greek and Cyrillic. In other scripts each text may have marks, so nothing is gained. */
  private static final Pattern LETTERS = Pattern.compile("[\\p{L}\\p{Nd}&&[\\x00-\\u052F]]{1,16}");

  /** At least the accents, which may be stored between a word's letters. */
  private static final String MARKS =
      "\u0300-\u036F\u0483-\u0487\u0591-\u0954\u135D-\u135F\u1AB0-\u1DFF\u2CEF-\u2CF1\u302A-\u302D\uA66F-\uA6F1\uFB1E\uFE20-\uFE2F";

  private static final String LINE_ENDS = "\n\r\u0085\u2028¬";

  /** Takes literal text that is folded already. */
  Optional<Sql> of(String literal) {
    return LETTERS
        .matcher(literal)
        .results()
        .map(MatchResult::group)
        .max(Comparator.comparingInt(String::length))
        .flatMap(this::letters);
  }

  /** Either each letter is stored as one character, or the text has one of those that are not. */
  private Optional<Sql> letters(String word) {
    List<String> classes =
        word.chars()
            .mapToObj(Character::toString)
            .map(letter -> letter + written(folding.sources().getOrDefault(letter, List.of())))
            .toList();
    StringBuilder irregular =
        new StringBuilder(MARKS).append(folding.evensTypography() ? LINE_ENDS : "");
    folding
        .sources()
        .forEach(
            (folded, sources) -> {
              if (folded.isEmpty()
                  || (folded.length() > 1 && folded.chars().anyMatch(c -> word.indexOf(c) >= 0))) {
                irregular.append(written(sources));
              }
            });
    return dialect
        .spells(column, classes)
        .flatMap(
            regular ->
                dialect
                    .spells(column, List.of(irregular.toString()))
                    .map(other -> Sql.any(List.of(regular, other))));
  }

  private static String written(List<Integer> characters) {
    return characters.stream().map(Character::toString).collect(joining());
  }
}
