package org.fcsgateway.server.usage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Count;

/** Adds up the searches in some logs, by month and resource. */
public final class UsageReport {
  /** What the rows can be split by beside those. */
  public enum Split {
    CLIENT,
    TYPE
  }

  /** The row in which each search counts once. */
  private static final String TOTAL = "(total)";

  /** One row. */
  private static final class Sums {
    long searches;
    long hits;
    long inexact;
    long records;

    void add(Optional<Count> count) {
      searches++;
      hits += count.map(Count::value).orElse(0L);
      inexact += count.filter(Count::isExact).isPresent() ? 0 : 1;
    }
  }

  private static final Comparator<List<String>> ORDER =
      Comparator.<List<String>, String>comparing(key -> key.get(0))
          .thenComparing(key -> key.get(1).equals(TOTAL))
          .thenComparing(key -> key.get(1).startsWith("("))
          .thenComparing(key -> String.join("\n", key));

  private final List<Split> splits;
  private final Map<List<String>, Sums> rows = new HashMap<>();
  private long damaged;

  public UsageReport(List<Split> splits) {
    this.splits = splits.stream().distinct().toList();
  }

  /** Whether a line is one of a gateway's log at all. */
  public static boolean isOfGateway(String line) {
    return LoggedSearch.isOfGateway(line);
  }

  public void add(String line) {
    try {
      LoggedSearch.of(line).ifPresent(this::add);
    } catch (IllegalArgumentException e) {
      damaged++;
    }
  }

  private void add(LoggedSearch search) {
    for (SearchUse use : List.of(search.use(), search.use().asOneOf(TOTAL))) {
      use.count(
          search.client(),
          (pid, hits) -> row(search, pid).add(hits),
          (pid, records) -> row(search, pid).records += records);
    }
  }

  private Sums row(LoggedSearch search, String pid) {
    List<String> key = new ArrayList<>(List.of(search.month(), pid));
    splits.forEach(split -> key.add(split == Split.CLIENT ? search.client() : search.use().type()));
    return rows.computeIfAbsent(key, absent -> new Sums());
  }

  /** How many lines of searches could not be read. */
  public long damaged() {
    return damaged;
  }

  /** How many of the first columns are text. The others are numbers. */
  public int textColumns() {
    return 2 + splits.size();
  }

  /** With the names of the columns first. */
  public List<List<String>> table() {
    List<List<String>> table = new ArrayList<>();
    table.add(
        Stream.of(
                Stream.of("month", "resource"),
                splits.stream().map(split -> split.name().toLowerCase(Locale.ROOT)),
                Stream.of("searches", "hits", "inexact", "records"))
            .flatMap(some -> some)
            .toList());
    rows.entrySet().stream()
        .sorted(Map.Entry.comparingByKey(ORDER))
        .forEach(
            row -> {
              Sums sums = row.getValue();
              table.add(
                  Stream.concat(
                          row.getKey().stream(),
                          Stream.of(sums.searches, sums.hits, sums.inexact, sums.records)
                              .map(String::valueOf))
                      .toList());
            });
    return table;
  }
}
