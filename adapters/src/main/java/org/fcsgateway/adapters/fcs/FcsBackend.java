package org.fcsgateway.adapters.fcs;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.SruRecord;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Offer;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.tokens.Layers;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The steps of {@code routes/fcs.yaml}. */
final class FcsBackend implements Backend {
  private static final Logger LOG = LoggerFactory.getLogger(FcsBackend.class);

  /** The exchange property that is true while only the count is asked for. */
  private static final String COUNTING = "counting";

  private final BackendSettings settings;
  private final URI url;
  private final Http http;
  private volatile @Nullable Upstream known;

  FcsBackend(BackendSettings settings) {
    this.settings = settings;
    url = settings.section().get(FcsAdapter.URL);
    http = new Http(settings.section(), url);
  }

  @Override
  public Map<String, Object> beans() {
    return http.beans(
        Map.of("translate", (Processor) this::translate, "read", (Processor) this::read));
  }

  private void translate(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    Search search = fetch.search();
    Upstream upstream = upstream(fetch.deadline());
    Map<String, Object> form = new LinkedHashMap<>();
    if (!upstream.version().equals("2.0")) {
      form.put("operation", "searchRetrieve");
      form.put("version", upstream.version());
    }
    if (search.query() instanceof Query.Advanced advanced) {
      form.put("queryType", "fcs");
      form.put("query", advanced.source());
    } else if (search.query() instanceof Query.Lex lex) {
      form.put("queryType", "lex");
      form.put("query", lex.source());
      form.put(
          "x-fcs-lex-fields",
          lex.asked().isEmpty()
              ? ""
              : Stream.concat(Stream.of(LexField.LEMMA), lex.asked().stream())
                  .distinct()
                  .map(LexField::word)
                  .collect(joining(",")));
    } else {
      form.put("query", CqlWriter.of(upstream.version()).write(search.query()));
    }
    // Not each endpoint takes a page of no records, or one whose end needs more than 32 bits.
    boolean counting = isCounting(exchange);
    form.put("startRecord", counting ? 1 : fetch.offset() + 1);
    form.put(
        "maximumRecords",
        counting ? 1 : Math.min(fetch.size(), settings.section().get(FcsAdapter.PAGE_SIZE)));
    form.put("recordSchema", upstream.schema());
    form.put(
        upstream.isLegacy() ? "x-cmd-context" : "x-fcs-context",
        String.join(",", Contexts.pids(search.scope(), upstream)));
    form.put(
        "x-fcs-dataviews",
        Stream.concat(
                search.views().stream()
                    .filter(view -> !view.isDefault() && upstream.views().contains(view))
                    .map(View::id),
                upstream
                    .advancedOnRequest()
                    .filter(id -> search.query() instanceof Query.Advanced)
                    .stream())
            .collect(joining(",")));
    form.values().removeIf(""::equals);
    exchange.getMessage().removeHeaders("*");
    Http.submit(exchange, url, Http.form(form));
  }

  private static boolean isCounting(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    return fetch.size() == 0
        || fetch.offset() > Integer.MAX_VALUE / 2
        || exchange.getProperty(COUNTING) != null;
  }

  private void read(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    SruResponse response = SruResponse.read(HttpAnswer.of(exchange));
    boolean counting = isCounting(exchange);
    if (!counting && fetch.offset() > 0 && response.says(61) && response.count().orElse(0) == 0) {
      exchange.setProperty(COUNTING, true);
      return;
    }
    List<Diagnostic> diagnostics = UpstreamDiagnostics.of(response);
    List<SruRecord> records = counting ? List.of() : response.recordsFrom(fetch.offset());
    Optional<Count> total = response.total();
    boolean more = response.hasMoreAfter(fetch, records.size());
    if (more && records.isEmpty() && fetch.offset() == 0 && fetch.size() > 0) {
      throw new BackendFailure(
          "it counts " + response.count().orElse(0) + " records, but sends none");
    }
    exchange.getMessage().setBody(new Batch.Listed(candidates(records), more, total, diagnostics));
    exchange.setProperty("answered", true);
  }

