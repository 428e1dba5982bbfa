package org.fcsgateway.core.values;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.OptionalInt;

/**
 * All that a value may stand for, with both ends. A number is mostly one point, and a date is
 * seconds since 1970, as the calendar on the wall has them.
 *
 * @param zone for a time of day, how many seconds it is ahead of UTC
 */
public record Interval(BigDecimal from, BigDecimal to, OptionalInt zone) {
  static final BigDecimal TICK = new BigDecimal("1e-9");
  static final BigDecimal ENDLESS = new BigDecimal("1e30");

  Interval(BigDecimal from, BigDecimal to) {
    this(from, to, OptionalInt.empty());
  }

  /** From the start of one day up to that of another. */
  static Interval ofDays(LocalDate first, LocalDate after) {
    return new Interval(startOf(first), startOf(after).subtract(TICK));
  }

  static BigDecimal startOf(LocalDate day) {
    return BigDecimal.valueOf(day.toEpochDay() * 86_400);
  }

  /** The same, to be held against another. Only between two times of day do their zones count. */
  public Interval beside(Interval other) {
    return other.zone.isPresent() ? inUtc() : this;
  }

  Interval inUtc() {
    BigDecimal shift = BigDecimal.valueOf(zone.orElse(0));
    return zone.orElse(0) == 0
        ? this
        : new Interval(from.subtract(shift), to.subtract(shift), OptionalInt.of(0));
  }

  public boolean isSame(Interval other) {
    Interval own = beside(other);
    Interval theirs = other.beside(this);
    return own.from.compareTo(theirs.from) == 0 && own.to.compareTo(theirs.to) == 0;
  }

  public boolean isPoint() {
    return from.compareTo(to) == 0;
  }

  /**
   * The first and the last day that a date touches, as the calendar on the wall has them. None if
   * it has an open end.
   */
  public List<LocalDate> days() {
    return isOpen(from) || isOpen(to) ? List.of() : List.of(dayOf(from), dayOf(to));
  }

  /** As a date in ISO 8601, which is read as the same interval again. */
  String asDate() {
    Interval own = inUtc();
    if (isPoint()) {
      return moment(own.from);
    }
    BigDecimal after = own.to.add(TICK);
    for (ChronoUnit unit : List.of(ChronoUnit.YEARS, ChronoUnit.MONTHS, ChronoUnit.DAYS)) {
      if (starts(own.from, unit) && starts(after, unit)) {
        String first = isOpen(own.from) ? ".." : written(dayOf(own.from), unit);
        String last = isOpen(after) ? ".." : written(dayOf(own.to), unit);
        return first.equals(last) ? first : first + "/" + last;
      }
    }
    return (isOpen(own.from) ? ".." : moment(own.from))
        + "/"
        + (isOpen(own.to) ? ".." : moment(own.to));
  }

  private static boolean isOpen(BigDecimal end) {
    return end.abs().compareTo(ENDLESS) >= 0;
  }

  private static boolean starts(BigDecimal seconds, ChronoUnit unit) {
    if (isOpen(seconds)) {
      return true;
    }
    LocalDate day = dayOf(seconds);
    return startOf(day).compareTo(seconds) == 0
        && (unit == ChronoUnit.DAYS
            || (unit == ChronoUnit.MONTHS ? day.getDayOfMonth() : day.getDayOfYear()) == 1);
  }

  private static LocalDate dayOf(BigDecimal seconds) {
    return LocalDate.ofEpochDay(
        Math.floorDiv(seconds.setScale(0, RoundingMode.FLOOR).longValue(), 86_400));
  }

  private static String written(LocalDate day, ChronoUnit unit) {
    String text = day.toString();
    return text.substring(
        0, text.length() - (unit == ChronoUnit.YEARS ? 6 : unit == ChronoUnit.MONTHS ? 3 : 0));
  }

  private static String moment(BigDecimal seconds) {
    if (isOpen(seconds)) {
      return seconds.signum() < 0 ? "-infinity" : "infinity";
    }
    BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
    return Instant.ofEpochSecond(
            whole.longValue(), seconds.subtract(whole).movePointRight(9).longValue())
        .toString();
  }
}
