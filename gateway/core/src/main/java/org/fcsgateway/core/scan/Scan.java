package org.fcsgateway.core.scan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.tokens.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Reads one backend's candidates, batch by batch, until it has a window of hits and their count.
 */
public abstract sealed class Scan permits ExactScan, TrustingScan {
  /** A page ends early rather than hold more text than this. */
  private static final int PAGE_CHARACTERS = 2_000_000;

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
  public record Source(BackendSettings settings, Backend backend, Route route, Memory memory) {}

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

  private final List<Hit> hits = new ArrayList<>();
  private final Set<Diagnostic> diagnostics = new LinkedHashSet<>();
  private long characters;

  Scan(Source source, Search search, Window window, Deadline deadline) {
    this.source = source;
    this.search = search;
    this.window = window;
    this.deadline = deadline;
  }

  public static Result run(Source source, Search search, Window window, Deadline deadline) {
    Scan scan =
        source.settings().match() == BackendSettings.Match.EXACT
            ? new ExactScan(source, search, window, deadline)
            : new TrustingScan(source, search, window, deadline);
    return scan.run();
  }

  abstract Result run();

  /** Takes in the candidate at the offset. */
  abstract void accept(Candidate candidate);

  abstract boolean isSatisfied();

  /** Reads one batch, or as much of it as is needed. Tells whether that brought any candidate. */
  final boolean fetch(int size) {
    long before = offset;
    deadline.check();
    source.route().fetch(new Fetch(search, offset, size, cursor, deadline), this::read);
    return offset > before;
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
      accept(candidate);
      cursor = candidate.cursor();
      offset++;
    }
    more = batch.hasMore();
  }

  final boolean hasRoom() {
    return characters < PAGE_CHARACTERS;
  }

  final void keep(Hit hit) {
    Tokens tokens = hit.origin().tokens();
    // In the Advanced view, each value of each token is an element.
    characters +=
        hit.text().length() + (tokens == null ? 0 : 4L * tokens.size() * tokens.columns().size());
    hits.add(hit);
  }

  final void report(Diagnostic diagnostic) {
    diagnostics.add(diagnostic);
  }

  final Result result(Count count, long certain) {
    return new Result(
        window, List.copyOf(hits), count, certain, Map.copyOf(facets), List.copyOf(diagnostics));
  }
}
