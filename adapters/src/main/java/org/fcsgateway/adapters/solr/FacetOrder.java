package org.fcsgateway.adapters.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Listing;

/** Ranks a field's values for a snapshot, in the order in which Solr's facets list them. */
record FacetOrder(SolrApi api, Function<Deadline, Schema> schema) implements Listing {
  private static final int PAGE = 50_000;

  @Override
  public boolean rank(String field, ObjLongConsumer<String> ranks, Deadline deadline) {
    if (schema
        .apply(deadline)
        .find(field)
        .filter(known -> known.kind() != Schema.Kind.TEXT && !known.isMultiValued())
        .isEmpty()) {
      return false;
    }
    for (long rank = 0; ; ) {
      Map<String, Object> form = Parameters.search(CandidateQuery.ALL);
      form.put("facet", true);
      form.putAll(Parameters.facet(schema.apply(deadline), field, "index", rank, PAGE));
      Optional<JsonNode> answer = api.get("select", form, deadline);
      if (answer.isEmpty()) {
        return false;
      }
      // Values and their counts stand in turn.
      JsonNode list = answer.get().path("facet_counts").path("facet_fields").path(field);
      for (int i = 0; i < list.size(); i += 2) {
        ranks.accept(list.get(i).asText(), rank++);
      }
      if (list.size() < 2 * PAGE) {
        return true;
      }
    }
  }
}
