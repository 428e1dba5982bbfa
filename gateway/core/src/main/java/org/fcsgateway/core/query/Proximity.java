package org.fcsgateway.core.query;

import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.tokens.TokenPattern;

/**
 * Reads the modifiers of CQL's {@code prox}. By default the terms are neighbours, in either order.
 */
final class Proximity {
  private static final int FARTHEST = 100;

  private String comparison = "<=";
  private int distance = -1;
  private boolean ordered;
  private boolean inWords = true;

  private Proximity() {}

  static Query read(List<CqlQuery.Modifier> modifiers, ContextSets sets, Query left, Query right) {
    Proximity proximity = new Proximity();
    modifiers.forEach(modifier -> proximity.take(sets.nameIn("cql", modifier.name()), modifier));
    return proximity.between(left, right);
  }

  private void take(String name, CqlQuery.Modifier modifier) {
    String value = modifier.value();
    if (name.equals("distance")) {
      if (!value.matches("[0-9]{1,3}") || Integer.parseInt(value) > FARTHEST) {
        throw Code.UNSUPPORTED_DISTANCE.refusal(
            value, "A distance is a whole number up to " + FARTHEST + ".");
      }
      comparison = modifier.comparison();
      distance = Integer.parseInt(value);
    } else if (name.equals("unit")) {
      if (!modifier.comparison().equals("=") || !value.matches("(?i)word|sentence")) {
        throw Code.UNSUPPORTED_PROXIMITY_UNIT.refusal(
            value, "Proximity is counted in words, within one sentence.");
      }
      inWords = value.equalsIgnoreCase("word");
    } else if (name.matches("(un)?ordered") && value.isEmpty()) {
      ordered = name.equals("ordered");
    } else {
      throw Code.UNSUPPORTED_BOOLEAN_MODIFIER.refusal(
          modifier.name(), "The modifiers of prox are distance, unit, ordered and unordered.");
    }
  }

  private Query between(Query left, Query right) {
    int limit = distance >= 0 ? distance : inWords ? 1 : 0;
    int least =
        switch (comparison) {
          case "<", "<=" -> 0;
          case "=", "==", ">=" -> limit;
          case ">" -> limit + 1;
          default ->
              throw Code.UNSUPPORTED_PROXIMITY_RELATION.refusal(
                  comparison, "Compare a distance with <, <=, =, >= or >.");
        };
    int most =
        comparison.startsWith(">") ? Integer.MAX_VALUE : comparison.equals("<") ? limit - 1 : limit;
    if (inWords ? most < 1 : most != 0) {
      throw Code.UNSUPPORTED_DISTANCE.refusal(
          String.valueOf(limit), "Two words are at least 1 apart, and in the same sentence.");
    }
    if (Stream.concat(left.parts().stream(), right.parts().stream())
        .anyMatch(Proximity::hasNoPlace)) {
      throw Code.UNSUPPORTED_PROXIMITY.refusal(
          null, "Each side of prox must be a term, a phrase, or an OR of those.");
    }
    return new Query.Near(
        left,
        right,
        Math.max(1, least),
        inWords && most != Integer.MAX_VALUE ? most : TokenPattern.UNBOUNDED,
        ordered);
  }

  private static boolean hasNoPlace(Query part) {
    return part instanceof Query.Near
        || part instanceof Query.AllRecords
        || (part instanceof Query.Combination combination
            && combination.operator() != Query.Operator.OR);
  }
}
