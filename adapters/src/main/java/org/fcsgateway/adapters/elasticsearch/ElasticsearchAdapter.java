package org.fcsgateway.adapters.elasticsearch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URL;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;

/** {@code type: elasticsearch}: an index, alias or index pattern of Elasticsearch or OpenSearch. */
public final class ElasticsearchAdapter implements Adapter {
  static final Key<List<URI>> URL =
      Key.required(
          "url",
          Shapes.listOf(Shapes.HTTP_URL),
          "The index's address, such as http://localhost:9200/letters, or its address on each node.");
  static final Key<String> TEXT =
      Key.withDefault("text", Shapes.TEXT, "text", "The field that holds the text.");
  static final Key<String> API_KEY =
      Key.optional(
          "api-key", Shapes.TEXT, "An API key, encoded or as ID:KEY, best as ${VARIABLE}.");

  @Override
  public String type() {
    return "elasticsearch";
  }

  @Override
  public List<Key<?>> keys() {
    return Stream.concat(Stream.of(URL, TEXT, API_KEY, LexMapping.KEY), Http.KEYS.stream())
        .toList();
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.EXACT;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    Section section = settings.section();
    List<URI> urls = section.get(URL).stream().map(Cluster::withoutAction).toList();
    if (urls.isEmpty() || urls.stream().anyMatch(url -> Cluster.index(url).isEmpty())) {
      return section
          .place(URL)
          .reject("must end with an index, alias or pattern, as in http://localhost:9200/letters.");
    }
    if (urls.stream().map(Cluster::index).distinct().count() > 1) {
      return section
          .place(URL)
          .reject(
              "must name the same index on each node. To search several indices, join their names with commas.");
    }
    Optional<String> key = section.find(API_KEY).map(String::strip);
    if (key.isPresent()
        && Http.KEYS.stream()
            .anyMatch(other -> other.name().equals("user") && section.has(other))) {
      return section.place(API_KEY).reject("cannot stand beside \"user\". Remove one of them.");
    }
    if (key.isPresent() && !key.get().matches("[!-~]+")) {
      return section
          .place(API_KEY)
          .reject("must be the key alone, without spaces or the word ApiKey.");
    }
    Map<String, String> headers =
        key.map(
                given ->
                    given.contains(":")
                        ? Base64.getEncoder().encodeToString(given.getBytes(UTF_8))
                        : given)
            .map(encoded -> Map.of("Authorization", "ApiKey " + encoded))
            .orElse(Map.of());
    return Optional.of(
        new ElasticsearchBackend(settings, new Cluster(new Http(section, urls, headers))));
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Http.probe(lead, (http, address) -> new IndexGuesser(http, lead).guess(address));
  }
}
