package org.fcsgateway.adapters.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Section;

/** Look-ups in a collection. */
record SolrApi(Http http) {
  static Http connect(Section section) {
    List<URI> nodes =
        section.get(SolrAdapter.URL).stream()
            .map(url -> URI.create(url.toString().replaceFirst("/(select|query)/?(\\?.*)?$", "")))
            .toList();
    return new Http(section, nodes, Map.of());
  }

  /** Asks the first node that answers. Empty if it refuses the request. */
  Optional<JsonNode> get(String path, Map<String, ?> parameters, Deadline deadline) {
    return http.ask(
        Request.below(path).with("wt=json").with(parameters),
        deadline,
        answer ->
            answer.status() == 400 || answer.status() == 403
                ? Optional.empty()
                : Optional.of(read(answer)));
  }

  static JsonNode read(HttpAnswer answer) {
    JsonNode json = answer.json();
    if (json.has("error")) {
      throw new BackendFailure(
          "it answers HTTP " + answer.status() + ": " + json.path("error").path("msg").asText());
    }
    answer.successful();
    return json;
  }
}
