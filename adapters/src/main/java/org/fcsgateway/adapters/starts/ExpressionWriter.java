package org.fcsgateway.adapters.starts;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.TokenPattern;

/**
 * Writes a search as one source's filter and ranking expressions, or refuses what the source cannot
 * run.
 */
record ExpressionWriter(StartsSource source, boolean widens) {
  /** The field of a resource's filter that chooses sources. */
  static final String SOURCE = "source";

  private static final int MOST_PAIRS = 100;
  private static final Pattern PIECE = Pattern.compile("\"[^\"]*\"|[^\\s\"(){}\\[\\],]+");

  /** Nothing if the searched resources have no part in this source. */
  Optional<String> filter(Search search) {
    List<Filter> scope =
        search.scope().stream()
            .filter(
                filter ->
                    filter
                        .values()
                        .getOrDefault(SOURCE, List.of(source.id()))
                        .contains(source.id()))
            .toList();
    if (scope.isEmpty() && !search.scope().isEmpty()) {
      return Optional.empty();
    }
    if (!source.takes('F')) {
      throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
          null, "The source only ranks its documents, and cannot select those that match.");
    }
    String query = widens ? wide(search.query()) : write(search.query());
    List<List<String>> parts = scope.stream().map(this::conditions).toList();
    return Optional.of(
        parts.isEmpty() || parts.contains(List.<String>of())
            ? query
            : join(
                "and",
                List.of(
                    query,
                    join(
                        "or",
                        parts.stream().map(conditions -> join("and", conditions)).toList()))));
  }

  /** Empty where the source does not rank. */
  String ranking(Search search) {
    List<String> terms =
        search.query().positiveClauses().stream()
            .flatMap(clause -> ifWritable(clause).stream())
            .distinct()
            .toList();
    return !source.takes('R') || terms.isEmpty()
        ? ""
        : terms.size() == 1 ? terms.get(0) : "list(" + String.join(" ", terms) + ")";
  }

  /**
   * Whether two expressions only differ in their layout and brackets, and in what goes without
   * saying.
   */
  static boolean same(String sent, String actual) {
    return pieces(sent).equals(pieces(actual));
  }

  private static List<String> pieces(String expression) {
    return PIECE
        .matcher(expression)
        .results()
        .map(
            piece ->
                piece.group().startsWith("\"")
                    ? Characters.squeeze(piece.group())
                    : piece.group().toLowerCase(Locale.ROOT))
        .filter(piece -> !piece.matches("basic-1|any|list"))
        .toList();
  }

  private List<String> conditions(Filter filter) {
    List<String> conditions = new ArrayList<>();
    filter
        .values()
        .forEach(
            (field, values) -> {
              if (!field.equals(SOURCE)) {
                conditions.add(
                    join(
                        "or",
                        values.stream()
                            .map(
                                value ->
                                    term(
                                        new Query.Clause(
                                            field, false, Term.parse(Term.escape(value)))))
                            .toList()));
              }
            });
    conditions.addAll(filter.clauses());
    return conditions;
  }

  private String wide(Query query) {
    return Condition.of(
            query,
            clause ->
                ifWritable(new Query.Clause(clause.field(), false, clause.term()))
                    .flatMap(Condition::test))
        .orElseThrow(
            () ->
                Code.UNSUPPORTED_QUERY_FEATURE.refusal(
                    null,
                    "The source cannot be asked for all hits of this query. Add a plain word with AND."))
        .<String>fold(term -> term, all -> join("and", all), any -> join("or", any));
  }

  private Optional<String> ifWritable(Query.Clause clause) {
    try {
      return Optional.of(term(clause));
    } catch (Refusal e) {
      return Optional.empty();
    }
  }

  private String write(Query query) {
    if (query instanceof Query.Near near) {
      return near(near);
    }
    if (query instanceof Query.Combination combination) {
      String operator =
          combination.operator() == Query.Operator.NOT
              ? "and-not"
              : combination.operator().name().toLowerCase(Locale.ROOT);
      return join(operator, combination.operands().stream().map(this::write).toList());
    }
    return term((Query.Clause) query);
  }

  /** STARTS counts the words between two terms, and has an upper limit only. */
  private String near(Query.Near near) {
    if (near.least() > 1 || near.most() == TokenPattern.UNBOUNDED) {
      throw Code.UNSUPPORTED_PROXIMITY_RELATION.refusal(
          null, "The source only knows a greatest distance in words, such as prox/distance<=3.");
    }
    String operator = "prox[" + (near.most() - 1) + (near.ordered() ? ",T]" : ",F]");
    if (near.left().clauses().size() * near.right().clauses().size() > MOST_PAIRS) {
      throw Code.TOO_MANY_BOOLEANS.refusal(null, "The sides of prox have too many alternatives.");
    }
    return join(
        "or",
        near.left().clauses().stream()
            .flatMap(
                left ->
                    near.right().clauses().stream()
                        .map(right -> join(operator, List.of(term(left), term(right)))))
            .toList());
  }

  /** The grammar's operators take two operands. */
  private static String join(String operator, List<String> operands) {
    return operands.stream()
        .reduce((left, right) -> "(" + left + " " + operator + " " + right + ")")
        .orElseThrow();
  }

  private String term(Query.Clause clause) {
    String field = requireNonNullElse(clause.field(), source.textField()).toLowerCase(Locale.ROOT);
    if (!source.fields().contains(field)) {
      throw Code.UNSUPPORTED_INDEX.refusal(
          field, "The source cannot search the field \"" + field + "\".");
    }
    if (clause.whole()) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          "==", "The source cannot compare a field's whole value. Use = instead.");
    }
    List<String> parts = new ArrayList<>(List.of(field));
    if (!widens && source.allows(field, "case-sensitive")) {
      parts.add("case-sensitive");
    }
    parts.addAll(truncation(field, clause.term()));
    String text =
        clause.term().words().stream()
            .flatMap(word -> word.literals().stream())
            .collect(joining(" "));
    if (text.chars().anyMatch(c -> c == '"' || c == '\\' || Character.isISOControl(c))
        || text.codePoints().noneMatch(Characters::isWord)) {
      throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
          clause.term().source(),
          "The source cannot search for quotes, backslashes or punctuation alone.");
    }
    return "(" + String.join(" ", parts) + " \"" + text + "\")";
  }

  private List<String> truncation(String field, Term term) {
    if (!term.isMasked()) {
      return List.of();
    }
    String shape =
        term.words().stream()
            .map(word -> word.write(literal -> "a", "*", "?"))
            .collect(joining(" "));
    List<String> modifiers =
        switch (shape) {
          case "a*" -> List.of("right-truncation");
          case "*a" -> List.of("left-truncation");
          case "*a*" -> List.of("left-truncation", "right-truncation");
          default -> List.of();
        };
    if (modifiers.isEmpty()
        || !modifiers.stream().allMatch(modifier -> source.allows(field, modifier))) {
      throw Code.UNSUPPORTED_MASKING.refusal(
          term.source(),
          "The source does not have this mask. At most it has * at either end of a single word.");
    }
    return modifiers;
  }
}
