package org.fcsgateway.server.numbers;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.values.ValueReader;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.tables.Numeral;
import org.fcsgateway.server.walk.Grouping;
import org.fcsgateway.server.walk.Narrowing;
import org.fcsgateway.server.walk.Step;
import org.jspecify.annotations.Nullable;

/** Reads a request for frequencies, and adds up what the backends have counted. */
final class Frequencies {
  static final List<String> PARAMETERS = List.of("by", "step", "limit", "zeros", "words");
  private static final String LAYER = "layer:";

  private final TableRequest request;
  private final Grouping by;
  private final int limit;

  /** How each backend that has the index reads it. */
  private final List<ValueReader> readers;

  Frequencies(TableRequest request) {
    this.request = request;
    limit = CountTable.limit(request, 0);
    List.of("zeros", "words")
        .forEach(
            name -> request.request().checkChoice(name, Code.UNSUPPORTED_VALUE, "true", "false"));
    String name = request.form().first("by").orElse("resource").strip();
    Optional<Step> step = request.form().first("step").map(Step::of);
    readers =
        request.backends().keySet().stream()
            .flatMap(running -> running.fields().find(name).map(running.valueRules()::of).stream())
            .toList();
    by =
        name.equals("resource")
            ? new Grouping.ByResource()
            : name.startsWith(LAYER)
                ? new Grouping.ByMatch(name.substring(LAYER.length()))
                : new Grouping.ByIndex(
                    name, step, readers.stream().map(ValueReader::folding).distinct().count() > 1);
    if (step.isPresent() && !(by instanceof Grouping.ByIndex)) {
      throw Code.UNSUPPORTED_VALUE.refusal(
          "step", "A step needs an index of dates, as in by=dc.date.");
    }
    by.requireOneOf(request.backends().keySet());
  }

  CompletableFuture<CountTable> count() {
    // Only the counting of words shows which values have text.
    FrequencyCounter counter =
        new FrequencyCounter(
            by,
            !request.form().first("words").equals(Optional.of("false"))
                || request.request().isTrue("zeros"));
    if (limit == 0) {
      return Census.<FrequencyTally>take(
              request, request.backends(), (walk, resources, room) -> counter.total(walk, room))
          .thenApply(this::totals);
    }
    return Census.take(
            request,
            request.backends(),
            by instanceof Grouping.ByResource
                ? new ResourceCounter(counter, request.inquiry().scope())
                : counter)
        .thenApply(this::table);
  }

  /** With no rows, all hits are among the others. */
  private CountTable totals(Census<FrequencyTally> census) {
    Map<String, @Nullable Object> all =
        total(census.tallies(), tally -> tally.all).written(allWords(census.tallies()));
    return new CountTable(
        request,
        List.of("value", "hits", "occurrences", "words", "perMillion"),
        List.of(),
        Map.of("others", all),
        all,
        reliability(census, allWords(census.tallies())),
        census.snapshot());
  }

  private Reliability reliability(Census<FrequencyTally> census, OptionalLong words) {
    boolean namesIndex =
        request.inquiry().query().clauses().stream()
            .map(Query.Clause::field)
            .filter(Objects::nonNull)
            .anyMatch(
                index ->
                    request.backends().keySet().stream()
                        .anyMatch(running -> isOfRecords(index, running)));
    return namesIndex && words.isPresent()
        ? census
            .reliability()
            .hinting(
                "An index in the query does not narrow the words that a rate is of. For that, put it into "
                    + Narrowing.PARAMETER
                    + ".")
        : census.reliability();
  }

  private static boolean isOfRecords(String index, RunningBackend running) {
    return running
        .settings()
        .indexes()
        .find(index)
        .filter(field -> !running.layers().fields().contains(field))
        .isPresent();
  }

  private OptionalLong allWords(List<FrequencyTally> tallies) {
    return orGiven(
        sum(tallies, sizes -> OptionalLong.of(sizes.all())), request.inquiry().scope().resources());
  }

