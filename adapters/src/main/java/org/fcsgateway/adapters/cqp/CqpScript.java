package org.fcsgateway.adapters.cqp;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.cwb.CqpWriter;
import org.fcsgateway.adapters.corpus.cwb.Outside;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.query.Query;

/**
 * The commands that leave a search's hits in one corpus under the name {@link #RESULT}.
 *
 * @param depth how many names the steps use
 * @param outside whether it is for the tokens that lie in no sentence
 */
record CqpScript(Corpus corpus, List<Step> steps, int depth, boolean outside) {
  static final String RESULT = name(0);

  /**
   * A command without its semicolon. Only a query holds a user's text, and it runs under the lock.
   */
  record Step(String command, boolean isQuery) {}

  /** The scripts for one corpus: for its sentences, and for the tokens outside them. */
  static List<CqpScript> of(Search search, CqpWriter writer) {
    List<CqpScript> scripts = new ArrayList<>();
    Corpus corpus = writer.contents().corpus();
    writer
        .constraint(search.scope())
        .filter(constraint -> writer.hasSentences())
        .ifPresent(
            constraint -> {
              String ending =
                  constraint
                      + " within "
                      + writer.sentence()
                      + (search.query() instanceof Query.Advanced
                          ? ""
                          : " expand to " + writer.sentence());
              List<Step> steps = new ArrayList<>();
              int depth = add(search.query(), 0, part -> writer.find(part) + ending, steps);
              scripts.add(new CqpScript(corpus, List.copyOf(steps), depth, false));
            });
    new Outside(writer).query(search).ifPresent(query -> scripts.add(single(corpus, query, true)));
    return scripts;
  }

  static CqpScript single(Corpus corpus, String query, boolean outside) {
    return new CqpScript(corpus, List.of(new Step(RESULT + " = " + query, true)), 1, outside);
  }

  /** The name under which its share of a search's hits is held. */
  String result(String search) {
    return corpus.result(outside ? search + "_outside" : search);
  }

  /** Each operand is a set of sentences, so that the booleans are operations on sets. */
  private static int add(Query query, int level, Function<Query, String> leaf, List<Step> steps) {
    if (!(query instanceof Query.Combination combination)) {
      steps.add(new Step(name(level) + " = " + leaf.apply(query), true));
      return level + 1;
    }
    String operation =
        switch (combination.operator()) {
          case AND -> "intersect";
          case OR -> "union";
          case NOT -> "diff";
        };
    int depth = add(combination.operands().get(0), level, leaf, steps);
    for (Query operand : combination.operands().subList(1, combination.operands().size())) {
      depth = Math.max(depth, add(operand, level + 1, leaf, steps));
      steps.add(
          new Step(
              name(level) + " = " + operation + " " + name(level) + " " + name(level + 1), false));
    }
    return depth;
  }

  /** The names that the steps use, with spaces between them. */
  String names() {
    return IntStream.range(0, depth).mapToObj(CqpScript::name).collect(joining(" "));
  }

  static String name(int level) {
    return "Part" + level;
  }

  /** The commands, one on each line. */
  String write(int lock) {
    return steps.stream()
        .map(
            step ->
                step.isQuery()
                    ? "set QueryLock " + lock + ";\n" + step.command() + ";\nunlock " + lock + ";\n"
                    : step.command() + ";\n")
        .collect(joining());
  }
}
