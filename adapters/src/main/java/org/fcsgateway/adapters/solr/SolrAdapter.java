package org.fcsgateway.adapters.solr;

import java.net.URI;
import java.net.URL;
import java.util.List;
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
import org.fcsgateway.core.settings.Shapes;

/** {@code type: solr}: a core of one Solr, or a SolrCloud collection. */
public final class SolrAdapter implements Adapter {
  static final Key<List<URI>> URL =
      Key.required(
          "url",
          Shapes.listOf(Shapes.HTTP_URL),
          "The collection's address, such as http://localhost:8983/solr/letters, or its address on each node.");
  static final Key<String> TEXT =
      Key.withDefault("text", Shapes.TEXT, "text", "The stored field that holds the text.");
  static final Key<String> SEARCH_FIELD =
      Key.optional(
          "search-field",
          Shapes.TEXT,
          "The indexed field that the text is copied to, if it is not indexed itself. Default: that of text.");

  @Override
  public String type() {
    return "solr";
  }

  @Override
  public List<Key<?>> keys() {
    return Stream.concat(Stream.of(URL, TEXT, SEARCH_FIELD, LexMapping.KEY), Http.KEYS.stream())
        .toList();
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.EXACT;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    return Optional.of(new SolrBackend(settings));
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Http.probe(lead, (http, address) -> new CoreGuesser(http, lead).find(address));
  }
}
