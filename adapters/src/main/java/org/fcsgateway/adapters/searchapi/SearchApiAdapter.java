package org.fcsgateway.adapters.searchapi;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.Secrets;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.form.RequestTemplate;
import org.fcsgateway.adapters.searchapi.form.SearchForm;
import org.fcsgateway.adapters.searchapi.form.SitePreset;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;

/**
 * {@code type: http}: any search API or form, described by its address and the paths in its
 * answers.
 */
public final class SearchApiAdapter implements Adapter {
  @Override
  public String type() {
    return "http";
  }

  @Override
  public List<Key<?>> keys() {
    return ApiKeys.ALL;
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.BACKEND;
  }

  /** Hits are exact by default where the gateway can see every record whole. */
  @Override
  public Optional<Node.Mapping> complete(Node.Mapping written, Place place) {
    return SitePreset.applyTo(written, place)
        .map(
            all -> {
              boolean seesAll =
                  all.find(ApiKeys.ALL_RECORDS.name()).isPresent()
                      && all.find(ApiKeys.WHOLE_TEXT.name()).isPresent()
                      && SitePreset.scalar(all, ApiKeys.WHOLE_TEXT.name())
                          .filter(value -> ApiKeys.says(false, value))
                          .isEmpty();
              return seesAll
                  ? all.withDefault(
                      BackendSettings.MATCH.name(), new Node.Scalar(all.line(), "exact"))
                  : all;
            });
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    Section section = settings.section();
    Optional<SearchForm> search = SearchForm.search(section);
    Optional<SearchForm> listing = search.flatMap(any -> SearchForm.listing(section));
    if (search.isEmpty() || listing.isEmpty()) {
      return Optional.empty();
    }
    new KeyCheck(settings, search.get(), listing.get()).run();
    String url = section.get(ApiKeys.URL);
    URI root = RequestTemplate.root(url).orElseThrow();
    List<String> addresses = new ArrayList<>(search.get().template().texts());
    addresses.addAll(listing.get().template().texts());
    section.find(ApiKeys.WHOLE_TEXT).ifPresent(own -> addresses.add(own.get(ApiKeys.URL)));
    Http http = new Http(section, List.of(root), Map.of(), new Secrets(section, addresses));
    return Optional.of(
        new SearchApiBackend(
            settings,
            search.get(),
            listing.get(),
            http,
            new Host(root, new Secrets(section, List.of(url)))));
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Http.probe(lead, (http, address) -> new PresetGuesser(http, lead).find(address));
  }

  @Override
  public Optional<Draft> guess(Lead lead) {
    return Http.probe(lead, (http, address) -> new ApiGuesser(http, lead, address).guess());
  }
}
