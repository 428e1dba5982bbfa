package org.fcsgateway.core.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import javax.xml.transform.Source;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.tokens.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Gives all hits of a search, a stretch at a time. No call to the backend is open while they are
 * taken, so the taker may wait, or ask the backend something else.
 */
public final class HitWalk extends Scan {
  private static final int FIRST_BATCH = 1000;
  private static final int LARGEST_BATCH = 10_000;

  /** A stretch ends with so much text, or after so long, even within a batch. */
  private static final int MOST_CHARACTERS = 500_000;

  private static final long LONGEST_NANOS = 2_000_000_000;

  /** What a hit takes beside its text, in characters. */
  private static final int OVERHEAD = 40;

  /** Says that the backend's records have changed while they were read. */
  public static final Diagnostic CHANGED =
      Code.PARTIAL_RESULT.with(
          "changed", "Its data changed while it was read, so the numbers may be off. Try again.");

  private final Consumer<List<Hit>> taker;
  private final BooleanSupplier hasEnough;
  private final RecordHits certain;
  private final Doubts doubts;
  private final @Nullable RecordHits possible;
  private final @Nullable LooseMarks trusted;
  private List<Hit> stretch = new ArrayList<>();
  private long characters;
  private long stretchStart;
  private long found;

  /** Takes what tells it to stop early. The result's count is then a minimum. */
  public HitWalk(
      Source source,
      Search search,
      Deadline deadline,
      Consumer<List<Hit>> taker,
      BooleanSupplier hasEnough) {
    super(source, search, new Window(0, 0), deadline);
    this.taker = taker;
    this.hasEnough = hasEnough;
    certain = new RecordHits(search.query(), search, source, deadline);
    doubts = new Doubts(search.query(), source.layers());
    possible =
        doubts.mayArise() ? new RecordHits(doubts.possible(), search, source, deadline) : null;
    trusted = LooseMarks.ifTrusted(source, search);
  }

  /** The result has the count and the diagnostics, and no hits. */
  @Override
  public Result run() {
    boolean isWhole = true;
    for (int size = FIRST_BATCH; more && !hasEnough.getAsBoolean(); ) {
      long before = offset;
      Count announced = total;
      boolean hasMoved = fetch(size);
      if (announced != null
          && announced.isExact()
          && total != null
          && total.isExact()
          && !announced.equals(total)) {
        report(CHANGED);
      }
      if (!hasMoved && more && !hasEnough.getAsBoolean()) {
        breakOff();
        isWhole = false;
      }
      if (isSatisfied()) {
        size = (int) Math.max(1, offset - before);
      } else if (offset - before == size) {
        size = Math.min(2 * size, trusted == null ? LARGEST_BATCH : FIRST_BATCH);
      }
      handOver();
    }
    if (isWhole && !more && total != null && total.isExact() && total.value() > offset) {
      breakOff();
      isWhole = false;
    }
    isWhole &= !more && (total == null || !total.mayLieBeyond(offset));
    doubts.diagnostic().ifPresent(this::report);
    return result(isWhole ? Count.exact(found) : Count.minimum(found), found);
  }

  private void handOver() {
    List<Hit> hits = stretch;
    stretch = new ArrayList<>();
    characters = 0;
    stretchStart = 0;
    found += hits.size();
    taker.accept(hits);
  }

  @Override
  boolean isSatisfied() {
    return characters > MOST_CHARACTERS
        || (stretchStart != 0 && System.nanoTime() - stretchStart > LONGEST_NANOS)
        || hasEnough.getAsBoolean();
  }

  @Override
  Search asked() {
    return trusted == null ? search : withoutFacets(search);
  }

  @Override
  void accept(Candidate candidate) {
    stretchStart = stretchStart == 0 ? System.nanoTime() : stretchStart;
    if (candidate.isWithheld()) {
      return;
    }
    if (trusted != null) {
      add(trusted.hit(shown(candidate)));
      return;
    }
    int before = stretch.size();
    certain.find(candidate, hit -> add(hit.get()));
    if (possible != null) {
      possible.noteDoubt(candidate, stretch.size() - before, doubts);
    }
  }

  private void add(Hit hit) {
    Tokens tokens = hit.origin().tokens();
    characters +=
        OVERHEAD + (long) hit.text().length() * (tokens == null ? 1 : tokens.columns().size());
    stretch.add(hit);
  }

  @Override
  long hitsSeen() {
    return 0;
  }
}
