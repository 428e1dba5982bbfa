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
import org.fcsgateway.adapters.http.Call;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.HttpBackend;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.SruRecord;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Ability;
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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Another FCS endpoint. */
final class FcsBackend extends HttpBackend {
  private static final Logger LOG = LoggerFactory.getLogger(FcsBackend.class);

  private final BackendSettings settings;
  private final URI url;

  private final Fact<Upstream> known = new Fact<>(Learnt.LONG);

  FcsBackend(BackendSettings settings) {
    super(new Http(settings.section(), settings.section().get(FcsAdapter.URL)));
    this.settings = settings;
    url = settings.section().get(FcsAdapter.URL);
  }

  @Override
  protected Request request(Fetch fetch) {
    return request(fetch, isCounting(fetch));
  }

  private Request request(Fetch fetch, boolean counting) {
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
    return Request.to(url).submit(Addresses.form(form));
  }

  /** Not each endpoint takes a page of no records, or one whose end needs more than 32 bits. */
  private static boolean isCounting(Fetch fetch) {
    return fetch.size() == 0 || fetch.offset() > Integer.MAX_VALUE / 2;
  }

  @Override
  protected Batch read(HttpAnswer answer, Call call) {
    Fetch fetch = call.fetch();
    SruResponse response = SruResponse.read(answer);
    boolean counting = isCounting(fetch);
    if (!counting && fetch.offset() > 0 && response.says(61) && response.count().orElse(0) == 0) {
      // A page past the end has come without a count.
      counting = true;
      response = SruResponse.read(call.followUp(request(fetch, true)));
    }
    List<Diagnostic> diagnostics = UpstreamDiagnostics.of(response);
    List<SruRecord> records = counting ? List.of() : response.recordsFrom(fetch.offset());
    Optional<Count> total = response.total();
    boolean more = response.hasMoreAfter(fetch, records.size());
    if (more && records.isEmpty() && fetch.offset() == 0 && fetch.size() > 0) {
      throw new BackendFailure(
          "it counts " + response.count().orElse(0) + " records, but sends none");
    }
    return new Batch.Listed(candidates(records), more, total, diagnostics);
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
    return known.get(() -> discover(deadline));
  }

  private Upstream discover(Deadline deadline) {
    return known.set(new Discovery(http, url, settings.name(), deadline).run());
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
    Set<String> before = known.latest().map(Upstream::restricted).orElse(Set.of());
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
    Upstream upstream = known.latest().orElse(null);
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
    Upstream upstream = known.latest().orElse(null);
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
    return known.latest().map(Upstream::layers).orElse(Layers.NONE);
  }

  @Override
  public Optional<Dictionary> dictionary() {
    return known.latest().flatMap(Upstream::dictionary);
  }

  @Override
  public List<View> views() {
    return known.latest().map(Upstream::views).orElse(List.of());
  }

  @Override
  public Set<Ability> abilities() {
    return Set.of(Ability.PROXIMITY);
  }
}
