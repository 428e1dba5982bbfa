package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Nodes;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.text.Urls;
import org.jspecify.annotations.Nullable;

/**
 * Calls to the index outside the route. Each goes to the first node that answers.
 *
 * @param knowsFrozen false once the server has refused the parameter for frozen indices
 */
record Cluster(Nodes nodes, AtomicBoolean knowsFrozen) {
  /** Without it, Elasticsearch 7 leaves frozen indices out and does not say so. */
  private static final String FROZEN = "ignore_throttled";

  /** Any name makes each node choose the same replicas. */
  private static final String SAME_REPLICAS = "preference=fcs-gateway";

  /** By default, a pattern that matches no index and a shard that fails are no errors. */
  private static final String STRICT = "allow_no_indices=false&allow_partial_search_results=false";

  Cluster(Nodes nodes) {
    this(nodes, new AtomicBoolean(true));
  }

  /** An address without a final {@code /_search} or slash. */
  static URI withoutAction(URI address) {
    return URI.create(
        address
            .toString()
            .replaceFirst("#.*", "")
            .replaceFirst("/_search/?(\\?.*)?$", "")
            .replaceFirst("/+(?=$|\\?)", ""));
  }

  /** The last part of an address's path. */
  static String index(URI address) {
    return address.getPath().replaceFirst(".*/", "");
  }

  /** The address without the index. */
  static URI root(URI index) {
    return URI.create(index.toString().replaceFirst("/[^/?]*(?=$|\\?)", ""));
  }

  static String searchAddress(URI index) {
    return Http.address(Http.below(index, "_search"), STRICT);
  }

  /** Where a search goes whose hits come in some order. */
  String searchAddress(URI index, @Nullable Object sort) {
    return searchAddress(index)
        + (knowsFrozen.get() ? "&" + FROZEN + "=false" : "")
        + (sort instanceof List<?> keys && keys.contains(Index.BY_PLACE)
            ? "&" + SAME_REPLICAS
            : "");
  }

  /** A search that may be refused, as one that sorts by the wrong field is. */
  Answer attempt(Map<String, ?> body, Deadline deadline) {
    boolean asksForFrozen = knowsFrozen.get();
    Answer given =
        nodes.ask(
            deadline,
            node -> {
              Answer answer =
                  Answer.of(
                      nodes
                          .http()
                          .postJson(
                              searchAddress(node, body.get("sort")), Dsl.write(body), deadline));
              return answer.isRefusal() || answer.lacksIndex() ? answer : answer.whole();
            });
    if (asksForFrozen && given.isRefusal() && given.reason().contains(FROZEN)) {
      knowsFrozen.set(false);
      return attempt(body, deadline);
    }
    return given;
  }

  Answer search(Map<String, ?> body, Deadline deadline) {
    return attempt(body, deadline).whole();
  }

  /** The first document that a query finds, with these parts of its source. */
  Optional<JsonNode> first(Object query, Object source, Deadline deadline) {
    return search(Map.of("query", query, "size", 1, "_source", source), deadline).hits().stream()
        .findFirst();
  }

  /** Empty if the user may not ask, or the server does not know the request. */
  Optional<JsonNode> get(String path, String parameters, Deadline deadline) {
    return nodes.ask(
        deadline,
        node ->
            granted(
                nodes.http().fetch(Http.address(Http.below(node, path), parameters), deadline)));
  }

  /** The same with a body, for one of the indices behind an alias or pattern. */
  Optional<JsonNode> post(String index, String path, Map<String, ?> body, Deadline deadline) {
    return nodes.ask(
        deadline,
        node ->
            granted(
                nodes
                    .http()
                    .postJson(
                        Http.below(root(node), Urls.encode(index) + "/" + path).toString(),
                        Dsl.write(body),
                        deadline)));
  }

  private static Optional<JsonNode> granted(HttpAnswer answer) {
    // The serverless form lacks some calls, and says that they are gone.
    return (answer.status() >= 400 && answer.status() <= 405) || answer.status() == 410
        ? Optional.empty()
        : Optional.of(answer.successful().json());
  }
}
