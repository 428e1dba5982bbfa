package org.fcsgateway.adapters.fcs;

import java.net.URI;
import java.net.URL;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.sruclient.SruAddress;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.tokens.Layers;

/** {@code type: fcs}: another FCS endpoint, of any generation. */
public final class FcsAdapter implements Adapter {
  static final Key<URI> URL = Key.required("url", Shapes.HTTP_URL, "The endpoint's address.");
  static final Key<Integer> PAGE_SIZE =
      Key.withDefault(
          "page-size",
          Shapes.integer(1, 1000),
          "250",
          "How many records to ask for at most in one call.");

  @Override
  public String type() {
    return "fcs";
  }

  @Override
  public List<Key<?>> keys() {
    return Stream.concat(Stream.of(URL, PAGE_SIZE), Http.KEYS.stream()).toList();
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.BACKEND;
  }

  @Override
  public boolean listsResources() {
    return true;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    settings
        .filters()
        .forEach(
            (filter, place) -> {
              if (!Set.of(Contexts.PID).containsAll(filter.values().keySet())) {
                place.reject(
                    "can only name resources of the other endpoint, as in \"filter: hdl:4711/1\".");
              }
            });
    return settings.requires(
            BackendSettings.Match.BACKEND, "the other endpoint decides what is a hit")
        ? Optional.of(new FcsBackend(settings))
        : Optional.empty();
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Http.probe(
        lead,
        (http, address) -> {
          URI url = SruAddress.base(address);
          Upstream upstream = new Discovery(http, url, "endpoint", lead.deadline()).run();
          // A plain SRU service has neither a schema of FCS nor resources to scan.
          boolean plain =
              upstream.schema().isEmpty()
                  && upstream.resources().get(0).pid().startsWith(Discovery.MADE_UP);
          return plain
              ? Optional.empty()
              : Optional.of(
                  new Draft()
                      .titled(upstream.title())
                      .set(URL, url.toString())
                      .note(
                          "It speaks "
                              + (upstream.isLegacy()
                                  ? "legacy FCS"
                                  : "FCS over SRU " + upstream.version())
                              + ", and lists its resources itself.")
                      .saw("Resources", upstream.resources().stream().map(Resource::pid).toList())
                      .saw(
                          "Layers",
                          upstream.layers().all().stream().map(Layers.Layer::name).toList()));
        });
  }
}
