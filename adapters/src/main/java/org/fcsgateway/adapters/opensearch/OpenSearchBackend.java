package org.fcsgateway.adapters.opensearch;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.Call;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.PagedBackend;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.Secrets;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Urls;
import org.jspecify.annotations.Nullable;

/** One OpenSearch service. Its description is read when it first answers, and now and then anew. */
final class OpenSearchBackend extends PagedBackend {

  private final URI root;
  private final Place source;

  private final FirstIndex firstIndex;
  private final Optional<FeedService> configured;
  private final Fact<FeedService> described = new Fact<>(Learnt.LONG);

  OpenSearchBackend(BackendSettings settings, URI root, Place source, @Nullable FeedService known) {
    super(
        settings,
        new Http(settings.section(), List.of(root), Map.of(), secrets(settings.section())));
    this.root = root;
    this.source = source;
    configured = Optional.ofNullable(known);
    firstIndex = new FirstIndex(http);
  }

  private static Secrets secrets(Section section) {
    return new Secrets(
        section,
        Stream.<Key<?>>of(
                OpenSearchAdapter.DESCRIPTION, OpenSearchAdapter.TEMPLATE, OpenSearchAdapter.URL)
            .flatMap(key -> section.find(key).stream())
            .map(String::valueOf)
            .toList());
  }

  @Override
  public void verify(Deadline deadline) {
    try {
      FeedService service = service(deadline);
      service.syntax().check(settings);
      if (service.is(Preset.OMEGA)) {
        checkDatabase(service, deadline);
      }
    } catch (Unusable e) {
      source.reject(e.advice());
    }
  }

  private FeedService service(Deadline deadline) {
    return configured.orElseGet(() -> described.get(() -> describe(deadline)));
  }

  private FeedService describe(Deadline deadline) {
    String address = Urls.mend(settings.section().get(OpenSearchAdapter.DESCRIPTION));
    FeedService service =
        FeedService.of(
            ServiceDescription.read(http.get(address, deadline).successful().xml(), address),
            settings);
    if (!Addresses.isSameService(root, service.template().root())) {
      throw new Unusable(
          "sends searches to another host or port. If that is right, give this instead: template: "
              + service.template().text());
    }
    return service;
  }

  @Override
  public Way way(Search search, Deadline deadline) {
    return service(deadline).paging();
  }

  @Override
  protected Request request(Fetch fetch) {
    FeedService service = service(fetch.deadline());
    String query = service.syntax().write(fetch.search(), settings.match());
    int shift = mayCountFromZero(service) ? shift(service, query, fetch.deadline()) : 0;
    String address = service.address(query, fetch.offset() + shift, fetch.size(), counted(fetch));
    String[] parts = address.split("\\?", 2);
    return service.description().posts() && parts.length == 2
        ? Request.to(parts[0]).postForm(parts[1])
        : Request.to(address);
  }

  private int shift(FeedService service, String query, Deadline deadline) {
    try {
      return firstIndex.shift(offset -> service.address(query, offset, 2, 0), deadline);
    } catch (BackendFailure e) {
      if (!settings.section().has(BackendSettings.ROUTE)) {
        throw e;
      }
      return 0; // A centre's own route may reach the service with searches alone.
    }
  }

  private boolean mayCountFromZero(FeedService service) {
    Section section = settings.section();
    return service.paging() == Way.BY_OFFSET
        && service.preset().isEmpty()
        && service.description().indexOffset() == 1
        && !service.description().posts()
        && !section.has(OpenSearchAdapter.INDEX_OFFSET);
  }

  /** Reaches past the stretch, so that a stretch past the end always comes with an exact total. */
  private long counted(Fetch fetch) {
    return Math.max(
            Math.min(settings.section().get(BackendSettings.COUNT_LIMIT), 1 << 30),
            fetch.offset() + fetch.size())
        + 1;
  }

  @Override
  protected Batch read(HttpAnswer answer, Call call) {
    Fetch fetch = call.fetch();
    FeedService service = service(fetch.deadline());

    if (answer.status() == 404 && fetch.offset() > 0) {
      return page(List.of(), Optional.empty()); // As WordPress answers past its last page.
    }
    FeedAnswer feed = FeedAnswer.read(answer);
    List<XdmNode> entries = feed.entries();
    boolean exact = true;

    if (service.is(Preset.OMEGA)) {
      long total =
          feed.total().orElseThrow(() -> new BackendFailure("its feed has no totalResults"));
      if (total == 0) {
        checkDatabase(service, fetch.deadline());
      }
      exact = total < counted(fetch);

    } else if (service.is(Preset.KIWIX)) {
      // Its index knows how many records have one word, and guesses for several.
      exact = fetch.search().query() instanceof Query.Clause && fetch.search().scope().isEmpty();
    }
    Count.Precision precision = exact ? feed.precision() : Count.Precision.ESTIMATE;
    URI base = URI.create(service.address("", 0, 1, 0).replaceFirst("\\?.*", ""));
    TextMatcher matcher = new TextMatcher(fetch.search().query());
    return page(
        Records.read(settings.stylesheet(), entries, base).stream()
            .map(candidate -> showingTheHit(candidate, matcher))
            .toList(),
        feed.total().map(total -> new Count(total, precision)));
  }

  /** Puts the title before a text that does not show why the record was found. */
  private Candidate showingTheHit(Candidate candidate, TextMatcher matcher) {
    if (settings.match() == BackendSettings.Match.EXACT
        || !candidate.highlights().isEmpty()
        || !matcher.marks(Characters.nfc(candidate.text())).isEmpty()) {
      return candidate;
    }
    return candidate.fields().values("title").stream()
        .filter(title -> !matcher.marks(Characters.nfc(title)).isEmpty())
        .findFirst()
        .map(title -> Candidate.of(title + "\n\n" + candidate.text(), candidate.fields()))
        .orElse(candidate);
  }

  /**
   * Omega hides an error behind an empty feed. A search for all records but those of a filter shows
   * it.
   */
  private void checkDatabase(FeedService service, Deadline deadline) {
    String everything = service.address("", 0, 1, 1) + "&N=XNOSUCHTERM";
    if (FeedAnswer.read(http.get(everything, deadline)).entries().isEmpty()) {
      throw new BackendFailure(
          "Omega finds no record at all, so its database is missing, unreadable or empty");
    }
  }
}
