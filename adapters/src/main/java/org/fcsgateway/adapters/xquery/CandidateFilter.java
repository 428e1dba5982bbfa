package org.fcsgateway.adapters.xquery;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.LexSource;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.markup.MarkupRules.Rewriting;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;

/** For {@code match: exact}: a test that each record with a true hit passes. It needs no index. */
final class CandidateFilter {
  /** Each test costs a pass over each record, and the matcher decides in any case. */
  private static final int MOST_TESTS = 40;

  private static final String ESCAPED = "</|/>|<br>|&#?[A-Za-z0-9]+;";

  /**
   * Beside alternatives that stand between spaces, a phrase's words are there but not in a row.
   * Other alternatives, a note in a note and a footnote's letter may stand inside a word.
   */
  private static final String PASSING =
      """
      for $record in $scoped
      let $text := %1$s
      let $hasElements := exists($record/*)
      let $asides := if ($hasElements) then $record/descendant::%2$s else ()
      let $texts := ($text, if (exists($asides)) then (%3$s) else ())
      let $choices := if ($hasElements) then $record/descendant-or-self::%4$s else ()
      where %8$s or matches($text, %7$s) or ($hasElements and (
        exists($record/descendant-or-self::%5$s) or exists($asides/descendant::%2$s)
        or (some $marker in $record/descendant::%6$s satisfies matches(string($marker), '^\\W*([0-9]*[a-z]|[ivx]+|\\p{L}+ [0-9]+)\\W*$'))
        or (some $choice in $choices satisfies not(local-name($choice/..) = ('choice', 'app', 'subst', 'rdgGrp') or (
          matches(string($choice/preceding-sibling::node()[1][self::text()]), '[\\p{L}\\p{N},.;:!?]\\s+$')
          and matches(string($choice/following-sibling::node()[1][self::text()]), '^(\\s+[\\p{L}\\p{N}]|[,.;:!?])'))))))
      return $record""";

  private final RecordPaths paths;
  private final XQueryScript script;
  private int tests;

  CandidateFilter(RecordPaths paths, XQueryScript script) {
    this.paths = paths;
    this.script = script;
  }

  RecordSelection select(Query query) {
    return new RecordSelection(
        Condition.ofAnyClause(query, this::clause).map(this::passing).orElse("$scoped"),
        "$record",
        List.of());
  }

  /**
   * Binds the texts that a term may stand in. A record whose letters the reader may put together
   * otherwise passes in any case.
   */
  private String passing(Condition<String> condition) {
    Rewriting elements = Rewriting.ELEMENTS;
    Set<String> outsideSentences = new TreeSet<>(paths.unseen());
    outsideSentences.addAll(elements.asides());
    String asides = named(elements.asides());
    return PASSING.formatted(
        paths.lex().map(this::textOfEntry).orElse(textWithout(paths.unseen())),
        asides,
        textWithout(outsideSentences),
        named(elements.alternatives()),
        named(elements.layouts()),
        named(elements.markers()),
        script.bind(ESCAPED),
        condition.fold(
            test -> test,
            all -> "(" + String.join(" and ", all) + ")",
            any -> "(" + String.join(" or ", any) + ")"));
  }

  private String named(Set<String> names) {
    return "*[lower-case(local-name(.)) = " + script.bind(new TreeSet<>(names)) + "]";
  }

  /**
   * An unseen element may stand inside a word, and eXist-db takes processing instructions for part
   * of the string value.
   */
  private String textWithout(Set<String> names) {
    return """
        if (empty($record/descendant::%1$s) and empty($record/descendant::processing-instruction())) then string($record)
        else string-join($record/descendant::text()[count(ancestor::%1$s) = count($record/ancestor-or-self::%1$s)], '')"""
        .formatted(named(names));
  }

  /**
   * A mapping's paths may lead anywhere. Without one, all that is searched as text stands in the
   * entry.
   */
  private String textOfEntry(LexMapping lex) {
    return lex.sources().isEmpty()
        ? "string-join($record/descendant::text(), '')"
        : lex.sources().stream()
            .filter(source -> source.field() == LexField.LEMMA)
            .map(source -> paths.values(source.section().get(LexSource.VALUE)))
            .collect(Collectors.joining(", ", "string-join((", "), ' ')"));
  }

  private Optional<Condition<String>> clause(Query.Clause clause) {
    if (clause.matching().regexp() != null
        || clause.matching().comparison() != null
        || ++tests > MOST_TESTS) {
      return Optional.empty();
    }
    String field = clause.field();
    Optional<String> whole = LetterPattern.of(clause.term());
    Optional<String> word =
        LetterPattern.of(
            Collections.max(
                clause.term().split(), Comparator.comparingInt(term -> term.source().length())));
    if (field != null) {
      return whole.flatMap(pattern -> someMatches(paths.delivered(field), script.bind(pattern)));
    }
    // The lemmas that make an entry's text need not stand together.
    return word.flatMap(
        pattern ->
            someMatches(
                "$texts",
                paths.lex().isPresent() || whole.equals(word)
                    ? script.bind(pattern)
                    : "if (exists($choices)) then "
                        + script.bind(pattern)
                        + " else "
                        + script.bind(whole.orElse(pattern))));
  }

  private static Optional<Condition<String>> someMatches(String values, String pattern) {
    return Condition.test(
        "(some $value in " + values + " satisfies matches($value, " + pattern + "))");
  }
}
