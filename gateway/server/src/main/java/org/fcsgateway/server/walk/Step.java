package org.fcsgateway.server.walk;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.values.Interval;

/** The length of the periods that dates are counted in. */
public enum Step {
  DAY,
  MONTH,
  YEAR,
  DECADE;

  /** Refuses any other word. */
  public static Step of(String word) {
    return Stream.of(values())
        .filter(step -> step.word().equals(word))
        .findFirst()
        .orElseThrow(
            () -> Code.UNSUPPORTED_VALUE.refusal("step", "A step is day, month, year or decade."));
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The period that all of a date lies in, as in 1906-03. A decade is named by its first year. */
  Optional<String> period(Interval date) {
    List<String> ends = date.days().stream().map(this::period).distinct().toList();
    return ends.size() == 1 ? Optional.of(ends.get(0)) : Optional.empty();
  }

  private String period(LocalDate day) {
    String text =
        (this == DECADE ? LocalDate.of(Math.floorDiv(day.getYear(), 10) * 10, 1, 1) : day)
            .toString();
    return text.substring(
        0, text.length() - (this == DAY ? 0 : this == MONTH ? "-01".length() : "-01-01".length()));
  }

  /** The first day of a period, or nothing if it is none. */
  public Optional<LocalDate> start(String period) {
    try {
      return Optional.of(
              LocalDate.parse(period + (this == DAY ? "" : this == MONTH ? "-01" : "-01-01")))
          .filter(day -> period(day).equals(period));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  /** A period as the two bounds of CQL's {@code within}. */
  String bounds(String period) {
    return period
        + " "
        + (this == DECADE ? YEAR.period(start(period).orElseThrow().plusYears(9)) : period);
  }
}
