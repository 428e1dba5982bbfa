package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** The answer to a search. */
record SearchAnswer(HttpAnswer http, JsonNode json) {
  static SearchAnswer of(HttpAnswer http) {
    return new SearchAnswer(http, http.json());
  }

  /** Whether the fault lies with the request, so that no other node would do better. */
  boolean isRefusal() {
    return http.status() == 400;
  }

  boolean lacksIndex() {
    return json.at("/error/type").asText().equals("index_not_found_exception")
        || (http.isSuccess() && json.at("/_shards/total").asInt(-1) == 0);
  }

  /** The server's words for an error. */
  String reason() {
    JsonNode error = json.path("error");
    return error.at("/root_cause/0/reason").asText(error.path("reason").asText(error.asText()));
  }

  /**
   * This answer, unless it is an error or covers only a part of the index. Those come with HTTP
   * 200.
   */
  SearchAnswer whole() {
    if (json.has("error") && http.status() != 401 && http.status() != 403) {
      throw new BackendFailure("it answers HTTP " + http.status() + ": " + reason());
    }
    http.successful();
    JsonNode shards = json.path("_shards");
    if (json.path("timed_out").asBoolean() || json.path("terminated_early").asBoolean()) {
      throw new BackendFailure("it has ended the search before it was complete");
    }
    if (lacksIndex()) {
      throw new BackendFailure("its address names no index");
    }
    if (shards.path("failed").asInt() > 0
        || shards.path("successful").asInt() < shards.path("total").asInt()
        || Stream.of("skipped", "partial", "failed")
            .anyMatch(state -> json.path("_clusters").path(state).asInt() > 0)) {
      throw new BackendFailure(
          ("it has searched only a part of the index. "
                  + shards.at("/failures/0/reason/reason").asText())
              .strip());
    }
    if (!json.at("/hits/hits").isArray()) {
      throw new BackendFailure("its answer lacks the list of hits");
    }
    return this;
  }

  List<JsonNode> hits() {
    return json.at("/hits/hits").valueStream().toList();
  }

  /** Before version 7 the total is a plain number. */
  Count total() {
    JsonNode total = json.at("/hits/total");
    JsonNode value = total.isObject() ? total.path("value") : total;
    if (!value.isIntegralNumber() || value.asLong() < 0) {
      throw new BackendFailure("its answer lacks the total");
    }
    return !total.isObject() || total.path("relation").asText().equals("eq")
        ? Count.exact(value.asLong())
        : Count.minimum(value.asLong());
  }
}