  private CountTable table(Census<FrequencyTally> census) {
    List<FrequencyTally> tallies = census.tallies();
    ValueCounts counts = ValueCounts.sum(tallies.stream().map(tally -> tally.rows).toList());
    if (request.request().isTrue("zeros")) {
      tallies.stream()
          .flatMap(
              tally ->
                  tally
                      .resources
                      .map(Set::stream)
                      .or(() -> tally.sizes.map(Sizes::keys))
                      .orElseGet(Stream::empty))
          .forEach(counts::row);
    }
    int first = by instanceof Grouping.ByMatch ? FrequencyTally.OCCURRENCES : FrequencyTally.HITS;
    List<Integer> top = counts.top(limit, row -> counts.get(row, first));
    OptionalLong words = allWords(tallies);
    Map<String, String> names = names(tallies, counts, top);
    List<Map<String, @Nullable Object>> rows =
        inOrder(counts, top).stream()
            .map(
                row -> {
                  String key = counts.value(row);
                  Sum sum =
                      new Sum()
                          .add(
                              counts.get(row, FrequencyTally.HITS),
                              counts.get(row, FrequencyTally.OCCURRENCES));
                  sum.lacksOccurrences =
                      tallies.stream().anyMatch(tally -> tally.hitsOnly.contains(key));
                  return row(
                      names.getOrDefault(key, key),
                      sum,
                      by instanceof Grouping.ByMatch ? words : wordsOf(key, tallies));
                })
            .toList();
    Map<String, Map<String, @Nullable Object>> rest = new LinkedHashMap<>();
    others(tallies, counts, top).ifPresent(others -> rest.put("others", others));
    rest.put("without", without(tallies));
    return new CountTable(
        request,
        Stream.concat(
                by instanceof Grouping.ByResource
                    ? Stream.of("value", "title")
                    : Stream.of("value"),
                Stream.of("hits", "occurrences", "words", "perMillion", "filter"))
            .toList(),
        rows,
        rest,
        total(tallies, tally -> tally.all).written(words),
        reliability(census, words),
        census.snapshot());
  }

  private List<Integer> inOrder(ValueCounts counts, List<Integer> top) {
    return by instanceof Grouping.ByIndex index && index.step().isPresent()
        ? top.stream()
            .map(row -> Map.entry(index.step().get().start(counts.value(row)).orElseThrow(), row))
            .sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .toList()
        : top;
  }

  /** By their keys, the rows that the reader of values names otherwise. */
  private Map<String, String> names(
      List<FrequencyTally> tallies, ValueCounts counts, List<Integer> top) {
    Map<String, String> names = new HashMap<>();
    if (by instanceof Grouping.ByIndex index && index.step().isEmpty()) {
      Map<String, Map<String, Long>> spellings = new HashMap<>();
      top.forEach(row -> spellings.put(counts.value(row), new HashMap<>()));
      tallies.forEach(tally -> tally.eachSpelling(spellings));
      ValueReader reader = FrequencyCounter.reader(readers.get(0), index);
      for (int row : top) {
        String key = counts.value(row);
        Map<String, Long> own = requireNonNull(spellings.get(key));
        if (!own.isEmpty()) {
          own.put(
              key,
              counts.get(row, FrequencyTally.HITS)
                  - own.values().stream().mapToLong(hits -> hits).sum());
          names.put(key, new Facet(reader.grouped(own), true).top(1).keySet().iterator().next());
        }
      }
    }
    return names;
  }

