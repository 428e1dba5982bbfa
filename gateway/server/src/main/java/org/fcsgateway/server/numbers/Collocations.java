package org.fcsgateway.server.numbers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.walk.Grouping;
import org.fcsgateway.server.walk.Wording;
import org.jspecify.annotations.Nullable;

/** Reads a request for collocations, and adds up and scores what the backends have counted. */
final class Collocations {
  static final List<String> PARAMETERS = List.of("layer", "window", "limit");
  private static final int USUAL_WINDOW = 5;

  private final TableRequest request;
  private final Map<RunningBackend, List<Resource>> backends;
  private final Grouping.ByNeighbour by;
  private final int limit;

  Collocations(TableRequest request) {
    this.request = request;
    limit = CountTable.limit(request, 1);
    int usual =
        request.backends().keySet().stream()
            .mapToInt(Wording::widestWindow)
            .filter(widest -> widest > 0)
            .reduce(USUAL_WINDOW, Math::min);
    int window = request.request().number("window", 1, usual);
    if (window > Grouping.WIDEST_WINDOW) {
      throw Code.UNSUPPORTED_VALUE.refusal(
          "window", "A window has at most " + Grouping.WIDEST_WINDOW + " words on either side.");
    }
    by =
        new Grouping.ByNeighbour(request.form().first("layer").orElse(Layers.TEXT).strip(), window);
    by.requireOneOf(request.backends().keySet());
    backends = new LinkedHashMap<>(request.backends());
    // A headword has no tags beside it that could be missed.
    backends.keySet().removeIf(running -> !running.lexFields().isEmpty() && !by.isKnownTo(running));
  }

  CompletableFuture<CountTable> count() {
    return Census.take(request, backends, new CollocationCounter(by)).thenApply(this::table);
  }

  private CountTable table(Census<CollocationCounter.Neighbourhood> census) {
    List<CollocationCounter.Neighbourhood> tallies = census.tallies();
    ValueCounts near =
        ValueCounts.sum(tallies.stream().map(CollocationCounter.Neighbourhood::near).toList());
    Sum matches =
        tallies.stream().map(CollocationCounter.Neighbourhood::matches).reduce(new Sum(), Sum::add);
    List<CollocationCounter.WordList> lists =
        tallies.stream().flatMap(tally -> tally.words().stream()).toList();
    boolean hasLists = lists.size() == tallies.size();
    IntToLongFunction alone = row -> hasLists ? alone(near.value(row), lists) : -1;
    boolean isScored =
        hasLists
            && (lists.stream().allMatch(CollocationCounter.WordList::hasAll)
                || IntStream.range(0, near.size()).allMatch(row -> alone.applyAsLong(row) >= 0));
    IntToDoubleFunction together = row -> near.get(row, CollocationCounter.TOGETHER);
    IntToDoubleFunction dice =
        row -> 2 * together.applyAsDouble(row) / (matches.occurrences + alone.applyAsLong(row));
    List<Integer> top =
        isScored
            ? near.top(limit, dice, row -> 2 * together.applyAsDouble(row) / matches.occurrences)
            : near.top(limit, together);
    List<Map<String, @Nullable Object>> rows =
        top.stream()
            .map(
                row -> {
                  String value = near.value(row);
                  Map<String, @Nullable Object> cells = new LinkedHashMap<>();
                  cells.put("value", ValueCounts.shown(value));
                  cells.put("together", near.get(row, CollocationCounter.TOGETHER));
                  long everywhere = alone.applyAsLong(row);
                  cells.put("alone", everywhere < 0 ? null : everywhere);
                  cells.put(
                      "logDice",
                      everywhere < 0 ? null : 14 + Math.log(dice.applyAsDouble(row)) / Math.log(2));
                  cells.put("hits", near.get(row, CollocationCounter.HITS));
                  cells.put("filter", ValueCounts.isCut(value) ? null : by.filter(value));
                  return cells;
                })
            .toList();
    Map<String, @Nullable Object> summary = new LinkedHashMap<>(Map.of("layer", by.layer()));
    summary.put("window", by.window());
    summary.putAll(
        matches.written(
            hasLists
                ? OptionalLong.of(lists.stream().mapToLong(CollocationCounter.WordList::size).sum())
                : OptionalLong.empty()));
    return new CountTable(
        request,
        List.of("value", "together", "alone", "logDice", "hits", "filter"),
        rows,
        others(near, top),
        summary,
        hasLists && !isScored
            ? census
                .reliability()
                .hinting(
                    "There are more different words than the gateway's memory holds, so the rows go by how often they are near.")
            : census.reliability(),
        census.snapshot());
  }

  /** Negative if it is not known. */
  private static long alone(String value, List<CollocationCounter.WordList> lists) {
    long sum = 0;
    for (CollocationCounter.WordList list : lists) {
      long own = list.count(value);
      if (own < 0) {
        return -1;
      }
      sum += own;
    }
    return sum;
  }

  private static Map<String, Map<String, @Nullable Object>> others(
      ValueCounts near, List<Integer> top) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    cells.put(
        "together",
        IntStream.range(0, near.size())
                .mapToLong(row -> near.get(row, CollocationCounter.TOGETHER))
                .sum()
            - top.stream().mapToLong(row -> near.get(row, CollocationCounter.TOGETHER)).sum());
    cells.put("values", near.size() - top.size());
    return near.size() > top.size() || top.isEmpty() ? Map.of("others", cells) : Map.of();
  }
}
