package org.fcsgateway.server.walk;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.snapshot.RecordLister;
import org.fcsgateway.server.snapshot.index.RunningWords;

/**
 * Reads all units of a backend itself. It gives up as soon as it is plain that the time will not
 * do.
 */
final class LivePassages {
  /** After so long, its speed is known well enough. */
  private static final Duration TRIAL = Duration.ofMillis(700);

  private final RunningBackend running;
  private final Deadline deadline;
  private final boolean ofTokens;
  private final Consumer<Passage> taker;
  private OptionalLong total = OptionalLong.empty();
  private boolean hasAsked;

  LivePassages(
      RunningBackend running, Deadline deadline, boolean ofTokens, Consumer<Passage> taker) {
    this.running = running;
    this.deadline = deadline;
    this.ofTokens = ofTokens;
    this.taker = taker;
  }

  private record Read(Fields fields, int size, Function<String, List<String>> columns)
      implements Passage {
    @Override
    public List<String> values(String field) {
      return columns.apply(field);
    }
  }

  /** Throws unless it has given all in the search's scope. */
  void read(Scan.Route route, Search search) {
    Search all =
        new Search(
            ofTokens ? RecordLister.EACH_SENTENCE : new Query.AllRecords(),
            search.scope(),
            List.of(),
            running.isExact() ? search.facets() : Map.of(),
            List.of());
    Scan.Route watched =
        (fetch, reader) -> {
          requireTime(fetch);
          route.fetch(
              fetch,
              batch -> {
                batch.total().ifPresent(count -> total = OptionalLong.of(count.value()));
                reader.accept(batch);
              });
        };
    new RecordLister(watched, all, deadline.remaining(), deadline, this::take).run();
  }

  private void requireTime(Fetch fetch) {
    if (fetch.offset() == 0 || deadline.age().compareTo(TRIAL) < 0) {
      return;
    }
    double nanosForOne = (double) deadline.age().toNanos() / fetch.offset();
    if (total.isEmpty() && !hasAsked) {
      hasAsked = true;
      total =
          running
              .backend()
              .listing()
              .map(own -> own.size(fetch.search().scope(), deadline))
              .orElse(total);
    }
    // Later batches are larger, and so faster than the first ones.
    if ((total.orElse(0) - fetch.offset()) * nanosForOne > 2.0 * deadline.remaining().toNanos()) {
      throw new BackendFailure("it has too many records to read in time");
    }
  }

  private void take(Candidate record) {
    TextRules rules = running.textRules();
    if (ofTokens) {
      rules
          .tokenisedSentences(record)
          .forEach(
              tokens -> taker.accept(new Read(record.fields(), tokens.size(), tokens::column)));
      return;
    }
    ReadText read = rules.withLayers(Layers.NONE).read(record);
    Folding folding = rules.folding().with(false, false);
    for (Span span : rules.units(read)) {
      String unit = span.of(read.text());
      taker.accept(
          new Read(
              record.fields(),
              RunningWords.count(unit, folding),
              any -> new RunningWords(unit, folding).words()));
    }
  }
}
