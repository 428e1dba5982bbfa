package org.fcsgateway.server.numbers;

import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.walk.Grouping;
import org.fcsgateway.server.walk.Walk;
import org.fcsgateway.server.walk.Wording;

/** Counts what stands near one backend's matches, and how often each value occurs there at all. */
record CollocationCounter(Grouping.ByNeighbour by)
    implements Census.Counter<CollocationCounter.Neighbourhood> {
  static final int TOGETHER = 0;
  static final int HITS = 1;
  private static final int LAST_HIT = 2;

  /** Each value of a layer in a scope, with its number. Only a whole one can be used. */
  static final class WordList {
    private final ValueCounts values;
    private long size;
    private boolean isWhole;

    private WordList(ValueCounts.Room room) {
      values = new ValueCounts(1, room);
    }

    long size() {
      return size;
    }

    boolean hasAll() {
      return !values.isFull();
    }

    /** Negative if it is not known. */
    long count(String value) {
      int row = values.find(value);
      return row >= 0 ? values.get(row, 0) : hasAll() ? 0 : -1;
    }
  }

  record Neighbourhood(Sum matches, ValueCounts near, Optional<WordList> words) {}

  @Override
  public Census.Counted<Neighbourhood> count(
      Walk walk, List<Resource> resources, ValueCounts.Room room) {
    RunningBackend running = walk.subject().running();
    Layers.Layer layer =
        Wording.layer(running, by.layer())
            .orElseThrow(() -> Wording.noLayer(List.of(running), by.layer()));
    Wording.checkWindow(running, by.window());
    Sum matches = new Sum();
    ValueCounts near = new ValueCounts(3, room);
    long[] units = {0};
    Result walked =
        walk.hits(
            List.of(),
            List.of(layer),
            found -> {
              matches.add(found.hitCount(), found.occurrences());
              long first = ++units[0] << Integer.SIZE;
              found.eachNeighbour(
                  layer,
                  by.window(),
                  (value, hit, isNew) -> {
                    int row = near.row(value);
                    if (row >= 0) {
                      near.add(row, TOGETHER, isNew ? 1 : 0);
                      near.add(row, HITS, near.mark(row, LAST_HIT, first + hit) ? 1 : 0);
                    }
                  });
            });
    Reliability reliability =
        Reliability.of(
            walk.withLackOf(layer, near.isFull() ? walked.with(ValueCounts.TOO_MANY) : walked));
    Optional<WordList> words =
        walked.count().isExact() ? wordList(walk, layer, room) : Optional.empty();
    return new Census.Counted<>(
        new Neighbourhood(matches, near, words),
        words.isPresent()
            ? reliability
            : reliability.hinting(
                "How often each word occurs in it is not known, so the rows have no logDice, and go by how often they are near."));
  }

  private static Optional<WordList> wordList(Walk walk, Layers.Layer layer, ValueCounts.Room room) {
    RunningBackend running = walk.subject().running();
    boolean ofTokens = walk.readsTokens(Optional.of(layer));
    // Only an engine that has the gateway match its sentences can give each of them once.
    if (running.backend().listing().isEmpty() && !(ofTokens && running.isExact())) {
      return Optional.empty();
    }
    WordList list =
        walk.remembered(
            List.of(WordList.class, ofTokens, layer.name()),
            WordList.class,
            () -> {
              WordList own = new WordList(room);
              own.isWhole =
                  walk.passages(
                      ofTokens,
                      List.of(),
                      passage -> {
                        for (String value : passage.values(layer.field())) {
                          own.size++;
                          int row = own.values.row(layer.shown(value));
                          if (row >= 0) {
                            own.values.add(row, 0, 1);
                          }
                        }
                      });
              return own;
            });
    return Optional.of(list).filter(own -> own.isWhole);
  }
}
