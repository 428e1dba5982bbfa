package org.fcsgateway.adapters.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Section;

/** The addresses of one collection. Searches stay with a node until it fails. */
final class Nodes implements AutoCloseable {
  private final List<URI> all;
  private final Http http;
  private final AtomicInteger preferred = new AtomicInteger();

  Nodes(Section section) {
    all =
        section.get(SolrAdapter.URL).stream()
            .map(url -> URI.create(url.toString().replaceFirst("/(select|query)/?(\\?.*)?$", "")))
            .toList();
    http = new Http(section, all);
  }

  Http http() {
    return http;
  }

  int size() {
    return all.size();
  }

  int current() {
    return preferred.get();
  }

  URI address(int node, String path) {
    return Http.below(all.get(node % all.size()), path);
  }

  /** Of several searches that fail on one node, only the first moves on. */
  void leave(int node) {
    preferred.compareAndSet(node % all.size(), (node + 1) % all.size());
  }

  /** Asks the first node that answers, outside the route. Empty if it refuses the request. */
  Optional<JsonNode> get(String path, Map<String, ?> parameters, Deadline deadline) {
    for (int node = current(), last = node + all.size() - 1; ; node++) {
      try {
        HttpAnswer answer =
            http.fetch(
                Http.address(address(node, path), "wt=json&" + Http.form(parameters)), deadline);
        return answer.status() == 400 || answer.status() == 403
            ? Optional.empty()
            : Optional.of(read(answer));
      } catch (BackendFailure e) {
        leave(node);
        if (node == last || deadline.isOver()) {
          throw e;
        }
      }
    }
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

  @Override
  public void close() {
    http.close();
  }
}
