package org.fcsgateway.server.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Gaps;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.server.backends.RunningBackend;

/** Tests what holds for a whole list of hits: its pages, its facets and its order. */
record ListChecks(Prober prober, RunningBackend running) {
  private static final int LONG_PAGE = 12;
  private static final int SHORT_PAGE = 5;
  private static final int MOST_INDEXES = 2;
  private static final Folding LOOSELY = new Folding(true, true, true, Folding.Turkish.SOME, false);

  /** What is wrong, each with its remedy. */
  List<String> on(Probe probe) {
    List<String> faults = new ArrayList<>();
    paging(probe).ifPresent(faults::add);
    running.settings().indexes().fields().keySet().stream()
        .filter(index -> running.fields().find(index).isPresent())
        .limit(MOST_INDEXES)
        .forEach(
            index -> {
              facet(probe, index).ifPresent(faults::add);
              order(probe, index).ifPresent(faults::add);
            });
    return faults;
  }

  private Optional<String> paging(Probe probe) {
    Optional<List<Hit>> whole =
        prober
            .clean(probe, probe.query(), new Window(0, LONG_PAGE), List.of(), Map.of())
            .map(Result::hits);
    List<Hit> pieces = new ArrayList<>();
    for (int start = 0; start < whole.map(List::size).orElse(0); start += SHORT_PAGE) {
      Optional<Result> page =
          prober.clean(
              probe,
              probe.query(),
              new Window(start, Math.min(LONG_PAGE, start + SHORT_PAGE)),
              List.of(),
              Map.of());
      if (page.isEmpty()) {
        return Optional.empty();
      }
      pieces.addAll(page.get().hits());
    }
    return whole
        .filter(
            hits ->
                !hits.stream()
                    .map(Hit::text)
                    .toList()
                    .equals(pieces.stream().map(Hit::text).toList()))
        .map(
            hits ->
                "Pages of "
                    + SHORT_PAGE
                    + " and of "
                    + LONG_PAGE
                    + " give different hits for "
                    + probe.written()
                    + ", so paging repeats or skips some. Check the service's order, and \"page-size\" and \"index-offset\" where the type has them.");
  }

  private Optional<String> facet(Probe probe, String index) {
    Optional<Map.Entry<String, Long>> commonest =
        prober
            .clean(probe, probe.query(), new Window(0, 0), List.of(), Map.of(index, 10))
            .map(result -> result.facets().get(running.settings().indexes().field(index)))
            .flatMap(facet -> facet.top(1).entrySet().stream().findFirst())
            .filter(value -> Gaps.end(value.getKey(), 0) < value.getKey().length());
    return commonest.flatMap(
        value -> {
          Query exactly = new Query.Clause(index, true, Term.parse(Term.escape(value.getKey())));
          return prober
              .clean(
                  probe,
                  new Query.Combination(Query.Operator.AND, List.of(probe.query(), exactly)),
                  new Window(0, 0),
                  List.of(),
                  Map.of())
              .map(Result::count)
              // A backend that decides by itself may find a value's other spellings too.
              .filter(
                  count ->
                      count.isExact()
                          && (running.isExact()
                              ? count.value() != value.getValue()
                              : count.value() < value.getValue()))
              .map(
                  count ->
                      "The facet "
                          + index
                          + " counts "
                          + value.getValue()
                          + " hits with \""
                          + value.getKey()
                          + "\" for "
                          + probe.written()
                          + ", but a search for that value finds "
                          + count.value()
                          + ". Check the field that \"indexes\" names, and Meresco's \"drilldown-prefix\".");
        });
  }

  /** Whatever the collation, different values cannot come in the same order both ways. */
  private Optional<String> order(Probe probe, String index) {
    List<String> up = values(probe, index, true);
    return up.stream().distinct().count() > 1 && up.equals(values(probe, index, false))
        ? Optional.of(
            "Sorting by "
                + index
                + " gives the same order in both directions, so the service ignores it. Check the field that \"indexes\" names, and Meresco's \"sort-prefix\".")
        : Optional.empty();
  }

  private List<String> values(Probe probe, String index, boolean ascending) {
    String field = running.settings().indexes().field(index);
    return prober
        .clean(
            probe,
            probe.query(),
            new Window(0, LONG_PAGE),
            List.of(new SortKey(index, ascending)),
            Map.of())
        .stream()
        .flatMap(result -> result.hits().stream())
        .map(hit -> hit.origin().fields().values(field))
        .filter(values -> values.size() == 1)
        .map(values -> SearchedText.of(Characters.squeeze(Characters.nfc(values.get(0))), LOOSELY))
        .toList();
  }
}
