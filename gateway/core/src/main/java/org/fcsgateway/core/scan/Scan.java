package org.fcsgateway.core.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.tokens.Layers;
import org.jspecify.annotations.Nullable;

/**
 * Reads one backend's candidates, batch by batch, until it has a window of hits and their count.
 */
public abstract sealed class Scan permits ExactScan, HitWalk, TrustingScan {

  /** Runs a backend's route once, and hands its batch over while the connection is still open. */
  public interface Route {
    void fetch(Fetch fetch, Consumer<Batch> reader);
  }

  /** Keeps what scans of one backend have learnt, for as long as it likes. */
  public interface Memory {
    Optional<Progress> recall(Search search);

    void remember(Search search, Progress progress);
  }

  /** A backend as a scan needs it. */
  public record Source(
      BackendSettings settings, Backend backend, Route route, Memory memory, TextRules rules) {
    public Source(BackendSettings settings, Backend backend, Route route, Memory memory) {
      this(settings, backend, route, memory, settings.textRules());
    }

    /** Those that the rules read from the markup, or else the backend's own. */
    Layers layers() {
      return rules.layers().all().isEmpty() ? backend.layers() : rules.layers();
    }
  }

  final Source source;
  final Search search;
  final Window window;
  final Deadline deadline;

  /** How many candidates lie before the next one to read. */
  long offset;

  boolean more = true;
  @Nullable Count total;

  /** That of the candidate before the offset. */
  @Nullable Object cursor;

  final Map<String, Facet> facets = new HashMap<>();

  final PageOfHits page = new PageOfHits();
  private final Set<Diagnostic> diagnostics = new CopyOnWriteArraySet<>();

  Scan(Source source, Search search, Window window, Deadline deadline) {
    this.source = source;
    this.search = search;
    this.window = window;
    this.deadline = deadline;
  }

  public static Result run(Source source, Search search, Window window, Deadline deadline) {
    return of(source, search, window, deadline).run();
  }

  public static Scan of(Source source, Search search, Window window, Deadline deadline) {
    return source.settings().match() == BackendSettings.Match.EXACT
            || restsOnIndex(source, search)
            || hasParts(source, search)
        ? new ExactScan(source, search, window, deadline)
        : new TrustingScan(source, search, window, deadline);
  }

  /** A record may lie in several parts, so their totals cannot be added up. */
  private static boolean hasParts(Source source, Search search) {
    return source
        .backend()
        .paging()
        .filter(paging -> paging.parts(search.scope()).size() > 1)
        .isPresent();
  }

  /** A candidate that the backend has chosen, as its hit shows it. */
  final Candidate shown(Candidate candidate) {
    return source
        .backend()
        .paging()
        .map(paging -> paging.completed(candidate, search, deadline))
        .orElse(candidate);
  }

  /** The gateway counts them itself, over the hits that it takes. */
  static Search withoutFacets(Search search) {
    return new Search(search.query(), search.scope(), search.sort(), Map.of(), search.views());
  }

  static boolean leavesOut(Search search) {
    return search.scope().stream().anyMatch(filter -> !filter.excluded().isEmpty());
  }

  /** Whether the backend's totals and facets may take in records that are to be left out. */
  static boolean restsOnIndex(Source source, Search search) {
    return leavesOut(search) && !source.backend().abilities().contains(Ability.TRUE_FILTERS);
  }

  public abstract Result run();

  /**
   * What there is to send when the scan cannot go on, if it has found anything. Any thread may ask,
   * since the scan's own may be waiting for the backend.
   */
  public Optional<Result> soFar() {
    long certain = hitsSeen();
    List<Hit> hits = page.hits();
    boolean isWholePage = certain > window.end();
    if (hits.isEmpty() && !isWholePage) {
      return Optional.empty();
    }
    List<Diagnostic> notes = new ArrayList<>(diagnostics);
    if (!isWholePage || !deadline.isOver()) {
      notes.add(
          Code.PARTIAL_RESULT.with(
              null, "The search broke off, so later hits are missing. Try again later."));
    } else if (!search.facets().isEmpty()) {
      notes.add(
          Code.PARTIAL_RESULT.with(
              null, "The search broke off before it had its facets. Try again later."));
    }

    long length = isWholePage ? certain : window.start() + hits.size();
    return Optional.of(
        new Result(
            window, hits, Count.minimum(Math.max(certain, length)), length, Map.of(), notes));
  }

  /** How many hits the search has for certain. Any thread may ask. */
  abstract long hitsSeen();

  /** What the backend is asked. */
  Search asked() {
    return search;
  }

  /** Takes in the candidate at the offset. */
  abstract void accept(Candidate candidate);

  abstract boolean isSatisfied();

  /** Reads one batch, or as much of it as is needed. Tells whether the search has moved on. */
  final boolean fetch(int size) {
    long before = offset;
    Object from = cursor;
    deadline.check();
    source.route().fetch(new Fetch(asked(), offset, size, cursor, deadline), this::read);
    return offset > before || !Objects.deepEquals(from, cursor);
  }

  private void read(Batch batch) {
    total = batch.total().orElse(total);
    diagnostics.addAll(batch.diagnostics());
    facets.putAll(batch.facets());
    Iterator<Candidate> candidates = batch.candidates().iterator();
    while (candidates.hasNext()) {
      if (isSatisfied()) {
        more = true;
        return;
      }
      deadline.check();
      Candidate candidate = candidates.next();
      Heap.claimForText(candidate.text().length());
      accept(candidate);
      cursor = candidate.cursor();
      offset++;
    }
    more = batch.hasMore();
    cursor = batch.cursorAtEnd().orElse(cursor);
  }

  /** Ends a list of which the backend announces more than it sends. */
  final void breakOff() {
    report(
        Code.PARTIAL_RESULT.with(
            null, "The backend counts more records than it delivers, so later hits are missing."));
    more = false;
  }

  final void report(Diagnostic diagnostic) {
    diagnostics.add(diagnostic);
  }

  final Result result(Count count, long certain) {
    return new Result(
        window, page.hits(), count, certain, Map.copyOf(facets), List.copyOf(diagnostics));
  }
}
