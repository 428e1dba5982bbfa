package org.fcsgateway.core.scan;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import javax.xml.transform.Source;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.settings.Section;
import org.jspecify.annotations.Nullable;

/**
 * The backend proposes candidates, and the gateway counts the hits among them. With {@code match:
 * exact} the matcher decides what those are, and otherwise each candidate that is not withheld is
 * one.
 */
final class ExactScan extends Scan {
  private static final int LARGEST_BATCH = 100_000;
  private static final int SMALLEST_BATCH = 16;
  private static final int BOOKMARK_EVERY = 100;

  private static final Diagnostic OUT_OF_ORDER =
      Code.PARTIAL_RESULT.with(
          null,
          "Not all hits could be sorted by their values, so some are out of order. Narrow the search.");

  private final RecordHits certain;
  private final Doubts doubts;
  private final @Nullable RecordHits possible;
  private final HitOrder order;

  /** In a second reading, the numbers of the hits that make the page. */
  private final @Nullable Set<Long> picked;

  private final long countLimit;
  private final @Nullable LooseMarks trusted;

  /** Counting ends early enough for an estimate, and for another window if the merge needs one. */
  private final long countUntil;

  private final Tally tally;
  private final NavigableMap<Long, Progress.Bookmark> bookmarks = new TreeMap<>();

  /** The count, if it is known without this scan. */
  private @Nullable Count earlier;

  private long found;
  private final AtomicLong seen = new AtomicLong();
  private long resumedAt;
  private long nextBookmark = BOOKMARK_EVERY;
  private @Nullable Object first;
  private @Nullable Object last;
  private long withheld;

  ExactScan(Source source, Search search, Window window, Deadline deadline) {
    this(source, search, window, deadline, null);
  }

  private ExactScan(
      Source source, Search search, Window window, Deadline deadline, @Nullable Set<Long> picked) {
    super(source, search, window, deadline);
    this.picked = picked;
    tally = new Tally(search.facets().keySet(), search.values());
    certain = new RecordHits(search.query(), search, source, deadline);
    doubts = new Doubts(search.query(), source.layers());
    possible =
        doubts.mayArise() ? new RecordHits(doubts.possible(), search, source, deadline) : null;
    Section section = source.settings().section();
    countLimit = section.get(BackendSettings.COUNT_LIMIT) + (leavesOut(search) ? 1L : 0);
    trusted = LooseMarks.ifTrusted(source, search);
    order = new HitOrder(search, countLimit);
    countUntil = System.nanoTime() + deadline.remaining().toNanos() / 5 * 4;
  }

  @Override
  public Result run() {
    if (search.facets().isEmpty() && picked == null) {
      source.memory().recall(search).ifPresent(this::resume);
      source.backend().count(search, deadline).ifPresent(hits -> earlier = Count.exact(hits));
    }
    boolean isWhole = true;
    while (more && !isSatisfied()) {
      // Once the count is settled, batches grow with the way gone, so that sparse hits take few
      // calls.
      long wanted =
          Math.max(
              isCounting() ? countLimit - offset + withheld : 4 * (offset - resumedAt),
              candidatesForPage());
      boolean hasMoved = fetch((int) Math.min(LARGEST_BATCH, Math.max(SMALLEST_BATCH, wanted)));
      // The time for counting may have run out during the call, which leaves its batch unread.
      if (!hasMoved && more && !isSatisfied()) {
        if (offset == 0) {
          throw new BackendFailure("it announces records, but sends none");
        }
        breakOff();
        isWhole = false;
      }
    }
    // Whether the backend has more may depend on records that are left out, and so must not show.
    more |= leavesOut(search) && isSatisfied();
    isWhole &= !more && (total == null || !total.mayLieBeyond(offset));
    facets.putAll(tally.facets(isWhole));
    tally.diagnostics().forEach(this::report);
    if (!isWhole && !facets.isEmpty()) {
      report(Code.PARTIAL_RESULT.with(null, "The facets count its first " + found + " hits only."));
    }
    Count count = more ? countSoFar() : isWhole ? Count.exact(found) : Count.minimum(found);
    doubts.diagnostic().ifPresent(this::report);
    Result result = result(count, count.isExact() ? count.value() : found);
    Optional<LongStream> corrected =
        trusted == null && picked == null ? order.corrected() : Optional.empty();
    if (corrected.isPresent()) {
      return sorted(
          result, corrected.get(), isWhole && resumedAt == 0 && offset - withheld <= countLimit);
    }
    if (!bookmarks.isEmpty()
        && picked == null
        && search.facets().isEmpty()
        && result.diagnostics().isEmpty()) {
      source.memory().remember(search, new Progress(count, bookmarks));
    }
    return result;
  }

