package org.fcsgateway.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.cql.CqlQuery.Node;
import org.fcsgateway.core.cql.CqlQuery.Prefixed;
import org.fcsgateway.core.cql.CqlQuery.SearchClause;
import org.fcsgateway.core.cql.CqlQuery.Triple;
import org.fcsgateway.core.cql.QueryLimits;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query.Combination;
import org.fcsgateway.core.query.Query.Operator;

/**
 * Reads the meaning of a CQL tree, and refuses each feature that has none here. The clauses that it
 * gives still name indexes; {@link Indexes#resolve} turns those into one backend's fields.
 */
public final class QueryReader {
  private QueryReader() {}

  public static Query read(CqlQuery cql) {
    Query query = read(cql.root(), ContextSets.DEFAULT);
    if (query.clauses().size() > QueryLimits.TERMS) {
      throw CqlParser.tooManyTerms();
    }
    return query;
  }

  private static Query read(Node node, ContextSets sets) {
    if (node instanceof Prefixed prefixed) {
      return read(prefixed.body(), sets.with(prefixed.prefixes()));
    }
    return node instanceof Triple triple
        ? combination(triple, sets)
        : ClauseReader.read((SearchClause) node, sets);
  }

  private static Query combination(Triple triple, ContextSets sets) {
    if (triple.operator().equals("prox")) {
      return Proximity.read(
          triple.modifiers(), sets, read(triple.left(), sets), read(triple.right(), sets));
    }
    if (!triple.modifiers().isEmpty()) {
      String name = triple.modifiers().get(0).name();
      throw Code.UNSUPPORTED_BOOLEAN_MODIFIER.refusal(
          name, "The boolean modifier \"" + name + "\" is not supported.");
    }
    Operator operator = Operator.valueOf(triple.operator().toUpperCase(Locale.ROOT));
    List<Query> operands = new ArrayList<>();
    Query left = read(triple.left(), sets);
    // A chain becomes one level, since backends limit how deep a query may nest.
    if (left instanceof Combination chain && chain.operator() == operator) {
      operands.addAll(chain.operands());
    } else {
      operands.add(left);
    }
    operands.add(read(triple.right(), sets));
    return new Combination(operator, operands);
  }
}
