package org.fcsgateway.server.search;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.scan.Scan;

/** Reads a stretch of candidates as they are stored, up to a bound on their text. */
final class CandidateReader {
  private static final int MOST_CHARACTERS = 1_000_000;

  private final Scan.Route route;
  private final List<Candidate> read = new ArrayList<>();
  private Optional<Count> total = Optional.empty();
  private Optional<Object> further = Optional.empty();
  private long characters;

  CandidateReader(Scan.Route route) {
    this.route = route;
  }

  Batch.Listed read(Fetch fetch) {
    route.fetch(fetch, batch -> take(batch, fetch));
    // A backend that walks its rows in steps may find none in the first ones.
    while (read.isEmpty() && further.isPresent()) {
      fetch.deadline().check();
      route.fetch(
          new Fetch(fetch.search(), fetch.offset(), fetch.size(), further.get(), fetch.deadline()),
          batch -> take(batch, fetch));
    }
    return new Batch.Listed(read, false, total, List.of());
  }

  /** Each record may take a call of its own, so half the time has to do. */
  private void take(Batch batch, Fetch fetch) {
    Deadline deadline = fetch.deadline();
    total = batch.total();
    for (Iterator<Candidate> next = batch.candidates().iterator();
        read.size() < fetch.size()
            && (read.isEmpty() || deadline.age().compareTo(deadline.remaining()) < 0)
            && characters < MOST_CHARACTERS
            && next.hasNext(); ) {
      Candidate candidate = next.next();
      read.add(candidate);
      characters += candidate.text().length();
    }
    further = read.isEmpty() && batch.hasMore() ? batch.cursorAtEnd() : Optional.empty();
  }
}
