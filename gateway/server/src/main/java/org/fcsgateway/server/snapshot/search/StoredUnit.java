package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOSupplier;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.server.snapshot.index.UnitIndex;
import org.fcsgateway.server.snapshot.index.UnitReader;

/**
 * The unit that a walk through an index has come to. It reads only what it is asked for, and stands
 * for the next unit afterwards. It throws an {@link UncheckedIOException} if the index is damaged.
 */
public final class StoredUnit {
  /** Finds a unit's hits. */
  interface Marker {
    List<Hit> hits(int unit, boolean withOrigin) throws IOException;
  }

  private final UnitIndex index;
  private final UnitReader reader;
  private final Optional<UnitIndex> tokenIndex;
  private final Optional<UnitReader> sentences;
  private final Marker marker;
  private int unit;
  private List<Span> matches = List.of();

  StoredUnit(UnitIndex index, Optional<UnitIndex> tokenIndex, Marker marker) {
    this.index = index;
    this.tokenIndex = tokenIndex;
    this.marker = marker;
    reader = new UnitReader(index);
    sentences = tokenIndex.map(UnitReader::new);
  }

  /** Gives each of some units, whatever they hold. */
  public static void each(
      UnitIndex index, FixedBitSet units, Consumer<StoredUnit> taker, Runnable interruption) {
    new StoredUnit(index, Optional.empty(), (unit, withOrigin) -> List.of())
        .walk(units, taker, interruption);
  }

  void walk(FixedBitSet units, Consumer<StoredUnit> taker, Runnable interruption) {
    for (int next = index.next(units, 0); next < index.size(); next = index.next(units, next + 1)) {
      interruption.run();
      taker.accept(at(next, List.of()));
    }
  }

  StoredUnit at(int number, List<Span> found) {
    unit = number;
    matches = found;
    return this;
  }

  /** The runs of tokens that a pattern has matched. None for any other query. */
  public List<Span> matches() {
    return matches;
  }

  public Fields fields() {
    return read(() -> reader.fields(unit));
  }

  /** How many tokens or words it has. */
  public int size() {
    return read(() -> reader.size(unit));
  }

  /** Of a unit of running text. */
  public String text() {
    return read(() -> reader.text(unit));
  }

  /** One layer of a tokenised sentence. It holds until another is asked for. */
  public List<String> column(String field) {
    return read(() -> reader.column(unit, field));
  }

  public List<Hit> hits() {
    return read(() -> marker.hits(unit, true));
  }

  /** Its hits, whose origins may lack their fields and tokens. */
  public List<Hit> bareHits() {
    return read(() -> marker.hits(unit, false));
  }

  /** The tokens of its record, where those are kept apart from its running text. */
  public Optional<Tokens> recordTokens() {
    return read(
        () -> {
          int sentence = tokenIndex.isEmpty() ? -1 : reader.linked(unit, tokenIndex.get());
          return sentence < 0
              ? Optional.empty()
              : Optional.of(sentences.orElseThrow().tokens(sentence));
        });
  }

  private static <T> T read(IOSupplier<T> reading) {
    try {
      return reading.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
