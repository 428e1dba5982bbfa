package org.fcsgateway.adapters.xquery;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.LexSource;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;

/** For {@code match: exact}: a test that each record with a true hit passes. It needs no index. */
final class CandidateFilter {
  /** Each test costs a pass over each record, and the matcher decides in any case. */
  private static final int MOST_TESTS = 40;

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
   * An unseen element may stand inside a word, and eXist-db takes processing instructions for part
   * of the string value.
   */
  private String passing(Condition<String> condition) {
    String unseen =
        "*[lower-case(local-name(.)) = " + script.bind(new TreeSet<>(paths.unseen())) + "]";
    String text =
        """
        if (empty($record/descendant::%1$s) and empty($record/descendant::processing-instruction())) then string($record)
        else string-join($record/descendant::text()[count(ancestor::%1$s) = count($record/ancestor::%1$s)], '')"""
            .formatted(unseen);
    return "for $record in $scoped\nlet $text := %s\nwhere %s return $record"
        .formatted(
            paths.lex().map(this::textOfEntry).orElse(text),
            condition.fold(
                test -> test,
                all -> "(" + String.join(" and ", all) + ")",
                any -> "(" + String.join(" or ", any) + ")"));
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
    // The lemmas that make an entry's text need not stand together.
    List<Term> terms =
        paths.lex().isPresent() && field == null ? clause.term().split() : List.of(clause.term());
    return LetterPattern.of(
            Collections.max(terms, Comparator.comparingInt(term -> term.source().length())))
        .map(script::bind)
        .map(
            pattern ->
                field == null
                    ? "matches($text, " + pattern + ")"
                    : "(some $value in "
                        + paths.delivered(field)
                        + " satisfies matches($value, "
                        + pattern
                        + "))")
        .flatMap(Condition::test);
  }
}
