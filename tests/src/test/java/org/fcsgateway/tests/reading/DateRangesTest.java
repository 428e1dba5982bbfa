package org.fcsgateway.tests.reading;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Comparisons and sorting of dates agree with brute force over days, whatever the gateway's time
 * zone.
 */
@Slow
class DateRangesTest {
  /** A value, with the first and the last day that it stands for. Without them it is no date. */
  private record Dated(String text, LocalDate first, LocalDate last) {}

  private final TimeZone zone = TimeZone.getDefault();

  @AfterEach
  void comeBack() {
    TimeZone.setDefault(zone);
  }

  private static LocalDate day(Random random) {
    return LocalDate.of(
        1848 + random.nextInt(6),
        1 + random.nextInt(12),
        random.nextBoolean() ? 1 : 1 + random.nextInt(28));
  }

  private static Dated years(String text, int first, int last) {
    return new Dated(text, LocalDate.of(first, 1, 1), LocalDate.of(last, 12, 31));
  }

  private static Dated iso(Random random) {
    LocalDate day = day(random);
    YearMonth month = YearMonth.from(day);
    return List.of(
            new Dated(day.toString(), day, day),
            new Dated(month.toString(), month.atDay(1), month.atEndOfMonth()),
            years(String.valueOf(day.getYear()), day.getYear(), day.getYear()))
        .get(random.nextInt(3));
  }

  private static Dated written(Random random) {
    LocalDate day = day(random);
    int year = day.getYear();
    List<Dated> forms =
        List.of(
            iso(random),
            iso(random),
            years("[ca. " + year + "]", year, year),
            years("c" + year + ".", year, year),
            years(year + "?", year, year),
            years(year + "-00-00", year, year),
            years(year + "/" + (year + 2), year, year + 2),
            years(year + "-" + (year + 1) % 100, year, year + 1),
            years(year / 10 + "X", year / 10 * 10, year / 10 * 10 + 9),
            years("-0" + year % 1000, -year % 1000, -year % 1000),
            new Dated(day + "T23:30:00-05:00", day, day),
            new Dated(day.getDayOfMonth() + "." + day.getMonthValue() + "." + year, day, day),
            new Dated("spring", null, null));
    return forms.get(random.nextInt(forms.size()));
  }

  /** Midnight in UTC is another day in most zones. */
  private static Dated moment(Random random) {
    LocalDate day = day(random);
    return new Dated(day + (random.nextBoolean() ? " 00:00:00+00" : " 23:59:59+00"), day, day);
  }

  static Stream<Arguments> stores() {
    return Stream.of("UTC", "Europe/Amsterdam", "Pacific/Kiritimati", "America/St_Johns")
        .flatMap(
            name ->
                Stream.of(
                    Arguments.of(name, Engine.SQLITE, "TEXT", false),
                    Arguments.of(name, Engine.SQLITE, "TEXT", true),
                    Arguments.of(name, Engine.POSTGRESQL, "timestamptz", name.length() % 2 == 0)));
  }

  @ParameterizedTest
  @MethodSource("stores")
  void agreesWithBruteForce(
      String name, Engine engine, String type, boolean snapshot, @TempDir Path folder) {
    TimeZone.setDefault(TimeZone.getTimeZone(name));
    Random random = new Random(name.hashCode());
    List<Dated> rows =
        Stream.generate(() -> type.equals("TEXT") ? written(random) : moment(random))
            .limit(80)
            .toList();
    TestDatabase database =
        engine
            .create(folder)
            .run(
                "CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, written " + type + ")",
                IntStream.range(0, rows.size())
                    .mapToObj(i -> "(%1$s, 'row %1$s', '%2$s')".formatted(i, rows.get(i).text()))
                    .collect(joining(", ", "INSERT INTO t VALUES ", "")));
    try (TestGateway gateway =
        database.serve(folder, "table: t, text: text, indexes: {dc.date: written}", snapshot)) {
      for (int i = 0; i < 60; i++) {
        compare(gateway.fcs(), rows, random);
      }
      List<LocalDate> firsts =
          numbers(gateway.fcs().allHits("row sortBy dc.date", 7)).stream()
              .map(row -> rows.get(row).first())
              .toList();
      // In its own zone a late hour is of the day before.
      List<LocalDate> inUtc =
          numbers(gateway.fcs().allHits("row sortBy dc.date", 100)).stream()
              .map(rows::get)
              .map(row -> row.text().endsWith("-05:00") ? row.first().plusDays(1) : row.first())
              .toList();
      assertThat(firsts)
          .hasSize(rows.size())
          .isEqualTo(
              numbers(gateway.fcs().allHits("row sortBy dc.date", 100)).stream()
                  .map(row -> rows.get(row).first())
                  .toList());
      assertThat(inUtc).isSortedAccordingTo(Comparator.nullsLast(Comparator.naturalOrder()));
    }
  }

  private static List<Integer> numbers(List<String> hits) {
    return hits.stream().map(hit -> Integer.valueOf(hit.replaceAll("\\D", ""))).toList();
  }

  private static void compare(Client fcs, List<Dated> rows, Random random) {
    List<Dated> bounds =
        Stream.of(iso(random), iso(random)).sorted(Comparator.comparing(Dated::first)).toList();
    Dated bound = bounds.get(0);
    Map<String, Predicate<LocalDate>> relations = new TreeMap<>();
    relations.put("< " + bound.text(), day -> day.isBefore(bound.first()));
    relations.put("<= " + bound.text(), day -> !day.isAfter(bound.last()));
    relations.put("> " + bound.text(), day -> day.isAfter(bound.last()));
    relations.put(">= " + bound.text(), day -> !day.isBefore(bound.first()));
    relations.put(
        "within \"" + bound.text() + " " + bounds.get(1).text() + "\"",
        day -> !day.isBefore(bound.first()) && !day.isAfter(bounds.get(1).last()));
    String relation = List.copyOf(relations.keySet()).get(random.nextInt(relations.size()));
    boolean negated = random.nextInt(3) == 0;
    Predicate<LocalDate> passes =
        negated ? relations.get(relation).negate() : relations.get(relation);
    List<Integer> certain = new ArrayList<>();
    int doubtful = 0;
    for (int i = 0; i < rows.size(); i++) {
      Dated row = rows.get(i);
      Set<Boolean> outcomes =
          row.first() == null
              ? Set.of(true, false)
              : row.first()
                  .datesUntil(row.last().plusDays(1))
                  .map(passes::test)
                  .collect(Collectors.toSet());
      doubtful += outcomes.size() - 1;
      if (outcomes.equals(Set.of(true))) {
        certain.add(i);
      }
    }
    String query = "row " + (negated ? "NOT" : "AND") + " dc.date " + relation;
    Reply reply = fcs.search(query, "maximumRecords", 100);
    assertThat(numbers(reply.hits())).as(query).isEqualTo(certain);
    assertThat(reply.precision()).as(query).isEqualTo(doubtful == 0 ? "exact" : "minimum");
    assertThat(reply.diagnostic("message"))
        .as(query)
        .map(message -> message.replaceFirst("(?s).*?(\\d+) records? (is|are) not.*", "$1"))
        .isEqualTo(doubtful == 0 ? List.of() : List.of(String.valueOf(doubtful)));
  }
}
