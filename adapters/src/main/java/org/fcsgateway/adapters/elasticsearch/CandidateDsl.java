package org.fcsgateway.adapters.elasticsearch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.query.Words;
import org.fcsgateway.core.text.Characters;

/** For {@code match: exact}: a query that finds at least each true hit. */
final class CandidateDsl implements DslWriter {
  private static final int MOST_WORDS = 60;
  private static final int MOST_OF_A_TERM = 3;

  private record TermTest(Field field, TermPatterns patterns, String expression) {
    Object query() {
      return field.query(Dsl.regexp(field.name(), expression));
    }

    /**
     * The documents whose terms do not tell, such as those of an index that has joined an alias
     * since, and those that are older than the field.
     */
    Object doubtful(Map<String, Object> lacking) {
      return Dsl.any(
          List.of(
              field.query(Dsl.regexp(field.name(), patterns.unusual())),
              Dsl.on("term", "_ignored", field.name()),
              lacking.getOrDefault(field.name(), Dsl.NONE),
              Dsl.without(Dsl.ALL, List.of(Dsl.on("terms", "_index", field.indices())))));
    }
  }

  private final Cluster cluster;
  private final Index index;
  private final Map<String, Object> lacking;
  private final Learnt<Field, Optional<TermPatterns>> known = new Learnt<>(Learnt.BRIEFLY);

  CandidateDsl(Cluster cluster, Index index, LateFields late) {
    lacking = late.lacking();
    this.cluster = cluster;
    this.index = index;
  }

  @Override
  public Object write(Query query, Deadline deadline) {
    AtomicInteger budget = new AtomicInteger(MOST_WORDS);
    return Condition.<TermTest>of(query, clause -> clause(clause, budget, deadline))
        .map(
            condition ->
                Dsl.any(
                    Stream.concat(
                            Stream.of(condition.<Object>fold(TermTest::query, Dsl::all, Dsl::any)),
                            condition.tests().stream()
                                .map(test -> test.doubtful(lacking))
                                .distinct())
                        .toList()))
        .orElse(Dsl.ALL);
  }

  private Optional<TermPatterns> patterns(Field field, Deadline deadline) {
    return known.get(field, () -> TermPatterns.of(cluster, field, deadline));
  }

  private Optional<Condition<TermTest>> clause(
      Query.Clause clause, AtomicInteger budget, Deadline deadline) {
    Field field = index.field(clause.field());
    return patterns(field, deadline)
        .flatMap(
            patterns -> {
              List<String> words = Words.of(clause.term());
              return Condition.all(
                  Stream.concat(words.stream(), parts(clause.term()).stream())
                      .distinct()
                      .sorted(Comparator.comparingInt(String::length).reversed())
                      .limit(MOST_OF_A_TERM)
                      .filter(piece -> budget.getAndDecrement() > 0)
                      .map(
                          piece ->
                              words.contains(piece)
                                  ? patterns.word(piece, deadline)
                                  : patterns.part(piece, deadline))
                      .map(
                          pattern ->
                              pattern.flatMap(
                                  expression ->
                                      Condition.test(new TermTest(field, patterns, expression))))
                      .toList());
            });
  }

  /** The runs of letters beside masks, and each letter of a script without spaces. */
  private static List<String> parts(Term term) {
    List<String> parts = new ArrayList<>();
    for (Word word : term.words()) {
      for (String literal : word.literals()) {
        Words.each(literal, (start, end) -> parts.add(literal.substring(start, end)));
        literal
            .codePoints()
            .filter(c -> Characters.isUnspaced(c) && Character.isLetter(c))
            .forEach(c -> parts.add(Character.toString(c)));
      }
    }
    return parts;
  }

  @Override
  public List<String> advice(Deadline deadline) {
    return patterns(index.text(), deadline).isPresent()
        ? List.of()
        : List.of(
            "Each search reads all documents, since the gateway cannot learn or rely on how the field \""
                + index.text().name()
                + "\" is indexed. Add \"snapshot: true\", or let the user call _field_caps and _termvectors on an indexed text field.");
  }
}
