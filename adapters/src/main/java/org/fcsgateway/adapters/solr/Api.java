package org.fcsgateway.adapters.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Nodes;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Section;

/** Calls to a collection outside the route. */
record Api(Nodes nodes) {
  static Api of(Section section) {
    List<URI> all =
        section.get(SolrAdapter.URL).stream()
            .map(url -> URI.create(url.toString().replaceFirst("/(select|query)/?(\\?.*)?$", "")))
            .toList();
    return new Api(new Nodes(all, new Http(section, all)));
  }

  /** Asks the first node that answers. Empty if it refuses the request. */
  Optional<JsonNode> get(String path, Map<String, ?> parameters, Deadline deadline) {
    return nodes.ask(
        deadline,
        node -> {
          HttpAnswer answer =
              nodes
                  .http()
                  .fetch(
                      Http.address(Http.below(node, path), "wt=json&" + Http.form(parameters)),
                      deadline);
          return answer.status() == 400 || answer.status() == 403
              ? Optional.empty()
              : Optional.of(read(answer));
        });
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
