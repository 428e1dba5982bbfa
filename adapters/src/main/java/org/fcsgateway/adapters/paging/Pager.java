package org.fcsgateway.adapters.paging;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.ProducerTemplate;
import org.fcsgateway.adapters.paging.PagedService.Paging;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;

/**
 * The steps {@code translate} and {@code read} of a paged service's route. Where one answer leaves
 * doubt about its place in the result, {@code read} runs {@code direct:call} again.
 */
public final class Pager {
  private static final Key<Integer> PAGE_SIZE =
      Key.optional(
          "page-size",
          Shapes.integer(1, 10_000),
          "Asks for whole pages of this many records only.");
  private static final Key<String> COUNT =
      Key.optional(
          "count",
          Shapes.oneOf(List.of("exact", "estimate")),
          "Whether the service's total is exact, or an estimate.");

  public static final List<Key<?>> KEYS = List.of(PAGE_SIZE, COUNT);

  private static final int USUAL_PAGE = 50;
  private static final int LARGEST_CALL = 1000;

  /** Services hold a position in 32 bits, and may wrap around past them. */
  private static final long FURTHEST = 1_000_000_000;

  /** The cursor of a page's records. */
  private record Seen(int pageSize, List<List<Object>> identities) {}

  private final PagedService service;
  private final Optional<Integer> pageSize;
  private final boolean estimates;

  public Pager(PagedService service, Section section) {
    this.service = service;
    pageSize = section.find(PAGE_SIZE);
    estimates = section.find(COUNT).filter("estimate"::equals).isPresent();
  }

  /** Whether the configuration asks for whole pages. */
  public static boolean hasPageSize(Section section) {
    return section.has(PAGE_SIZE);
  }

  public Map<String, Object> beans() {
    Processor translate = exchange -> service.ask(exchange, first(Fetch.of(exchange)));
    Processor read = exchange -> exchange.getMessage().setBody(read(exchange));
    return Map.of("translate", translate, "read", read);
  }

  private Paging paging(Fetch fetch) {
    Paging paging = service.paging(fetch.deadline());
    return paging == Paging.BY_INDEX && pageSize.isPresent() ? Paging.BY_PAGE : paging;
  }

  private Stretch first(Fetch fetch) {
    return switch (paging(fetch)) {
      // One record more than is wanted shows whether there is a next page.
      case BY_INDEX ->
          new Stretch(Math.min(fetch.offset(), FURTHEST), Math.min(fetch.size() + 1, LARGEST_CALL));
      case BY_PAGE ->
          fetch.cursor() instanceof Seen seen
              ? pageAround(fetch, seen.pageSize())
              : new Stretch(0, pageSize.orElse(USUAL_PAGE));
      case NONE -> new Stretch(0, (int) Math.min(fetch.offset() + fetch.size() + 1, LARGEST_CALL));
    };
  }

  private static Stretch pageAround(Fetch fetch, int size) {
    return new Stretch(Math.min(fetch.offset(), FURTHEST) / size * size, size);
  }

  private Batch read(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    Paging paging = paging(fetch);
    Stretch stretch = first(fetch);
    Page page = service.read(exchange, stretch);
    Optional<Seen> seen = Optional.ofNullable((Seen) fetch.cursor());
    if (paging == Paging.BY_PAGE && stretch.offset() == 0 && !page.candidates().isEmpty()) {
      // Only the first page's length tells the true page size, since a service may cap or ignore
      // it.
      stretch = pageAround(fetch, page.candidates().size());
      seen =
          Optional.of(new Seen(stretch.size(), page.identities()))
              .filter(first -> fetch.offset() < 2L * first.pageSize());
      boolean isPastTheEnd =
          page.total()
              .filter(total -> isExact(total) && total.value() == fetch.offset())
              .isPresent();
      if (stretch.offset() > 0) {
        page = isPastTheEnd ? new Page(List.of(), page.total(), true) : call(exchange, stretch);
      }
    }
    if (stretch.offset() > 0 && isInDoubt(page, seen)) {
      Stretch before =
          new Stretch(
              stretch.offset() - (paging == Paging.BY_PAGE ? stretch.size() : 1), stretch.size());
      if (endsWith(page, call(exchange, before))) {
        page = new Page(List.of(), page.total(), false);
      }
    }
    return batch(fetch, stretch, page, paging);
  }

  private static boolean isInDoubt(Page page, Optional<Seen> seen) {
    return !page.isVouched()
        && !page.candidates().isEmpty()
        && seen.map(
                before ->
                    !Collections.disjoint(new HashSet<>(before.identities()), page.identities()))
            .orElse(true);
  }

  /** A page that ends with all of an earlier one has not moved on. */
  private static boolean endsWith(Page page, Page earlier) {
    int size = page.candidates().size();
    int rest = size - earlier.candidates().size();
    return rest >= 0 && page.identities().subList(rest, size).equals(earlier.identities());
  }

  private boolean isExact(Count total) {
    return total.isExact() && !estimates;
  }

  private Batch batch(Fetch fetch, Stretch stretch, Page page, Paging paging) {
    long end = stretch.offset() + page.candidates().size();
    Seen cursor = new Seen(stretch.size(), page.identities());
    List<Candidate> candidates =
        page.candidates().stream()
            .skip(fetch.offset() - stretch.offset())
            .map(candidate -> candidate.withCursor(cursor))
            .toList();
    // A service that sends more records than it counts has only guessed.
    Optional<Count> total =
        page.total()
            .map(
                count ->
                    isExact(count) && (page.candidates().isEmpty() || end <= count.value())
                        ? count
                        : new Count(count.value(), Count.Precision.ESTIMATE));
    boolean more =
        total
            .filter(Count::isExact)
            .map(count -> fetch.offset() + candidates.size() < count.value())
            .orElse(!candidates.isEmpty());
    if (paging == Paging.NONE
        && candidates.isEmpty()
        && total.filter(count -> !count.isExact() && count.value() > end).isPresent()) {
      more = true;
    }
    return new Batch.Listed(candidates, more, total, List.of());
  }

  private Page call(Exchange origin, Stretch stretch) {
    Fetch fetch = Fetch.of(origin);
    fetch.deadline().check();
    try (ProducerTemplate producer = origin.getContext().createProducerTemplate(1)) {
      Exchange exchange =
          producer.send(
              "direct:call",
              next -> {
                next.setProperty(Fetch.PROPERTY, fetch);
                service.ask(next, stretch);
              });
      if (exchange.getException() != null) {
        throw new BackendFailure("a further call failed", exchange.getException());
      }
      return service.read(exchange, stretch);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
