package org.fcsgateway.adapters.syntax;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Query.Combination;
import org.fcsgateway.core.query.Query.Operator;
import org.fcsgateway.core.query.Term;

/** Writes booleans so that their meaning never rests on the service's order of operators. */
record QueryWriter(Syntax syntax) {
  /** Written text, and whether it needs brackets to be an operand. */
  private record Part(String text, boolean isCompound) {}

  String write(Query query, List<Filter> scope) {
    List<Part> wanted = new ArrayList<>();
    List<Part> unwanted = new ArrayList<>();
    gather(query, wanted, unwanted);
    return within(scope, wanted, unwanted);
  }

  String write(String own, List<Filter> scope) {
    List<Part> wanted = conditions(new Filter(Map.of(), own.isEmpty() ? List.of() : List.of(own)));
    return scope.isEmpty() ? own : within(scope, wanted, List.of());
  }

  private String within(List<Filter> scope, List<Part> wanted, List<Part> unwanted) {
    if (scope.size() == 1) {
      wanted.addAll(conditions(scope.get(0)));
    } else if (!scope.isEmpty()) {
      wanted.add(any(scope.stream().map(filter -> all(conditions(filter), List.of())).toList()));
    }
    return all(wanted, unwanted).text();
  }

  private List<Part> conditions(Filter filter) {
    List<Part> parts = new ArrayList<>();
    filter
        .values()
        .forEach(
            (field, values) ->
                parts.add(
                    any(
                        values.stream()
                            .map(
                                value ->
                                    part(
                                        new Query.Clause(
                                            field, false, Term.parse(Term.escape(value)))))
                            .toList())));
    filter
        .clauses()
        .forEach(
            clause ->
                parts.add(
                    new Part(
                        clause, clause.replaceAll("\"[^\"]*\"", "").matches("(?s).*[\\s|].*"))));
    return parts;
  }

  private Part part(Query query) {
    if (query instanceof Query.Clause clause) {
      return new Part(new TermWriter(syntax).write(clause), false);
    }
    if (((Combination) query).operator() == Operator.OR) {
      return any(alternatives(query).map(this::part).toList());
    }
    List<Part> wanted = new ArrayList<>();
    List<Part> unwanted = new ArrayList<>();
    gather(query, wanted, unwanted);
    return all(wanted, unwanted);
  }

  /** Any nest of AND and NOT is some parts that are wanted and some that are not. */
  private void gather(Query query, List<Part> wanted, List<Part> unwanted) {
    if (!(query instanceof Combination combination) || combination.operator() == Operator.OR) {
      wanted.add(part(query));
    } else if (combination.operator() == Operator.AND) {
      combination.operands().forEach(operand -> gather(operand, wanted, unwanted));
    } else {
      gather(combination.operands().get(0), wanted, unwanted);
      combination.operands().stream()
          .skip(1)
          .flatMap(QueryWriter::alternatives)
          .map(this::part)
          .forEach(unwanted::add);
    }
  }

  private static Stream<Query> alternatives(Query query) {
    return query instanceof Combination combination && combination.operator() == Operator.OR
        ? combination.operands().stream().flatMap(QueryWriter::alternatives)
        : Stream.of(query);
  }

  private Part all(List<Part> wanted, List<Part> unwanted) {
    if (wanted.size() == 1 && unwanted.isEmpty()) {
      return wanted.get(0);
    }
    StringBuilder text =
        new StringBuilder(wanted.size() == 1 ? operand(wanted.get(0)) : join(Sign.AND, wanted));
    for (Part part : unwanted) {
      String not = operator(Sign.NOT);
      text.append(' ')
          .append(not)
          .append(not.endsWith("-") || not.endsWith("!") ? "" : " ")
          .append(operand(part));
    }
    return new Part(text.toString(), true);
  }

  private Part any(List<Part> parts) {
    if (parts.isEmpty()) {
      throw Code.CANNOT_PROCESS_QUERY.refusal(null, "The resource's filter allows no value.");
    }
    return parts.size() == 1 ? parts.get(0) : new Part(join(Sign.OR, parts), true);
  }

  private String join(Sign sign, List<Part> parts) {
    String operator = operator(sign);
    Stream<String> operands = parts.stream().map(this::operand);
    return operator.equals("+")
        ? operands.collect(joining(" +", "+", ""))
        : operands.collect(joining(operator.isBlank() ? " " : " " + operator + " "));
  }

  private String operator(Sign sign) {
    return syntax
        .find(sign)
        .orElseThrow(
            () ->
                Code.UNSUPPORTED_BOOLEAN.refusal(
                    sign.name(), "The service cannot search with " + sign + "."));
  }

  private String operand(Part part) {
    return !part.isCompound()
        ? part.text()
        : syntax
            .find(Sign.GROUP)
            .orElseThrow(
                () ->
                    Code.PARENTHESES.refusal(
                        null, "The service has no brackets, so it cannot mix these booleans."))
            .replace(Sign.SLOT, part.text());
  }
}
