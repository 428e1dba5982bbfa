package org.fcsgateway.adapters.oai;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.backend.FileKeys;
import org.fcsgateway.adapters.documents.backend.StockAdapter;
import org.fcsgateway.adapters.documents.making.FoundLayer;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.client.Clients;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;

/** {@code type: oai-pmh}: the files in a repository. */
public final class OaiAdapter extends StockAdapter {
  @Override
  public String type() {
    return "oai-pmh";
  }

  @Override
  public List<Key<?>> keys() {
    return OaiKeys.OWN;
  }

  @Override
  public boolean listsResources() {
    return true;
  }

  @Override
  public Optional<Node.Mapping> complete(Node.Mapping written, Place place, Path snapshots) {
    return FileKeys.withSnapshot(complete(written), place, snapshots)
        .map(OaiAdapter::withDefaults)
        .map(OaiAdapter::withRedirects);
  }

  /**
   * No file is there to look at before the first harvest, so it has all that files can have by
   * themselves.
   */
  private static Node.Mapping withDefaults(Node.Mapping given) {
    String lex = LexMapping.KEY.name();
    Node.Mapping all = given.says(lex, "false") ? given.without(lex) : given;
    Map<String, String> layers = new LinkedHashMap<>();
    if (all.find(lex).isEmpty()) {
      Stream.of(FoundLayer.values()).forEach(layer -> layers.put(layer.layer(), layer.field()));
    }
    Map<String, String> indexes = new LinkedHashMap<>();
    FileKeys.INDEXES.forEach(index -> indexes.put(index.getKey(), index.getValue()));
    return all.withDefaults(FileKeys.LAYERS.name(), layers)
        .withDefaults(BackendSettings.INDEXES.name(), indexes)
        .withDefault(
            BackendSettings.LINK.name(),
            new Node.Scalar(given.line(), "{" + RepositoryItem.LANDING_PAGE + "}"))
        // A page of a hundred whole records takes a repository a while.
        .withDefault(BackendSettings.TIMEOUT.name(), new Node.Scalar(given.line(), "60s"));
  }

  /** A host that files may come from is one that a download may be sent on to. */
  private static Node.Mapping withRedirects(Node.Mapping given) {
    String redirects = Clients.ALLOW_REDIRECTS.name();
    List<Node> hosts =
        Stream.of(OaiKeys.HOSTS.name(), redirects)
            .flatMap(key -> given.find(key).stream())
            .flatMap(
                entry ->
                    entry.value() instanceof Node.Sequence list
                        ? list.items().stream()
                        : Stream.of(entry.value()))
            .toList();
    Node.Entry both =
        new Node.Entry(given.line(), redirects, new Node.Sequence(given.line(), hosts));
    return hosts.isEmpty()
        ? given
        : new Node.Mapping(
            given.line(),
            Stream.concat(given.without(redirects).entries().stream(), Stream.of(both)).toList());
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    Section section = settings.section();
    if (!section.has(OaiKeys.ITEMS) && !section.has(OaiKeys.SETS)) {
      return section
          .place()
          .reject(
              "needs \"items\" or \"sets\", since only what you choose is published. \"fcs-gateway init ADDRESS\" lists what there is.");
    }
    return FileKeys.areSound(settings) ? Optional.of(new OaiBackend(settings)) : Optional.empty();
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Http.probe(
        lead,
        (http, address) ->
            RepositoryProposal.at(lead, http, address).map(RepositoryProposal::write));
  }
}