  private Map<String, @Nullable Object> row(String value, Sum sum, OptionalLong words) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    boolean isQuantity =
        by instanceof Grouping.ByIndex index
            && (index.step().isPresent() || readers.get(0).holdsQuantities());
    cells.put(
        "value", isQuantity ? Numeral.orText(ValueCounts.shown(value)) : ValueCounts.shown(value));
    if (by instanceof Grouping.ByResource) {
      cells.put(
          "title",
          catalogue()
              .find(value)
              .map(resource -> resource.about().titles().get("en"))
              .orElse(value));
    }
    cells.putAll(sum.written(words));
    cells.put("filter", ValueCounts.isCut(value) ? null : by.filter(value));
    return cells;
  }

  private OptionalLong wordsOf(String key, List<FrequencyTally> tallies) {
    OptionalLong counted =
        sum(
            tallies.stream()
                .filter(tally -> tally.resources.map(own -> own.contains(key)).orElse(true))
                .toList(),
            sizes -> sizes.of(key));
    return by instanceof Grouping.ByResource
        ? orGiven(counted, catalogue().find(key).stream().toList())
        : counted;
  }

  /** The configured size holds for one whole resource. Several may overlap. */
  private OptionalLong orGiven(OptionalLong counted, Collection<Resource> resources) {
    Narrowing narrowing = request.inquiry().narrowing();
    boolean isWhole =
        resources.size() == 1
            && request.inquiry().scope().access().leftOutOf(resources).isEmpty()
            && narrowing.onRecords().isEmpty()
            && narrowing.rows().stream().noneMatch(row -> row.by() instanceof Grouping.ByIndex);
    Long given =
        counted.isEmpty() && isWhole
            ? request.federation().sizes().get(resources.iterator().next().pid())
            : null;
    return given == null ? counted : OptionalLong.of(given);
  }

  private Catalogue catalogue() {
    return request.inquiry().scope().catalogue();
  }

  /** Nothing unless each backend knows its share. */
  private static OptionalLong sum(
      List<FrequencyTally> tallies, Function<Sizes, OptionalLong> share) {
    List<OptionalLong> shares =
        tallies.stream().map(tally -> tally.sizes.map(share).orElse(OptionalLong.empty())).toList();
    return shares.stream().allMatch(OptionalLong::isPresent)
        ? OptionalLong.of(shares.stream().mapToLong(OptionalLong::getAsLong).sum())
        : OptionalLong.empty();
  }

  private static Sum total(List<FrequencyTally> tallies, Function<FrequencyTally, Sum> part) {
    return tallies.stream().map(part).reduce(new Sum(), Sum::add);
  }

  private static Optional<Map<String, @Nullable Object>> others(
      List<FrequencyTally> tallies, ValueCounts counts, List<Integer> top) {
    Sum sum = total(tallies, tally -> tally.unlisted);
    IntStream.range(0, counts.size())
        .forEach(
            row ->
                sum.add(
                    counts.get(row, FrequencyTally.HITS),
                    counts.get(row, FrequencyTally.OCCURRENCES)));
    top.forEach(
        row ->
            sum.add(
                -counts.get(row, FrequencyTally.HITS),
                -counts.get(row, FrequencyTally.OCCURRENCES)));
    sum.lacksOccurrences = tallies.stream().anyMatch(tally -> !tally.hitsOnly.isEmpty());
    Map<String, @Nullable Object> cells = sum.written(OptionalLong.empty());
    cells.keySet().retainAll(Set.of("hits", "occurrences"));
    cells.put("values", counts.size() - top.size());
    return Optional.of(cells).filter(any -> sum.hits > 0 || counts.size() > top.size());
  }

  private Map<String, @Nullable Object> without(List<FrequencyTally> tallies) {
    Map<String, @Nullable Object> cells =
        total(tallies, tally -> tally.without)
            .written(
                sum(
                    tallies,
                    sizes ->
                        OptionalLong.of(
                            by instanceof Grouping.ByMatch ? sizes.all() : sizes.without())));
    cells.put("filter", by instanceof Grouping.ByResource ? null : by.filter(""));
    if (!tallies.stream().allMatch(tally -> tally.knowsWithout)) {
      cells.replaceAll((name, known) -> null);
    }
    return cells;
  }
}
