package org.fcsgateway.adapters.sru.scan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.backend.Vocabulary.Entry;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;

/**
 * Finds the terms around a start. The service's order is unknown, and it may cap a list or ignore
 * the position. So two lists are joined only where they share a term.
 */
public final class IndexWalk {
  /** The most terms that are passed on the way to the wanted ones. */
  private static final int LONGEST_DETOUR = 5000;

  /** For a service that takes no empty start. Digits come early in each order. */
  private static final String EARLY = "0";

  private final ScanCalls calls;

  /** The longest list so far. A shorter one than that was not cut by the service's cap. */
  private int longest;

  public IndexWalk(ScanCalls calls) {
    this.calls = calls;
  }

  public Vocabulary.Surroundings around(String start, int before, int onward) {
    if (start.isBlank()) {
      return new Vocabulary.Surroundings(List.of(), first(beginning(Math.max(1, onward)), onward));
    }
    List<Entry> later = onward(start, Math.max(1, onward));
    List<Entry> earlier =
        before == 0
            ? List.of()
            : later.isEmpty() ? ending(start, before) : before(later.get(0), before);
    return new Vocabulary.Surroundings(last(earlier, before), first(later, onward));
  }

  private List<Entry> beginning(int count) {
    ScanPage page = opening(count + 1);
    if (!page.terms().isEmpty()) {
      return extend(page.terms(), page.isLast(), terms -> terms.size() >= count);
    }
    List<Entry> later = onward(EARLY, count);
    if (later.isEmpty()) {
      return later;
    }
    List<Entry> earlier =
        backwards(later.get(0), LONGEST_DETOUR)
            .filter(terms -> terms.size() < LONGEST_DETOUR)
            .orElseThrow(
                () ->
                    Code.EMPTY_TERM.refusal(
                        null,
                        "The service does not tell where this index begins. Give a term to start at."));
    return Stream.concat(earlier.stream(), later.stream()).toList();
  }

  /** What the service gives for the empty start; nothing if it refuses that. */
  private ScanPage opening(int size) {
    try {
      return from("", size);
    } catch (Refusal e) {
      if (Stream.of(Code.EMPTY_TERM, Code.INVALID_TERM, Code.CANNOT_PROCESS_QUERY)
          .noneMatch(code -> code.uri().equals(e.diagnostic().uri()))) {
        throw e;
      }
      return new ScanPage(List.of(), 0, false, false);
    }
  }

  private List<Entry> onward(String start, int count) {
    ScanPage page = from(start, count + 1);
    if (page.terms().isEmpty()) {
      return List.of();
    }
    int at = page.indexOf(start);
    String first = page.terms().get(0).value();
    // Where the start is no term, nothing else would give away a list that begins too early.
    if (at < 0 && first.matches("[\\p{L}\\p{N}]+") && from(first, count + 1).indexOf(first) != 0) {
      throw unreliable();
    }
    return extend(page.from(Math.max(0, at)), page.isLast(), terms -> terms.size() >= count);
  }

  /** Adds the following terms, until there are enough or the index ends. */
  private List<Entry> extend(List<Entry> known, boolean isLast, Predicate<List<Entry>> enough) {
    List<Entry> terms = new ArrayList<>(known);
    Set<String> seen = new HashSet<>(known.stream().map(Entry::value).toList());
    boolean ended = isLast;
    while (!ended && !enough.test(terms)) {
      if (terms.size() > LONGEST_DETOUR + known.size()) {
        throw noPosition();
      }
      ScanPage next = after(terms.get(terms.size() - 1), Math.max(20, 2 * terms.size()));
      List<Entry> fresh = next.terms().stream().filter(term -> seen.add(term.value())).toList();
      if (fresh.isEmpty() && !next.terms().isEmpty()) {
        throw unreliable();
      }
      terms.addAll(fresh);
      ended = fresh.isEmpty() || next.isLast();
    }
    return terms;
  }

  /** Some of the terms that directly follow one. None only at the end of the index. */
  private ScanPage after(Entry term, int size) {
    for (String start : spellings(term)) {
      ScanPage page = from(start, size);
      int at = page.indexOf(term.value());
      if (at < 0) {
        continue;
      }
      if (at + 1 < page.terms().size() || page.isLast() || isUncut(page, size)) {
        return new ScanPage(page.from(at + 1), page.sent(), false, page.isLast());
      }
      return calls
          .placed(start, 0, size)
          .filter(next -> at == 0 && next.indexOf(term.value()) < 0)
          .orElseThrow(IndexWalk::unreliable);
    }
    throw unreliable();
  }

