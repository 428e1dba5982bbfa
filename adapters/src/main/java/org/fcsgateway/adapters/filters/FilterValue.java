package org.fcsgateway.adapters.filters;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A value in a filter, as a number or a stretch of time that a record's values lie before or after.
 */
record FilterValue(Optional<BigDecimal> number, Optional<Stretch> time) {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(?:now|(\\d{4})(?:[-/](\\d\\d)(?:[-/](\\d\\d)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)(Z|[-+]\\d\\d(?::?\\d\\d)?)?)?)?)?)(?:\\|\\|)?((?:(?:[-+]\\d{1,6}|/)[a-z]+)*)");
  private static final Pattern STEP = Pattern.compile("([-+]\\d+|/)([A-Za-z]+)");
  private static final Map<String, ChronoUnit> UNITS =
      Map.of(
          "y|YEARS?", ChronoUnit.YEARS,
          "M|MONTHS?", ChronoUnit.MONTHS,
          "w", ChronoUnit.WEEKS,
          "d|DAYS?|DATE", ChronoUnit.DAYS,
          "[hH]|HOURS?", ChronoUnit.HOURS,
          "m|MINUTES?", ChronoUnit.MINUTES,
          "s|SECONDS?", ChronoUnit.SECONDS);

  /** From one moment up to another, both included. */
  record Stretch(Instant first, Instant last) {}

  /** One that counts from "now" holds only for the moment. */
  static FilterValue of(String text, FilterRules.Syntax syntax) {
    return new FilterValue(number(text), time(text, syntax == FilterRules.Syntax.ELASTICSEARCH));
  }

  static Optional<BigDecimal> number(String text) {
    return NUMBER.matcher(text.strip()).matches()
        ? Optional.of(new BigDecimal(text.strip()).stripTrailingZeros())
        : Optional.empty();
  }

  /** Whether a value lies before, within or after it. Empty if the two are not of one kind. */
  OptionalInt place(String value) {
    Optional<BigDecimal> own = number(value);
    if (own.isPresent() && number.isPresent()) {
      return OptionalInt.of(own.get().compareTo(number.get()));
    }
    // A number of any other length than a year's counts milliseconds.
    Optional<Instant> moment =
        time(value, false)
            .map(Stretch::first)
            .or(() -> own.map(millis -> Instant.ofEpochMilli(millis.longValue())));
    return time.isEmpty() || moment.isEmpty()
        ? OptionalInt.empty()
        : OptionalInt.of(
            moment.get().isBefore(time.get().first())
                ? -1
                : moment.get().isAfter(time.get().last()) ? 1 : 0);
  }

  /**
   * Takes whether a date that is rounded, or lacks its smaller parts, stands for all that it spans.
   */
  private static Optional<Stretch> time(String text, boolean spans) {
    Matcher date = DATE.matcher(text.strip());
    if (!date.matches()) {
      return Optional.empty();
    }
    try {
      OffsetDateTime time =
          date.group(1) == null
              ? OffsetDateTime.now(ZoneOffset.UTC)
              : LocalDate.parse(
                      date.group(1)
                          + "-"
                          + requireNonNullElse(date.group(2), "01")
                          + "-"
                          + requireNonNullElse(date.group(3), "01"))
                  .atTime(LocalTime.parse(requireNonNullElse(date.group(4), "00:00")))
                  .atOffset(
                      ZoneOffset.of(
                          requireNonNullElse(date.group(5), "Z").toUpperCase(Locale.ROOT)))
                  .withOffsetSameInstant(ZoneOffset.UTC);
      ChronoUnit span =
          date.group(1) != null && date.group(4) == null ? ChronoUnit.DAYS : ChronoUnit.NANOS;
      for (MatchResult step : STEP.matcher(date.group(6)).results().toList()) {
        ChronoUnit unit = unit(step.group(2));
        boolean rounds = step.group(1).equals("/");
        time = rounds ? rounded(time, unit) : time.plus(Long.parseLong(step.group(1)), unit);
        span = rounds ? unit : span;
      }
      return Optional.of(
          new Stretch(
              time.toInstant(), (spans ? time.plus(1, span).minusNanos(1) : time).toInstant()));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static ChronoUnit unit(String word) {
    return UNITS.entrySet().stream()
        .filter(unit -> word.matches(unit.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(() -> new DateTimeException("no unit: " + word));
  }

  private static OffsetDateTime rounded(OffsetDateTime time, ChronoUnit unit) {
    OffsetDateTime day = time.truncatedTo(ChronoUnit.DAYS);
    return switch (unit) {
      case YEARS -> day.withDayOfYear(1);
      case MONTHS -> day.withDayOfMonth(1);
      case WEEKS -> day.minusDays(day.getDayOfWeek().getValue() - 1L);
      default -> time.truncatedTo(unit);
    };
  }
}
