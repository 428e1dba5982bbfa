package org.fcsgateway.server.sru.explain;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Refusal;

/**
 * Writes an example so that it survives CLARIN's Aggregator, which puts quotes around any CQL that
 * has a space or an operator and does not start with a quote.
 */
final class ExampleQueries {
  private ExampleQueries() {}

  static String forAggregator(Resource.Example example) {
    String query = example.query();
    if (!example.type().equals("cql") || query.matches("(?s)\".*|[^\\s<>=/()]*")) {
      return query;
    }
    try {
      CqlQuery cql = CqlParser.parse(query);
      return write(cql.root(), true)
          + cql.sortKeys().stream()
              .map(key -> " " + word(key.index()) + modifiers(key.modifiers()))
              .collect(joining("", cql.sortKeys().isEmpty() ? "" : " sortBy", ""));
    } catch (Refusal e) {
      return query; // Another endpoint's example, which is wrong in any form.
    }
  }

  /** Booleans go from left to right, so the first operand needs no bracket. */
  private static String write(CqlQuery.Node node, boolean isFirst) {
    if (node instanceof CqlQuery.Triple triple) {
      String both =
          write(triple.left(), isFirst)
              + " "
              + triple.operator().toUpperCase(Locale.ROOT)
              + modifiers(triple.modifiers())
              + " "
              + write(triple.right(), false);
      return isFirst ? both : "(" + both + ")";
    }
    if (node instanceof CqlQuery.Prefixed prefixed) {
      return prefixed.prefixes().stream()
          .map(
              prefix ->
                  "> "
                      + (prefix.name() == null ? "" : word(prefix.name()) + " = ")
                      + quoted(prefix.identifier())
                      + " ")
          .collect(joining("", "(", write(prefixed.body(), false) + ")"));
    }
    CqlQuery.SearchClause clause = (CqlQuery.SearchClause) node;
    boolean isBare =
        clause.index().equals(CqlQuery.SERVER_CHOICE)
            && clause.relation().equals("=")
            && clause.modifiers().isEmpty();
    return (isBare
            ? ""
            : (isFirst ? quoted(clause.index()) : word(clause.index()))
                + " "
                + clause.relation()
                + modifiers(clause.modifiers())
                + " ")
        + quoted(clause.term());
  }

  private static String modifiers(List<CqlQuery.Modifier> modifiers) {
    return modifiers.stream()
        .map(
            one ->
                "/"
                    + word(one.name())
                    + one.comparison()
                    + (one.comparison().isEmpty() ? "" : word(one.value())))
        .collect(joining());
  }

  private static String word(String text) {
    return text.matches("(?i)(?!(and|or|not|prox|sortby)$)[-\\w.]+") ? text : quoted(text);
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\\\"") + '"';
  }
}
