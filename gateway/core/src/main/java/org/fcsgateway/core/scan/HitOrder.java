package org.fcsgateway.core.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.values.ValueReader;
import org.jspecify.annotations.Nullable;

/**
 * Holds the order in which a backend sorts records against the values as the gateway reads them.
 * Text keeps the backend's collation, and so do values that are read alike.
 */
final class HitOrder {
  /**
   * A record's value for one key.
   *
   * @param run counts the changes of the stored value
   */
  private record Place(long run, boolean isLast, double from, double to) {}

  private static final Comparator<Place> ORDER =
      Comparator.comparing(Place::isLast)
          .thenComparingDouble(Place::from)
          .thenComparingDouble(Place::to)
          .thenComparingLong(Place::run);

  private static final class Row {
    private final List<Place> places;
    private final long firstHit;
    private int hits;

    Row(List<Place> places, long firstHit) {
      this.places = places;
      this.firstHit = firstHit;
    }
  }

  private final Search search;
  private final long most;
  private final List<Row> rows = new ArrayList<>();
  private final List<List<String>> previous = new ArrayList<>();
  private @Nullable Fields record;
  private long runs;

  /** Looks at no more than so many records. */
  HitOrder(Search search, long most) {
    this.search = search;
    this.most = most;
    search.sort().forEach(key -> previous.add(List.of()));
  }

  /** Takes each hit as it comes, with its number. */
  @SuppressWarnings("ReferenceEquality") // The hits of one record share its fields.
  void add(Fields fields, long number) {
    if (search.sort().isEmpty() || rows.size() > most) {
      return;
    }
    if (fields != record) {
      record = fields;
      rows.add(
          new Row(
              IntStream.range(0, previous.size()).mapToObj(key -> place(fields, key)).toList(),
              number));
    }
    rows.get(rows.size() - 1).hits++;
  }

  private Place place(Fields fields, int key) {
    String field = search.sort().get(key).name();
    List<String> values = fields.values(field);

    if (values.equals(previous.set(key, values)) && !rows.isEmpty()) {
      return rows.get(rows.size() - 1).places.get(key);
    }
    ValueReader reader = search.values().of(field);

    double sign = search.sort().get(key).ascending() ? 1 : -1;
    long run = ++runs;
    return values.stream()
        .flatMap(value -> reader.quantity(value).stream())
        .map(
            own ->
                new Place(
                    run, false, sign * own.from().doubleValue(), sign * own.to().doubleValue()))
        .min(ORDER)
        .orElseGet(() -> new Place(run, values.stream().allMatch(reader::sortsLast), 0, 0));
  }

  /** The hits' numbers in the right order, if they have not come in that. */
  Optional<LongStream> corrected() {
    List<Row> sorted = rows.isEmpty() ? rows : sorted(rows, 0);
    return sorted.equals(rows)
        ? Optional.empty()
        : Optional.of(
            sorted.stream()
                .flatMapToLong(row -> LongStream.range(row.firstHit, row.firstHit + row.hits)));
  }

  private List<Row> sorted(List<Row> some, int key) {
    if (key == previous.size() || some.size() == 1) {
      return some;
    }
    return some.stream()
        .collect(Collectors.groupingBy(row -> row.places.get(key)))
        .entrySet()
        .stream()
        .sorted(Map.Entry.comparingByKey(ORDER))
        .flatMap(run -> sorted(run.getValue(), key + 1).stream())
        .toList();
  }
}
