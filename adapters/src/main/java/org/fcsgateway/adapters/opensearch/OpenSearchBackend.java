package org.fcsgateway.adapters.opensearch;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.sf.saxon.s9api.XdmNode;
import org.apache.camel.Exchange;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.paging.Page;
import org.fcsgateway.adapters.paging.PagedService;
import org.fcsgateway.adapters.paging.Pager;
import org.fcsgateway.adapters.paging.Stretch;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Urls;
import org.jspecify.annotations.Nullable;

/** One OpenSearch service. Its description is read when it first answers. */
final class OpenSearchBackend implements Backend, PagedService {
  private final BackendSettings settings;
  private final URI root;
  private final Place source;
  private final Http http;
  private final FirstIndex firstIndex;
  private volatile @Nullable FeedService known;

  OpenSearchBackend(BackendSettings settings, URI root, Place source, @Nullable FeedService known) {
    this.settings = settings;
    this.root = root;
    this.source = source;
    this.known = known;
    http = new Http(settings.section(), root);
    firstIndex = new FirstIndex(http);
  }

  @Override
  public Map<String, Object> beans() {
    return http.beans(new Pager(this, settings.section()).beans());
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
    FeedService service = known;
    if (service == null) {
      String address = Urls.mend(settings.section().get(OpenSearchAdapter.DESCRIPTION));
      service =
          FeedService.of(
              Description.read(http.fetch(address, deadline).successful().xml(), address),
              settings);
      if (!Http.isSameService(root, service.template().root())) {
        throw new Unusable(
            "sends searches to another host or port. If that is right, give this instead: template: "
                + service.template().text());
      }
      known = service;
    }
    return service;
  }

  @Override
  public Paging paging(Deadline deadline) {
    return service(deadline).paging();
  }

  @Override
  public void ask(Exchange exchange, Stretch stretch) {
    Fetch fetch = Fetch.of(exchange);
    FeedService service = service(fetch.deadline());
    String query = service.syntax().write(fetch.search(), settings.match());
    int shift =
        mayCountFromZero(service)
            ? firstIndex.shift(
                offset -> service.address(query, new Stretch(offset, 2), 0), fetch.deadline())
            : 0;
    String address =
        service.address(
            query, new Stretch(stretch.offset() + shift, stretch.size()), counted(stretch));
    String[] parts = address.split("\\?", 2);
    if (service.description().posts() && parts.length == 2) {
      Http.post(exchange, parts[0], parts[1]);
    } else {
      Http.get(exchange, address);
    }
  }

  private boolean mayCountFromZero(FeedService service) {
    Section section = settings.section();
    return service.paging() == Paging.BY_INDEX
        && service.preset().isEmpty()
        && service.description().indexOffset() == 1
        && !service.description().posts()
        && !section.has(OpenSearchAdapter.INDEX_OFFSET)
        && !section.has(BackendSettings.ROUTE);
  }

  /** Reaches past the stretch, so that a stretch past the end always comes with an exact total. */
  private long counted(Stretch stretch) {
    return Math.max(
            Math.min(settings.section().get(BackendSettings.COUNT_LIMIT), 1 << 30),
            stretch.offset() + stretch.size())
        + 1;
  }

  @Override
  public Page read(Exchange exchange, Stretch stretch) {
    Fetch fetch = Fetch.of(exchange);
    FeedService service = service(fetch.deadline());
    HttpAnswer answer = HttpAnswer.of(exchange);
    if (answer.status() == 404 && stretch.offset() > 0) {
      return new Page(
          List.of(), Optional.empty(), false); // As WordPress answers past its last page.
    }
    Feed feed = Feed.read(answer);
    List<XdmNode> entries = feed.entries();
    boolean exact = true;
    boolean isVouched = service.preset().isPresent();
    if (service.is(Preset.OMEGA)) {
      long total =
          feed.total().orElseThrow(() -> new BackendFailure("its feed has no totalResults"));
      if (total == 0) {
        checkDatabase(service, fetch.deadline());
      }
      exact = total < counted(stretch);
      // Past its end Omega sends its last page again.
      isVouched = stretch.offset() < total;
    } else if (service.is(Preset.KIWIX)) {
      // Its index knows how many records have one word, and guesses for several.
      exact = fetch.search().query() instanceof Query.Clause && fetch.search().scope().isEmpty();
    }
    Count.Precision precision = exact ? feed.precision() : Count.Precision.ESTIMATE;
    URI base = URI.create(service.address("", stretch, 0).replaceFirst("\\?.*", ""));
    TextMatcher matcher = new TextMatcher(fetch.search().query());
    return new Page(
        Records.read(settings.stylesheet(), entries, base).stream()
            .map(candidate -> showingTheHit(candidate, matcher))
            .toList(),
        feed.total().map(total -> new Count(total, precision)),
        isVouched);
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
    String everything = service.address("", new Stretch(0, 1), 1) + "&N=XNOSUCHTERM";
    if (Feed.read(http.fetch(everything, deadline)).entries().isEmpty()) {
      throw new BackendFailure(
          "Omega finds no record at all, so its database is missing, unreadable or empty");
    }
  }

  @Override
  public Set<Ability> abilities() {
    return Ability.withMatcher(settings.match());
  }

  @Override
  public void close() {
    http.close();
  }
}
