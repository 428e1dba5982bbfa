package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A place in an order. Documents of different shards can have the same sequence number, and {@code
 * search_after} would skip the rest of such a group. So a place lies before its group, and names
 * the documents that were read of it.
 *
 * @param after the keys for {@code search_after}, or an empty list for the start
 */
record Cursor(List<JsonNode> after, List<String> seen) {
  static final Cursor START = new Cursor(List.of(), List.of());

  static Cursor read(String written) {
    JsonNode json = Dsl.read(written);
    return new Cursor(
        json.path(0).valueStream().toList(),
        json.path(1).valueStream().map(JsonNode::asText).toList());
  }

  /** The gateway remembers cursors that are short strings. */
  String write() {
    return Dsl.write(List.of(after, seen));
  }

  static List<JsonNode> keys(JsonNode hit) {
    return hit.path("sort").valueStream().toList();
  }

  static String identity(JsonNode hit) {
    return hit.path("_index").asText() + "/" + hit.path("_id").asText();
  }

  /** A hit, and the place after it if that is known. */
  record Step(JsonNode hit, Optional<Cursor> next) {}

  /**
   * The hits that were not seen before.
   *
   * @param start empty for a page that was asked for by its position
   * @param unique whether no two documents have the same keys
   */
  static List<Step> steps(Optional<Cursor> start, List<JsonNode> hits, boolean unique) {
    List<Step> steps = new ArrayList<>();
    List<String> earlier = start.map(Cursor::seen).orElse(List.of());
    Optional<Cursor> place = start;
    for (int i = 0; i < hits.size(); i++) {
      JsonNode hit = hits.get(i);
      if (earlier.contains(identity(hit))) {
        continue;
      }
      if (i > 0 && !keys(hit).equals(keys(hits.get(i - 1)))) {
        place = Optional.of(new Cursor(keys(hits.get(i - 1)), List.of()));
      }
      place =
          unique
              ? Optional.of(new Cursor(keys(hit), List.of()))
              : place.map(
                  before ->
                      new Cursor(
                          before.after,
                          Stream.concat(before.seen.stream(), Stream.of(identity(hit))).toList()));
      steps.add(new Step(hit, place.filter(known -> !keys(hit).isEmpty())));
    }
    return steps;
  }
}
