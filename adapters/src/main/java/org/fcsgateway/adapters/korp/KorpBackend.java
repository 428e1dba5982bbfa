package org.fcsgateway.adapters.korp;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.Lookups;
import org.fcsgateway.adapters.corpus.Mismatch;
import org.fcsgateway.adapters.corpus.cwb.Contents;
import org.fcsgateway.adapters.corpus.cwb.CqpWriter;
import org.fcsgateway.adapters.corpus.cwb.CwbSettings;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.tokens.Layers;

/** The steps of {@code routes/korp.yaml}. */
final class KorpBackend implements Backend {
  private static final String GROUPS = "groups";
  private static final String GROUP = "group";

  private final Section section;
  private final CorpusSettings settings;
  private final Api api;
  private final Lookups<OptionalLong> lookups = new Lookups<>();
  private volatile List<Corpus> corpora = List.of();

  KorpBackend(Section section, CorpusSettings settings) {
    this.section = section;
    this.settings = settings;
    api = new Api(new Http(section, section.get(KorpAdapter.URL)), section.get(KorpAdapter.URL));
  }

  @Override
  public Map<String, Object> beans() {

    Processor read = exchange -> exchange.getMessage().setBody(groups(exchange).batch());
    return api.http()
        .beans(
            Map.of(
                "translate",
                (Processor) this::translate,
                "ask",
                (Processor) this::ask,
                "collect",
                (Processor) this::collect,
                "read",
                read));
  }

  private void translate(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    List<CqpWriter> writers =
        corpora(fetch.deadline()).stream()
            .map(
                corpus ->
                    Contents.cached(
                        corpus, lookups, query -> api.firstMatch(corpus, query, fetch.deadline())))
            .map(contents -> new CqpWriter(contents, settings))
            .toList();
    Groups groups = new Groups(fetch, settings, writers, section.get(KorpAdapter.PAGE_SIZE));
    exchange.setProperty(GROUPS, groups);
    exchange.getMessage().setBody(groups);
  }

  private void ask(Exchange exchange) {
    Groups.Group group = exchange.getMessage().getBody(Groups.Group.class);
    exchange.setProperty(GROUP, group);
    Http.submit(exchange, api.command("query"), groups(exchange).form(group));
  }

  private void collect(Exchange exchange) {
    groups(exchange)
        .collect(
            exchange.getProperty(GROUP, Groups.Group.class),
            Api.read(HttpAnswer.of(exchange)),
            api);
  }

  private static Groups groups(Exchange exchange) {
    return exchange.getProperty(GROUPS, Groups.class);
  }

  /**
   * Korp answers a query on an unknown attribute with no hits, so nothing is searched before this
   * check.
   */
  private List<Corpus> corpora(Deadline deadline) {
    if (corpora.isEmpty()) {
      CwbSettings.checkVersion(api.cqpVersion(deadline), section.place(KorpAdapter.URL));
      settings.check().names(api.names(deadline));
      List<Corpus> described = api.describe(settings.names(), deadline);
      settings.check().attributes(described);
      settings.check().each(described, new EncodingCheck(api, deadline)::complaint);
      corpora = described;
    }
    return corpora;
  }

  @Override
  public void verify(Deadline deadline) {
    try {
      corpora(deadline);
    } catch (Mismatch noted) {
      // Each complaint stands at its line already.
    }
  }

  @Override
  public Layers layers() {
    return settings.layers();
  }

  @Override
  public Set<Ability> abilities() {
    return CqpWriter.ABILITIES;
  }

  @Override
  public Optional<Filter> without(Filter scope, Filter restricted) {
    return settings.without(scope, restricted);
  }

  @Override
  public Optional<Predicate<Fields>> membership(Filter restricted) {
    return Optional.of(settings.membership(restricted));
  }

  @Override
  public void close() {
    api.http().close();
  }
}
