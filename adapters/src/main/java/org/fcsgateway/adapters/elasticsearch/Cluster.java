package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.text.Urls;
import org.jspecify.annotations.Nullable;

/**
 * Look-ups in the index. Each goes to the first node that answers.
 *
 * @param lacksFrozen true once the server has refused the parameter for frozen indices
 */
record Cluster(Http http, Fact<Boolean> lacksFrozen) {
  /** Without it, Elasticsearch 7 leaves frozen indices out and does not say so. */
  private static final String FROZEN = "ignore_throttled";

  /** Any name makes each node choose the same replicas. */
  private static final String SAME_REPLICAS = "preference=fcs-gateway";

  /** By default, a pattern that matches no index and a shard that fails are no errors. */
  private static final String STRICT = "allow_no_indices=false&allow_partial_search_results=false";

  Cluster(Http http) {
    this(http, new Fact<>(Learnt.LONG));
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
    return Addresses.with(Addresses.below(index, "_search"), STRICT);
  }

  /** A search whose hits come in some order. */
  Request searching(@Nullable Object sort, String body) {
    return Request.below("_search")
        .with(STRICT)
        .with(lacksFrozen.latest().orElse(false) ? "" : FROZEN + "=false")
        .with(sort instanceof List<?> keys && keys.contains(Index.BY_PLACE) ? SAME_REPLICAS : "")
        .postJson(body);
  }

  /** A search that may be refused, as one that sorts by the wrong field is. */
  SearchAnswer attempt(Map<String, ?> body, Deadline deadline) {
    boolean asksForFrozen = !lacksFrozen.get(() -> false);
    SearchAnswer given =
        http.ask(
            searching(body.get("sort"), Dsl.write(body)),
            deadline,
            sent -> {
              SearchAnswer answer = SearchAnswer.of(sent);
              return answer.isRefusal() || answer.lacksIndex() ? answer : answer.whole();
            });
    if (asksForFrozen && given.isRefusal() && given.reason().contains(FROZEN)) {
      lacksFrozen.set(true);
      return attempt(body, deadline);
    }
    return given;
  }

  SearchAnswer search(Map<String, ?> body, Deadline deadline) {
    return attempt(body, deadline).whole();
  }

  /** The first document that a query finds, with these parts of its source. */
  Optional<JsonNode> first(Object query, Object source, Deadline deadline) {
    return search(Map.of("query", query, "size", 1, "_source", source), deadline).hits().stream()
        .findFirst();
  }

  /** Empty if the user may not ask, or the server does not know the request. */
  Optional<JsonNode> get(String path, String parameters, Deadline deadline) {
    return http.ask(Request.below(path).with(parameters), deadline, Cluster::granted);
  }

  /** The same with a body, for one of the indices behind an alias or pattern. */
  Optional<JsonNode> post(String index, String path, Map<String, ?> body, Deadline deadline) {
    Request request =
        Request.near(node -> Addresses.below(root(node), Urls.encode(index) + "/" + path));
    return http.ask(request.postJson(Dsl.write(body)), deadline, Cluster::granted);
  }

  private static Optional<JsonNode> granted(HttpAnswer answer) {
    // The serverless form lacks some calls, and says that they are gone.
    return (answer.status() >= 400 && answer.status() <= 405) || answer.status() == 410
        ? Optional.empty()
        : Optional.of(answer.successful().json());
  }
}
