package org.fcsgateway.adapters.sruclient;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Query.Clause;
import org.fcsgateway.core.query.Query.Combination;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.tokens.TokenPattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes CQL for another service. Each term is quoted and each operand bracketed, so text stays
 * text.
 */
public enum CqlWriter {
  CQL_1_1("exact"),
  CQL_1_2("==");

  private final String exact;

  CqlWriter(String exact) {
    this.exact = exact;
  }

  /** The CQL that goes with a version of SRU. */
  public static CqlWriter of(String sruVersion) {
    return sruVersion.equals("1.1") ? CQL_1_1 : CQL_1_2;
  }

  /** Whether a name can stand as an index, which older parsers do not take in quotes. */
  public static boolean isIndex(String name) {
    return name.matches("(?i)(?!(and|or|not|prox|sortby)$)[^\\s()=<>/\"\\\\]+");
  }

  /** A query of clauses and booleans, whose fields are the service's indexes. */
  public String write(Query query) {
    return write(query, this::clause);
  }

  /** The booleans of a query, around clauses that the caller writes. */
  public static String write(Query query, Function<Clause, String> clauses) {
    if (query instanceof Clause clause) {
      return clauses.apply(clause);
    }
    if (query instanceof Query.Near near) {
      String distance =
          near.most() == TokenPattern.UNBOUNDED
              ? ">=" + near.least()
              : (near.least() == 1 ? "<=" : "=") + near.most();
      return "("
          + write(near.left(), clauses)
          + ") prox/unit=word/distance"
          + distance
          + (near.ordered() ? "/ordered (" : "/unordered (")
          + write(near.right(), clauses)
          + ")";
    }
    Combination combination = (Combination) query;
    return combination.operands().stream()
        .map(
            operand ->
                operand instanceof Clause
                    ? write(operand, clauses)
                    : "(" + write(operand, clauses) + ")")
        .collect(joining(" " + combination.operator() + " "));
  }

  public String clause(Clause clause) {
    return clause(clause.field(), clause.whole(), text(clause.term(), Term::escape));
  }

  /**
   * One clause.
   *
   * @param index null leaves the choice to the service
   * @param term with its masks, and with all escapes except those of quotes
   */
  public String clause(@Nullable String index, boolean whole, String term) {
    String quoted = '"' + term.replace("\"", "\\\"") + '"';
    return index == null && !whole
        ? quoted
        : requireNonNullElse(index, "cql.serverChoice")
            + " "
            + (whole ? exact : "=")
            + " "
            + quoted;
  }

  /** A term's words between single spaces, since a line break ends a string in older parsers. */
  public static String text(Term term, UnaryOperator<String> escape) {
    return term.words().stream().map(word -> word.write(escape, "*", "?")).collect(joining(" "));
  }

  /** What passes any of the filters; empty if there are none. */
  public static Optional<String> scope(
      List<Filter> filters, BiFunction<String, String, String> hasValue) {
    return filters.isEmpty()
        ? Optional.empty()
        : Optional.of(
            join("OR", filters.stream().map(filter -> filter(filter, hasValue)).toList()));
  }

  private static String filter(Filter filter, BiFunction<String, String, String> hasValue) {
    List<String> parts = new ArrayList<>();
    filter
        .values()
        .forEach(
            (index, values) -> {
              // A child whose values contradict its parent's has none left, and CQL has no word for
              // false.
              parts.add(
                  values.isEmpty()
                      ? join("NOT", Collections.nCopies(2, hasValue.apply(index, "none")))
                      : join(
                          "OR",
                          values.stream().map(value -> hasValue.apply(index, value)).toList()));
            });
    parts.addAll(filter.clauses());
    return join("AND", parts);
  }

  /** Joins whole queries. CQL's operators have no precedence, so each gets its brackets. */
  public static String join(String operator, List<String> queries) {
    return queries.size() == 1
        ? queries.get(0)
        : queries.stream().collect(joining(") " + operator + " (", "(", ")"));
  }
}