  private boolean isUncut(ScanPage page, int size) {
    if (page.sent() >= longest) {
      opening(size);
    }
    return page.sent() < Math.min(size, longest);
  }

  private List<Entry> before(Entry term, int count) {
    return backwards(term, count)
        .orElseGet(
            () -> {
              Predicate<Entry> other = one -> !one.value().equals(term.value());
              List<Entry> terms = fromTheBeginning(some -> !some.stream().allMatch(other));
              if (terms.stream().allMatch(other)) {
                throw unreliable();
              }
              return terms.stream().takeWhile(other).toList();
            });
  }

  /** The last terms of the index, given a start that lies beyond them all. */
  private List<Entry> ending(String start, int count) {
    List<Entry> some = calls.placed(start, 2, 2).map(ScanPage::terms).orElse(List.of());
    if (some.isEmpty()) {
      return fromTheBeginning(terms -> false);
    }
    List<Entry> tail = extend(some, false, terms -> false);
    return Stream.concat(before(tail.get(0), count).stream(), tail.stream()).toList();
  }

  /** The way to earlier terms where the service has no positions. */
  private List<Entry> fromTheBeginning(Predicate<List<Entry>> enough) {
    ScanPage page = opening(100);
    if (page.terms().isEmpty() && !from(EARLY, 1).terms().isEmpty()) {
      throw noPosition();
    }
    return extend(page.terms(), page.isLast() || page.terms().isEmpty(), enough);
  }

  /** The terms before one, found by positions. Empty if the service does not go by those. */
  private Optional<List<Entry>> backwards(Entry term, int count) {
    List<Entry> terms = new ArrayList<>();
    Set<String> seen = new HashSet<>(Set.of(term.value()));
    int step = Math.min(count, 500);
    while (terms.size() < count) {
      Entry anchor = terms.isEmpty() ? term : terms.get(0);
      Optional<ScanPage> found = endingIn(anchor, step);
      int at = found.map(page -> page.indexOf(anchor.value())).orElse(-1);
      if (at > 0) {
        List<Entry> earlier = found.get().terms().subList(0, at);
        if (!earlier.stream().allMatch(one -> seen.add(one.value()))) {
          throw unreliable();
        }
        terms.addAll(0, earlier);
      } else if (at == 0 && found.get().isFirst()) {
        break;
      } else if (step > 1) {
        step = at == 0 ? 1 : step / 2;
      } else {
        return at == 0 && isFirst(anchor, found.get()) ? Optional.of(terms) : Optional.empty();
      }
    }
    return Optional.of(terms);
  }

  /** A list that has some terms, then the given one, and one more. */
  private Optional<ScanPage> endingIn(Entry term, int step) {
    return spellings(term).stream()
        .flatMap(start -> calls.placed(start, step + 1, step + 2).stream())
        .filter(page -> page.indexOf(term.value()) >= 0)
        .findFirst();
  }

  /** That nothing came before a term counts only if the service does put it before the next one. */
  private boolean isFirst(Entry term, ScanPage page) {
    return page.terms().size() > 1
        && page.sent() == page.terms().size()
        && endingIn(page.terms().get(1), 1)
            .filter(next -> next.indexOf(term.value()) == 0)
            .isPresent();
  }

  private ScanPage from(String start, int size) {
    ScanPage page = calls.from(start, size);
    longest = Math.max(longest, page.sent());
    return page;
  }

  /** A value may be in a code of the index's own, which does not lead back to it. */
  private static List<String> spellings(Entry term) {
    return Stream.concat(Stream.of(term.value()), term.display().stream()).toList();
  }

  private static List<Entry> first(List<Entry> terms, int count) {
    return terms.subList(0, Math.min(count, terms.size()));
  }

  private static List<Entry> last(List<Entry> terms, int count) {
    return terms.subList(Math.max(0, terms.size() - count), terms.size());
  }

  private static Refusal noPosition() {
    return Code.POSITION_OUT_OF_RANGE.refusal(
        null,
        "The service does not list the terms before this start. Use responsePosition 0 or 1.");
  }

  private static Refusal unreliable() {
    return Code.UNSUPPORTED_OPERATION.refusal(
        "scan", "The service's lists of terms do not fit together, so terms might be missing.");
  }
}
