package org.fcsgateway.server.paging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Paging;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.Scan;
import org.jspecify.annotations.Nullable;

/**
 * Lists one after the other the parts of a scope that a service cannot be asked for at once. A
 * record that an earlier part had keeps only its place.
 */
record ScopeParts(Paging paging, Scan.Route route) implements Scan.Route {
  /**
   * The cursor: a place in one part.
   *
   * @param firstParts for each record so far, the first part that had it
   * @param isWhole whether each earlier part is known to have been read to its end
   */
  private record Place(
      int part,
      long offset,
      @Nullable Object cursor,
      Map<Long, Integer> firstParts,
      boolean isWhole) {}

  private record PartOfList(
      List<Candidate> candidates,
      boolean hasMore,
      Optional<Object> cursorAtEnd,
      Optional<Count> total,
      List<Diagnostic> diagnostics)
      implements Batch {}

  @Override
  public void fetch(Fetch fetch, Consumer<Batch> reader) {
    List<List<Filter>> parts = paging.parts(fetch.search().scope());
    if (parts.isEmpty()) {
      reader.accept(Batch.Listed.of(fetch, List.of(), 0));
    } else if (parts.size() == 1) {
      route.fetch(
          new Fetch(
              within(fetch.search(), parts.get(0)),
              fetch.offset(),
              fetch.size(),
              fetch.cursor(),
              fetch.deadline()),
          reader);
    } else {
      reader.accept(walk(fetch, parts));
    }
  }

  private Batch walk(Fetch fetch, List<List<Filter>> parts) {
    Place place =
        fetch.cursor() instanceof Place known
            ? known
            : new Place(0, 0, null, new HashMap<>(), true);
    long start = fetch.cursor() == null ? 0 : fetch.offset();
    while (true) {
      PartOfList page = read(fetch, parts, place, start);
      int before = (int) Math.min(fetch.offset() - start, page.candidates().size());
      if (before < page.candidates().size()
          || !page.hasMore()
          || page.cursorAtEnd().isEmpty()
          || !page.diagnostics().isEmpty()) {
        return new PartOfList(
            page.candidates().subList(before, page.candidates().size()),
            page.hasMore(),
            page.cursorAtEnd(),
            page.total(),
            page.diagnostics());
      }
      start += before;
      place = (Place) page.cursorAtEnd().get();
    }
  }

  /** Has no cursor at its end if the part announces more than it gives. */
  private PartOfList read(Fetch fetch, List<List<Filter>> parts, Place from, long start) {
    List<Batch.Listed> answers = new ArrayList<>();
    int size = (int) Math.min(Integer.MAX_VALUE / 2, fetch.size() + fetch.offset() - start);
    route.fetch(
        new Fetch(
            within(fetch.search(), parts.get(from.part())),
            from.offset(),
            Math.max(1, size),
            from.cursor(),
            fetch.deadline()),
        batch -> answers.add((Batch.Listed) batch));
    Batch.Listed page = answers.get(0);
    List<Candidate> candidates = new ArrayList<>();
    Place after = null;
    for (Candidate candidate : page.candidates()) {
      after =
          new Place(
              from.part(),
              from.offset() + candidates.size() + 1,
              candidate.cursor(),
              from.firstParts(),
              from.isWhole());
      boolean isNew =
          from.firstParts().computeIfAbsent(Identity.of(candidate).digest(), absent -> from.part())
              == from.part();
      candidates.add((isNew ? candidate : candidate.withheld()).withCursor(after));
    }
    boolean isWhole =
        from.isWhole()
            && page.total()
                .filter(total -> total.mayLieBeyond(from.offset() + candidates.size()))
                .isEmpty();
    boolean hasMore = page.hasMore() || from.part() + 1 < parts.size();
    long end = start + candidates.size();
    return new PartOfList(
        candidates,
        hasMore,
        Optional.ofNullable(
            page.hasMore() || !hasMore
                ? after
                : new Place(from.part() + 1, 0, null, from.firstParts(), isWhole)),
        Optional.of(isWhole && !hasMore ? Count.exact(end) : Count.minimum(end)),
        page.diagnostics());
  }

  private static Search within(Search search, List<Filter> scope) {
    return new Search(search.query(), scope, search.sort(), search.facets(), search.views());
  }
}
