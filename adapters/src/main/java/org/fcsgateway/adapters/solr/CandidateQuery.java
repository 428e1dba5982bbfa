package org.fcsgateway.adapters.solr;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.query.Words;
import org.fcsgateway.core.text.Spellings;

/**
 * For {@code match: exact}: a query that finds each true hit. A tokeniser may keep "Bush's" or
 * "cat," in one piece, so a word is looked for inside the index's terms, both as it is written and
 * as the analyser leaves it.
 */
final class CandidateQuery {
  static final String ALL = "*:*";

  /**
   * All but the ASCII letters and digits. It has no negation, since analysers that fold accents
   * remove a circumflex.
   */
  private static final String BORDER = "[\u0001-\\/:-\\@\\[-a\\{-\uDBFF\uDFFF]";

  /** A stemmer cuts more off a word the more syllables stand before it, as in "file_string". */
  private static final List<String> NEIGHBOURS = List.of("qxqx'", "ba'", "ban'", "banana'");

  private static final int MOST_WORDS = 60;
  private static final int MOST_OF_A_TERM = 4;

  private final Schema schema;
  private final FieldAnalysis analysis;
  private final String textField;
  private final Deadline deadline;
  private int words;

  CandidateQuery(Schema schema, FieldAnalysis analysis, String textField, Deadline deadline) {
    this.schema = schema;
    this.analysis = analysis;
    this.textField = textField;
    this.deadline = deadline;
  }

  String write(Query query) {
    return Condition.of(query, this::clause)
        .map(condition -> condition.write(test -> test))
        .orElse(ALL);
  }

  private Optional<Condition<String>> clause(Query.Clause clause) {
    String name = requireNonNullElse(clause.field(), textField);
    Optional<Schema.Kind> kind =
        schema
            .find(name)
            .filter(Schema.Field::isIndexed)
            .map(Schema.Field::kind)
            .filter(known -> known != Schema.Kind.OTHER);
    if (kind.isEmpty()) {
      return Optional.empty();
    }
    boolean analysed = kind.get() == Schema.Kind.TEXT;
    List<Optional<Condition<String>>> tests = new ArrayList<>();
    longest(Words.of(clause.term())).forEach(word -> tests.add(word(name, word, analysed)));
    List<String> parts = new ArrayList<>();
    clause.term().words().stream()
        .filter(Word::isMasked)
        .flatMap(word -> word.literals().stream())
        .forEach(
            literal ->
                Words.each(literal, (start, end) -> parts.add(literal.substring(start, end))));
    if (!parts.isEmpty() && (!analysed || analysis.of(name, "a", deadline).keepsParts())) {
      longest(parts).forEach(part -> tests.add(inside(name, part)));
    }
    return Condition.all(tests);
  }

  private List<String> longest(List<String> all) {
    List<String> longest =
        all.stream()
            .distinct()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .limit(Math.min(MOST_OF_A_TERM, MOST_WORDS - words))
            .toList();
    words += longest.size();
    return longest;
  }

  private Optional<Condition<String>> word(String field, String word, boolean analysed) {
    Spellings.Starts spellings = Spellings.starts(word, false, false, any -> true);
    if (!spellings.isWhole() || spellings.spellings().size() > MOST_OF_A_TERM) {
      return analysed && !analysis.of(field, "a", deadline).keepsParts()
          ? Optional.empty()
          : inside(field, word);
    }
    Set<String> forms = new LinkedHashSet<>();
    for (String spelling : spellings.spellings()) {
      forms.add(spelling);
      if (analysed && !addIndexed(field, spelling, forms)) {
        return Optional.empty();
      }
    }
    return Condition.test(
        field + ":/(.*" + BORDER + ")?" + alternatives(forms) + "(" + BORDER + ".*)?/");
  }

  /**
   * Adds what the index makes of a word, alone and joined to another. False if it may drop it, as
   * the s of "Bush's".
   */
  private boolean addIndexed(String field, String word, Set<String> forms) {
    FieldAnalysis.Indexed alone = analysis.of(field, word, deadline);
    Optional<String> token = alone.tokens().stream().max(Comparator.comparingInt(String::length));
    token.ifPresent(forms::add);
    if (token.isEmpty() || alone.keepsParts()) {
      return token.isPresent();
    }
    for (String neighbour : NEIGHBOURS) {
      List<String> tokens = analysis.of(field, neighbour + word, deadline).tokens();
      Optional<String> tail =
          tokens.stream()
              .filter(joined -> joined.startsWith(neighbour) && !joined.equals(neighbour))
              .map(joined -> joined.substring(neighbour.length()))
              .findFirst();
      tail.ifPresent(forms::add);
      if (tail.isEmpty() && !tokens.contains(token.get())) {
        return false;
      }
    }
    Optional<String> head =
        analysis.of(field, word + "'qxqx", deadline).tokens().stream()
            .findFirst()
            .map(joined -> joined.replaceFirst("'?qxqx$", ""))
            .filter(rest -> !rest.isEmpty());
    head.ifPresent(forms::add);
    return head.isPresent();
  }

  private static Optional<Condition<String>> inside(String field, String part) {
    List<String> needles = Spellings.of(part, any -> true);
    return needles.isEmpty()
        ? Optional.empty()
        : Condition.test(field + ":/.*" + alternatives(needles) + ".*/");
  }

  private static String alternatives(Collection<String> forms) {
    return forms.stream()
        .map(form -> form.replaceAll("\\p{Punct}", "\\\\$0"))
        .collect(joining("|", "(", ")"));
  }
}
