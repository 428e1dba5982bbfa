package org.fcsgateway.adapters.elasticsearch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.query.Words;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Spellings;

/**
 * Regular expressions for the index's terms that hold a word. A tokeniser may keep "Bush's" or
 * "file_string" in one piece, and a filter may stem or drop it. So the word is analysed in several
 * surroundings, and is only asked for if it leaves a trace in each of them.
 */
final class TermPatterns {
  /** No language has it, so the pieces with it are those of the surroundings. */
  private static final String FILLER = "qxq";

  /** A stemmer cuts more off a word the more syllables stand before it. */
  private static final List<String> SURROUNDINGS =
      List.of(
          "%",
          "qxq'%",
          "qxq’%",
          "qxqba'%",
          "qxqban_%",
          "qxqbanana.%",
          "qxqbanana'%",
          "qxq-%",
          "qxq@%",
          "%'qxq",
          "%’qxq",
          "%'s",
          "%'t",
          "%_qxq",
          "%.qxq",
          "%-qxq",
          "%/qxq",
          "(%),",
          "中%中",
          "<qxq % qxq>");

  private static final String BORDER = "[^a-zA-Z0-9ß-öø-ÿа-я]";
  private static final int MOST_SPELLINGS = 4;
  private static final int MOST_INDICES = 16;

  private static final int LONG_TERM = 100;

  /** The server takes up to 1,000 characters. */
  private static final int LONGEST_PATTERN = 900;

  private static final String INVISIBLE =
      "[\u00AD\u034F\u061C\u180B-\u180E\u200C-\u200F\u202A-\u202E\u2060-\u206F\uFE00-\uFE0F\uFEFF]";

  private final List<Analysis> analyses;
  private final Learnt<String, Optional<String>> known = new Learnt<>(Learnt.BRIEFLY);

  private TermPatterns(List<Analysis> analyses) {
    this.analyses = analyses;
  }

  /** Empty if the field's terms cannot be relied on, or the cluster forbids expensive queries. */
  static Optional<TermPatterns> of(Cluster cluster, Field field, Deadline deadline) {
    if ((field.kind() != Field.Kind.TEXT && !field.isVerbatim())
        || field.indices().isEmpty()
        || field.indices().size() > MOST_INDICES
        || cluster
            .attempt(
                Map.of(
                    "query",
                    field.query(Dsl.regexp(field.name(), FILLER)),
                    "size",
                    1,
                    "_source",
                    false),
                deadline)
            .isRefusal()) {
      return Optional.empty();
    }
    List<Analysis> analyses =
        field.indices().stream()
            .map(index -> new Analysis(cluster, index, field, deadline))
            .toList();
    return analyses.stream().allMatch(Analysis::isUsable)
        ? Optional.of(new TermPatterns(analyses))
        : Optional.empty();
  }

  /**
   * The terms in which any word may hide: those that may have been cut, or have an invisible
   * character.
   */
  String unusual() {
    int cut = analyses.stream().mapToInt(Analysis::cut).min().orElseThrow();
    return ".{" + Math.min(LONG_TERM, cut / 2) + ",}|.*" + INVISIBLE + ".*";
  }

  /** For a whole word. Single letters are left out, since filters join those of "U.S.". */
  Optional<String> word(String word, Deadline deadline) {
    Spellings.Starts spellings = Spellings.starts(word, false, false, any -> true);
    if (word.length() < 2
        || !spellings.isWhole()
        || spellings.spellings().size() > MOST_SPELLINGS) {
      return part(word, deadline);
    }
    return remembered(
            "word " + word,
            spellings.spellings(),
            (analysis, spelling) -> trace(analysis, spelling, deadline))
        .map(forms -> "(.*" + BORDER + ")?" + forms);
  }

  /** For letters that may stand anywhere in a word. */
  Optional<String> part(String part, Deadline deadline) {
    if (!analyses.stream().allMatch(Analysis::keepsParts)) {
      return Optional.empty();
    }
    return remembered(
            "part " + part,
            Spellings.of(part, any -> true),
            (analysis, spelling) ->
                analysis.tokens(spelling, deadline).stream()
                    .map(Analysis.Token::term)
                    .filter(
                        term -> !term.isEmpty() && term.codePoints().allMatch(Characters::isWord))
                    .max(Comparator.comparingInt(String::length)))
        .map(forms -> ".*" + forms + ".*");
  }

  /** The alternatives for all spellings in all indices, if there is one for each. */
  private Optional<String> remembered(
      String key, List<String> spellings, BiFunction<Analysis, String, Optional<String>> form) {
    return known.get(
        key,
        () -> {
          List<Optional<String>> forms =
              analyses.stream()
                  .flatMap(
                      analysis ->
                          spellings.stream().map(spelling -> form.apply(analysis, spelling)))
                  .toList();
          String joined =
              forms.stream()
                  .flatMap(Optional::stream)
                  .distinct()
                  .collect(Collectors.joining("|", "(", ")"));
          return Optional.of(joined)
              .filter(
                  all ->
                      !forms.isEmpty()
                          && forms.stream().allMatch(Optional::isPresent)
                          && all.length() <= LONGEST_PATTERN);
        });
  }

  /** What a word's terms have in common, from the word's start to the term's end. */
  private static Optional<String> trace(Analysis analysis, String word, Deadline deadline) {
    StringBuilder text = new StringBuilder();
    List<Integer> starts = new ArrayList<>();
    for (String surrounding : SURROUNDINGS) {
      starts.add(text.length() + surrounding.indexOf('%'));
      text.append(surrounding.replace("%", word)).append(" " + FILLER + " ");
    }
    List<Analysis.Token> tokens = analysis.tokens(text.toString(), deadline);
    NavigableSet<String> forms = new TreeSet<>();
    for (int start : starts) {
      List<String> pieces = new ArrayList<>();
      tokens.stream()
          .filter(token -> token.start() < start + word.length() && token.end() > start)
          .map(Analysis.Token::term)
          .forEach(term -> Words.each(term, (from, to) -> pieces.add(term.substring(from, to))));
      forms.add(
          pieces.stream()
              .filter(piece -> !piece.toLowerCase(Locale.ROOT).contains(FILLER))
              .max(Comparator.comparingInt(String::length))
              .orElse(""));
    }
    int common = 0;
    while (common < forms.first().length()
        && forms
            .last()
            .startsWith(forms.first().substring(0, forms.first().offsetByCodePoints(common, 1)))) {
      common = forms.first().offsetByCodePoints(common, 1);
    }
    return common == 0
        ? Optional.empty()
        : Optional.of(
            forms.first().substring(0, common) + (forms.size() > 1 ? ".*" : "(" + BORDER + ".*)?"));
  }
}
