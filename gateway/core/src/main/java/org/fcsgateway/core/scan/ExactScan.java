package org.fcsgateway.core.scan;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import javax.xml.transform.Source;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.match.LexMatcher;
import org.fcsgateway.core.match.PatternMatcher;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;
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

  private final TextMatcher matcher;
  private final TextRules rules;
  private final long countLimit;
  private final @Nullable LooseMarks trusted;

  /** Counting ends early enough for an estimate, and for another window if the merge needs one. */
  private final long countUntil;

  private final Tally tally;
  private final TokenMatcher tokenMatcher;
  private final @Nullable PatternMatcher pattern;
  private final @Nullable LexMatcher entries;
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
    super(source, search, window, deadline);
    tally = new Tally(search.facets().keySet());
    matcher = new TextMatcher(search.query());
    tokenMatcher = new TokenMatcher(search.query(), source.backend().layers());
    pattern =
        search.query() instanceof Query.Advanced advanced
            ? new PatternMatcher(advanced.pattern())
            : null;
    entries = search.query() instanceof Query.Lex lex ? new LexMatcher(lex) : null;
    Section section = source.settings().section();
    rules = source.settings().textRules();
    countLimit = section.get(BackendSettings.COUNT_LIMIT) + (leavesOut(search) ? 1L : 0);
    trusted =
        source.settings().match() == BackendSettings.Match.BACKEND
            ? new LooseMarks(search.query(), source.backend().layers())
            : null;
    countUntil = System.nanoTime() + deadline.remaining().toNanos() / 5 * 4;
  }

  @Override
  public Result run() {
    if (search.facets().isEmpty()) {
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
              (window.end() + 1 - found) * 5 / 4);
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
    Result result = result(count, count.isExact() ? count.value() : found);
    if (!bookmarks.isEmpty() && search.facets().isEmpty() && result.diagnostics().isEmpty()) {
      source.memory().remember(search, new Progress(count, bookmarks));
    }
    return result;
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
    return earlier == null && offset - withheld < countLimit && System.nanoTime() - countUntil < 0;
  }

  /** One hit past the window shows that there is a next page. */
  @Override
  boolean isSatisfied() {
    return !isCounting() && found > window.end();
  }

  @Override
  Search asked() {
    return trusted == null
        ? search
        : new Search(search.query(), search.scope(), search.sort(), Map.of(), search.views());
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
    if (entries != null) {
      LexEntry entry = new LexEntry(candidate.fields()::values);
      if (entries.matches(entry)) {
        count(entry.texts(LexField.LEMMA).get(0), 0, List::of, candidate);
      }
      return;
    }
    Tokens tokens = candidate.tokens();
    if (tokens != null) {
      test(tokens, candidate);
      return;
    }
    String text = rules.shown(candidate.text());
    if (!rules.splits() || matcher.mayMatchIn(text)) {
      List<Span> sentences = rules.units(text);
      int sentence = 0;
      for (Span unit : matcher.units(text, sentences)) {
        deadline.check();
        while (sentence + 1 < sentences.size()
            && sentences.get(sentence + 1).start() <= unit.start()) {
          sentence++;
        }
        test(unit.of(text), sentence, candidate);
      }
    }
  }

  private void test(String unit, int sentence, Candidate candidate) {
    if (matcher.matches(unit, candidate.fields()::values)) {
      count(unit, sentence, () -> matcher.marks(unit), candidate);
    }
  }

  private void test(Tokens tokens, Candidate candidate) {
    if (!candidate.highlights().isEmpty()) {
      count(candidate.text(), 0, candidate::highlights, candidate);
    } else if (pattern != null) {
      for (Span match : pattern.find(tokens, deadline::check)) {
        count(candidate.text(), 0, () -> tokens.inText(List.of(match)), candidate);
      }
    } else if (tokens.size() > 0 && tokenMatcher.matches(tokens, candidate.fields()::values)) {
      count(candidate.text(), 0, () -> tokenMatcher.marks(tokens), candidate);
    }
  }

  private void count(String unit, int sentence, Supplier<List<Span>> marks, Candidate candidate) {
    count(candidate, () -> new Hit(unit, marks.get(), candidate.withoutText(), sentence));
  }

  private void count(Candidate candidate, Supplier<Hit> hit) {
    if (window.contains(found) && page.hasRoom()) {
      page.add(hit.get());
    }
    tally.add(candidate.fields(), 1);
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
