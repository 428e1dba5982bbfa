package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Listing;

/**
 * Ranks a field's values for a snapshot, as {@code _source} spells them and as the engine sorts
 * them.
 */
record ValueOrder(Cluster cluster, Function<Deadline, Index> index) implements Listing {
  @Override
  public boolean rank(String name, ObjLongConsumer<String> ranks, Deadline deadline) {
    Index known = index.apply(deadline);
    Field field = known.field(name);
    if (field.sortable().isEmpty() || DocumentSource.BESIDE.contains(name)) {
      return false;
    }
    Map<String, Object> body =
        new HashMap<>(
            Map.of(
                "query", field.query(Dsl.exists(field.whole().orElseThrow().name())),
                "sort", List.of(field.sort(true).orElseThrow()),
                "size", known.window() / 2 + 1,
                "_source", List.of(field.path())));
    long rank = 0;
    List<JsonNode> keys = List.of();
    Set<String> spellings = new HashSet<>();
    // A page may end among equal values. The rest of those are skipped, and have their rank
    // already.
    for (List<JsonNode> hits = cluster.search(body, deadline).hits();
        !hits.isEmpty();
        hits = cluster.search(body, deadline).hits()) {
      for (JsonNode hit : hits) {
        List<String> values = DocumentSource.values(hit, field.path());
        if (values.size() != 1 || Cursor.keys(hit).isEmpty()) {
          return false;
        }
        if (!Cursor.keys(hit).equals(keys)) {
          keys = Cursor.keys(hit);
          spellings.clear();
          rank++;
        }
        if (spellings.add(values.get(0))) {
          ranks.accept(values.get(0), rank);
        }
      }
      body.put("search_after", keys);
    }
    return true;
  }
}
