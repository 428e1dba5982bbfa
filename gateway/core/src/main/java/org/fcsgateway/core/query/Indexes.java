package org.fcsgateway.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;

/** A backend's CQL indexes, each with the field that it stands for. Names ignore case. */
public record Indexes(Map<String, String> fields) {
  /**
   * The field for an index. An index without a prefix also finds the only one that has that name.
   */
  public String field(String index) {
    return find(index).orElseThrow(() -> unknown(index));
  }

  public Optional<String> find(String index) {
    List<String> sameBase = new ArrayList<>();
    for (Map.Entry<String, String> known : fields.entrySet()) {
      String name = known.getKey();
      if (name.equalsIgnoreCase(index)) {
        return Optional.of(known.getValue());
      }
      if (name.substring(name.indexOf('.') + 1).equalsIgnoreCase(index)) {
        sameBase.add(known.getValue());
      }
    }
    // Clients of x-term-drilldown put this before an index when they search for a facet's value.
    if (index.startsWith("drilldown.") && index.indexOf("drilldown.", 1) < 0) {
      return find(index.substring("drilldown.".length()));
    }
    return sameBase.size() == 1 ? Optional.of(sameBase.get(0)) : Optional.empty();
  }

  /** The query with fields in place of its indexes. */
  public Query resolve(Query query) {
    return query.map(
        clause ->
            clause.field() == null
                ? clause
                : new Query.Clause(
                    field(clause.field()), clause.whole(), clause.term(), clause.matching()));
  }

  /** The context set of an index, or nothing. */
  public static String prefix(String index) {
    return index.substring(0, Math.max(0, index.indexOf('.')));
  }

  private Refusal unknown(String index) {
    String prefix = prefix(index);
    String known =
        fields.isEmpty()
            ? " Search without an index, and put a phrase in quotes."
            : " The indexes are: " + String.join(", ", fields.keySet()) + ".";
    boolean knownSet =
        prefix.isEmpty()
            || ContextSets.isStandard(prefix)
            || fields.keySet().stream().anyMatch(name -> prefix(name).equalsIgnoreCase(prefix));
    return knownSet
        ? Code.UNSUPPORTED_INDEX.refusal(index, "There is no index \"" + index + "\"." + known)
        : Code.UNSUPPORTED_CONTEXT_SET.refusal(
            prefix, "There is no context set \"" + prefix + "\"." + known);
  }
}