  private List<Candidate> candidates(List<SruRecord> records) {
    Iterator<Candidate> read =
        Records.read(
                settings.stylesheet(),
                records.stream().map(SruRecord::data).filter(Objects::nonNull).toList(),
                url)
            .iterator();
    List<Candidate> candidates = new ArrayList<>();
    for (SruRecord record : records) {
      Candidate candidate = record.data() == null ? null : read.next();
      if (candidate == null || candidate.text().isBlank()) {
        LOG.warn(
            "Backend \"{}\" has a record that cannot be read: {}",
            settings.name(),
            candidate == null ? record.trouble() : "it has no Hits or KWIC view");
        candidate =
            Records.missing(
                Code.RECORD_FAILED.with(null, "The endpoint could not deliver this record."));
      }
      candidates.add(candidate);
    }
    return candidates;
  }

  private Upstream upstream(Deadline deadline) {
    Upstream upstream = known;
    return upstream == null ? discover(deadline) : upstream;
  }

  private Upstream discover(Deadline deadline) {
    Upstream upstream = new Discovery(http, url, settings.name(), deadline).run();
    known = upstream;
    return upstream;
  }

  @Override
  public void verify(Deadline deadline) {
    Upstream upstream = discover(deadline);
    List<String> listed =
        upstream.resources().stream().flatMap(Resource::tree).map(Resource::pid).toList();
    settings
        .filters()
        .forEach(
            (filter, place) ->
                Contexts.named(filter).stream()
                    .filter(pid -> upstream.find(pid).isEmpty())
                    .forEach(
                        pid ->
                            place.reject(
                                "names "
                                    + pid
                                    + ", which the endpoint does not list. "
                                    + Problems.hint(
                                        pid,
                                        listed.subList(0, Math.min(20, listed.size())),
                                        "It lists"))));
  }

  @Override
  public List<Resource> resources(Deadline deadline) {
    Set<String> before = Optional.ofNullable(known).map(Upstream::restricted).orElse(Set.of());
    Upstream upstream = discover(deadline);
    if (!upstream.restricted().equals(before)) {
      leftOut(upstream)
          .ifPresent(warning -> LOG.warn("Backend \"{}\": {}", settings.name(), warning));
    }
    return upstream.open();
  }

  private static Optional<String> leftOut(Upstream upstream) {
    return Optional.of(upstream.restricted())
        .filter(pids -> !pids.isEmpty())
        .map(
            pids ->
                "These resources need a login, and are not imported: "
                    + String.join(", ", pids)
                    + ".");
  }

  @Override
  public List<String> advice(Deadline deadline) {
    return leftOut(upstream(deadline)).stream().toList();
  }

  @Override
  public Optional<Offer> offer(Resource resource) {
    Upstream upstream = known;
    if (upstream == null) {
      return Optional.empty();
    }
    return Contexts.meant(resource.filter(), upstream).stream()
        .flatMap(pid -> upstream.find(pid).stream())
        .map(upstream.offers()::get)
        .filter(Objects::nonNull)
        .reduce(Offer::plus);
  }

  @Override
  public Optional<String> adviceOn(List<Resource> lineage) {
    Upstream upstream = known;
    Resource resource = lineage.get(0);
    if (upstream == null
        || !resource.children().isEmpty()
        || Contexts.scope(lineage).clauses().isEmpty()
        || upstream.find(resource.pid()).isPresent()
        || upstream.find(Discovery.MADE_UP + Urls.encode(settings.name())).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        "The endpoint does not list "
            + resource.pid()
            + ", so that resource stands for "
            + (Contexts.pids(List.of(Contexts.scope(lineage)), upstream).isEmpty()
                ? "the whole endpoint"
                : "all of its parent")
            + ". Correct the PID, or name the endpoint's own in \"filter\".");
  }

  @Override
  public Filter scope(List<Resource> lineage) {
    return Contexts.scope(lineage);
  }

  @Override
  public Optional<URI> endpoint() {
    return Optional.of(url);
  }

  @Override
  public Layers layers() {
    return Optional.ofNullable(known).map(Upstream::layers).orElse(Layers.NONE);
  }

  @Override
  public Optional<Dictionary> dictionary() {
    return Optional.ofNullable(known).flatMap(Upstream::dictionary);
  }

  @Override
  public List<View> views() {
    return Optional.ofNullable(known).map(Upstream::views).orElse(List.of());
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.PROXIMITY);
  }

  @Override
  public void close() {
    http.close();
  }
}
