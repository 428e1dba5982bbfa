package org.fcsgateway.adapters.solr;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.query.Word;

/** Writes Solr's standard query syntax: filters, and whole queries for {@code match: backend}. */
final class Lucene {
  private Lucene() {}

  static String query(Query query, String textField, Schema schema) {
    if (query instanceof Query.Combination combination) {
      List<String> parts =
          combination.operands().stream()
              .map(operand -> query(operand, textField, schema))
              .toList();
      return switch (combination.operator()) {
        case AND -> "(+" + String.join(" +", parts) + ")";
        case OR -> "(" + String.join(" OR ", parts) + ")";
        case NOT -> "(+" + String.join(" -", parts) + ")";
      };
    }
    if (!(query instanceof Query.Clause clause)) {
      return CandidateQuery.ALL;
    }
    String field = requireNonNullElse(clause.field(), textField);
    List<Word> words = clause.term().words();
    if (clause.whole()
        && schema.find(field).filter(known -> known.kind() == Schema.Kind.TEXT).isPresent()) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          "==", "Solr cannot compare this field's whole value. Use = instead.");
    }
    if (!clause.term().isMasked()) {
      return field + ":" + quoted(text(clause.term()));
    }
    if (words.size() > 1) {
      throw Code.UNSUPPORTED_MASKING.refusal(
          clause.term().source(), "Solr has masks in single words only.");
    }
    return field
        + ":"
        + words.get(0).write(literal -> literal.replaceAll("\\p{Punct}", "\\\\$0"), "*", "?");
  }

  /** What passes any of the filters. */
  static String scope(List<Filter> filters) {
    return filters.stream().map(Lucene::filter).collect(joining(" OR "));
  }

  private static String filter(Filter filter) {
    List<String> conditions = new ArrayList<>();
    filter
        .values()
        .forEach(
            (field, values) ->
                conditions.add(
                    field + values.stream().map(Lucene::bare).collect(joining(" OR ", ":(", ")"))));
    // In brackets, a query that only excludes finds nothing.
    filter
        .clauses()
        .forEach(
            clause ->
                conditions.add(
                    "("
                        + (clause.matches("(?s)(-|NOT ).*") ? CandidateQuery.ALL + " " : "")
                        + clause
                        + ")"));
    return "(+"
        + (conditions.isEmpty() ? CandidateQuery.ALL : String.join(" +", conditions))
        + filter.excluded().stream().map(other -> " -" + filter(other)).collect(joining())
        + ")";
  }

  /**
   * Solr takes many such values for one set. In quotes each is a clause, of which it allows 1,024.
   */
  private static String bare(String value) {
    return value.replaceAll("[^\\p{L}\\p{N}]|^(?=AND$|OR$|NOT$).", "\\\\$0");
  }

  /** The words of a term that has no masks. */
  static String text(Term term) {
    return term.words().stream().map(word -> word.literals().get(0)).collect(joining(" "));
  }

  static String quoted(String value) {
    return '"' + value.replaceAll("[\"\\\\]", "\\\\$0") + '"';
  }
}