  /** How many more it will take to pass the window. An earlier scan may have seen that. */
  private long candidatesForPage() {
    Map.Entry<Long, Progress.Bookmark> beyond = bookmarks.higherEntry(window.end());
    if (beyond != null && beyond.getValue().offset() > offset) {
      return beyond.getValue().offset() - offset;
    }
    double perHit = resumedAt == 0 ? 1 : Math.max(1, (double) offset / Math.max(1, found));
    return (long) ((window.end() + 1 - found) * perHit * 5 / 4);
  }

  /** Reads the candidates once more, for the hits that belong on the page, if all are known. */
  private Result sorted(Result unsorted, LongStream numbers, boolean knowsAll) {
    if (unsorted.hits().isEmpty()) {
      return unsorted;
    }
    if (!knowsAll) {
      return unsorted.with(OUT_OF_ORDER);
    }
    report(OUT_OF_ORDER); // It stands if this reading breaks off.
    List<Long> wanted = numbers.skip(window.start()).limit(window.size()).boxed().toList();
    Search plain =
        new Search(
            search.query(),
            search.scope(),
            search.sort(),
            Map.of(),
            search.views(),
            search.values());
    while (true) {
      List<Long> coming = wanted.stream().sorted().toList();
      Window all = new Window(0, coming.get(coming.size() - 1));
      List<Hit> hits = new ExactScan(source, plain, all, deadline, Set.copyOf(wanted)).run().hits();
      if (hits.size() == wanted.size()) {
        List<Hit> page =
            wanted.stream()
                .map(number -> hits.get(Collections.binarySearch(coming, number)))
                .toList();
        return new Result(
            window,
            page,
            unsorted.count(),
            unsorted.certain(),
            unsorted.facets(),
            unsorted.diagnostics());
      }
      if (wanted.size() == 1) {
        return unsorted.with(OUT_OF_ORDER);
      }
      wanted = wanted.subList(0, wanted.size() / 2); // They are too long for one page.
    }
  }

  private void resume(Progress progress) {
    earlier = progress.count();
    bookmarks.putAll(progress.bookmarks());
    Map.Entry<Long, Progress.Bookmark> nearest = bookmarks.floorEntry(window.start());
    if (nearest != null) {
      found = nearest.getKey();
      offset = nearest.getValue().offset();
      cursor = nearest.getValue().cursor();
    }
    resumedAt = offset;
    nextBookmark = bookmarks.lastKey() + BOOKMARK_EVERY;
  }

  private boolean isCounting() {
    return earlier == null
        && picked == null
        && offset - withheld < countLimit
        && System.nanoTime() - countUntil < 0;
  }

  /** One hit past the window shows that there is a next page. */
  @Override
  boolean isSatisfied() {
    return !isCounting() && found > window.end();
  }

  @Override
  Search asked() {
    return trusted == null ? search : withoutFacets(search);
  }

  @Override
  void accept(Candidate candidate) {
    if (candidate.isWithheld()) {
      withheld++;
      return;
    }
    first = first == null ? candidate.cursor() : first;
    last = candidate.cursor();
    if (found >= nextBookmark && Progress.isSmall(cursor)) {
      bookmarks.put(found, new Progress.Bookmark(offset, cursor));
      nextBookmark = found + Math.max(BOOKMARK_EVERY, found / BOOKMARK_EVERY);
    }
    if (trusted != null) {
      count(candidate, () -> trusted.hit(shown(candidate)));
      return;
    }
    long before = found;
    certain.find(candidate, hit -> count(candidate, hit));
    if (possible != null) {
      possible.noteDoubt(candidate, found - before, doubts);
    }
  }

  private void count(Candidate candidate, Supplier<Hit> hit) {
    if ((picked == null ? window.contains(found) : picked.contains(found)) && page.hasRoom()) {
      page.add(hit.get());
    }
    tally.add(candidate.fields(), 1);
    order.add(candidate.fields(), found);
    seen.lazySet(++found);
  }

  /**
   * More hits than were counted before mean that the estimate was low, or that the data has
   * changed.
   */
  private Count countSoFar() {
    if (earlier != null) {
      return found <= earlier.value() ? earlier : Count.minimum(found);
    }
    // An estimate would tell how many of the records that are left out have the words.
    if (restsOnIndex(source, search)) {
      return Count.minimum(found);
    }
    OptionalDouble share =
        total != null && total.precision() != Count.Precision.MINIMUM
            ? OptionalDouble.of((double) offset / Math.max(offset, total.value()))
            : first == null || last == null
                ? OptionalDouble.empty()
                : source.backend().share(search, first, last, deadline);
    return share.isPresent()
        ? new Count(
            Math.max(found, Math.round(found / share.getAsDouble())), Count.Precision.ESTIMATE)
        : Count.minimum(found);
  }

  @Override
  long hitsSeen() {
    return seen.get();
  }
}
