package org.fcsgateway.adapters.http;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Paging;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Shapes;

/** A web service whose protocol says little about pages, so that the gateway's pager turns them. */
public abstract class PagedBackend extends HttpBackend implements Paging {
  public static final Key<Integer> PAGE_SIZE =
      Key.optional(
          "page-size",
          Shapes.integer(1, 10_000),
          "Asks for whole pages of this many records only.");
  private static final Key<String> COUNT =
      Key.optional(
          "count",
          Shapes.oneOf(List.of("exact", "estimate")),
          "Whether the service's total is exact, or an estimate. Default: exact.");

  /** Its settings, those of {@link Http} among them. */
  public static final List<Key<?>> KEYS =
      Stream.concat(Stream.of(PAGE_SIZE, COUNT), Http.KEYS.stream()).toList();

  protected final BackendSettings settings;

  /** The pager works out whether there is more. */
  private record Page(
      List<Candidate> candidates, Optional<Count> total, Optional<Object> cursorAtEnd)
      implements Batch {
    @Override
    public boolean hasMore() {
      return cursorAtEnd.isPresent();
    }
  }

  protected PagedBackend(BackendSettings settings, Http http) {
    super(http);
    this.settings = settings;
  }

  /** What {@link #read} gives: the records of one answer, and the total that it tells. */
  protected final Batch page(List<Candidate> candidates, Optional<Count> total) {
    return page(candidates, total, Optional.empty());
  }

  /** The same with the cursor of the next page. */
  protected final Batch page(List<Candidate> candidates, Optional<Count> total, Optional<?> next) {
    boolean estimates = settings.section().find(COUNT).filter("estimate"::equals).isPresent();
    return new Page(
        candidates,
        total.map(count -> estimates ? new Count(count.value(), Count.Precision.ESTIMATE) : count),
        next.map(cursor -> cursor));
  }

  @Override
  public final Optional<Paging> paging() {
    return Optional.of(this);
  }

  @Override
  public Way way(Search search, Deadline deadline) {
    return Way.BY_OFFSET;
  }

  @Override
  public final OptionalInt pageSize() {
    return settings.section().find(PAGE_SIZE).map(OptionalInt::of).orElse(OptionalInt.empty());
  }

  @Override
  public Set<Ability> abilities() {
    return Ability.withMatcher(settings.match());
  }
}
