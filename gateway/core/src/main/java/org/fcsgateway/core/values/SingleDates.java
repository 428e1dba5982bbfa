package org.fcsgateway.core.values;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one moment, day, month, year, decade or century. */
final class SingleDates {
  private static final String TIME =
      "(?:[T ](?<time>\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?))? ?(?<zone>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d){0,2})?";

  private static final Pattern ISO =
      Pattern.compile(
          "(?<year>\\d{4}|Y?[-+]\\d{4,8})-(?<month>\\d\\d?|XX|uu)(?:-(?<day>\\d\\d?|XX|uu)"
              + TIME
              + ")?");

  private static final Pattern YEAR_FIRST =
      Pattern.compile("(?<year>\\d{4})([./]?)(?<month>\\d\\d)\\2(?<day>\\d\\d)" + TIME);

  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-./]) ?(\\d\\d?)\\2 ?(\\d{4})");
  private static final Pattern YEAR = Pattern.compile("\\+?\\d{1,4}|-\\d{1,6}|(?:Y-?|\\+)\\d{5,8}");
  private static final Pattern UNSPECIFIED =
      Pattern.compile("(\\d{3})[Xxu-]|(\\d\\d)[Xxu-]{2}|(\\d{3})0'?s");
  private static final Pattern ERA =
      Pattern.compile(
          "(?i)(\\d{1,8})(.*?) ?(?:(B\\.?C\\.?(?:E\\.?)?|v\\. ?Chr\\.?)|A\\.?D\\.?|CE)");

  private static final Pattern NAMED_MONTH =
      Pattern.compile(
          "(?:\\p{L}{3,10}\\.?, )?(?:(\\d\\d?)(?:\\.|st|nd|rd|th|er)?[- ])?(\\p{L}{3,12})\\.?[- ](?:(\\d\\d?)(?:st|nd|rd|th)?,? )?(?<year>\\d{4})"
              + TIME);

  /** The months by their names, which take a while to gather. A name of two months is 0. */
  private static final class Months {
    private static final Map<String, Integer> BY_NAME = new HashMap<>();

    static {
      for (String language : "en de nl fr es it pt sv da nb fi cs pl sl hu ru el".split(" ", -1)) {
        Locale locale = Locale.forLanguageTag(language);
        for (Month month : Month.values()) {
          Stream.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)
              .map(
                  style ->
                      month.getDisplayName(style, locale).replace(".", "").toLowerCase(Locale.ROOT))
              .forEach(
                  name ->
                      BY_NAME.merge(
                          name, month.getValue(), (one, other) -> one.equals(other) ? one : 0));
        }
      }
    }

    private Months() {}
  }

  private SingleDates() {}

  static Optional<Interval> read(String text) {
    try {
      Matcher era = ERA.matcher(text);
      if (text.endsWith("infinity") && text.matches("-?infinity")) {
        BigDecimal end = text.startsWith("-") ? Interval.ENDLESS.negate() : Interval.ENDLESS;
        return Optional.of(new Interval(end, end));
      }
      return plain(text).or(() -> era.matches() ? plain(astronomical(era)) : spelled(text));
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  /** The year before 1 is 0. */
  private static String astronomical(Matcher era) {
    int year =
        era.group(3) == null ? Integer.parseInt(era.group(1)) : 1 - Integer.parseInt(era.group(1));
    return (year < 0 ? "-" : "")
        + String.format(Locale.ROOT, "%04d", Math.abs(year))
        + era.group(2);
  }

  private static Optional<Interval> plain(String text) {
    if (YEAR.matcher(text).matches()) {
      return Optional.of(years(Integer.parseInt(text.replace("Y", "")), 1));
    }
    Matcher date = ISO.matcher(text);
    if (!date.matches()) {
      date = YEAR_FIRST.matcher(text);
    }
    return date.matches()
        ? Optional.of(of(date, part(date.group("month")), part(date.group("day"))))
        : Optional.empty();
  }

  private static Optional<Interval> spelled(String text) {
    Matcher vague = UNSPECIFIED.matcher(text);
    if (vague.matches()) {
      int first =
          vague.group(2) != null
              ? 100 * Integer.parseInt(vague.group(2))
              : 10 * Integer.parseInt(text.substring(0, 3));
      // The 1800s are a decade to some, and a century to others.
      boolean isCentury = vague.group(2) != null || (vague.group(3) != null && first % 100 == 0);
      return Optional.of(years(first, isCentury ? 100 : 10));
    }
    Matcher numbers = YEAR_LAST.matcher(text);
    if (numbers.matches()) {
      return Optional.of(yearLast(numbers));
    }
    Matcher named = NAMED_MONTH.matcher(text);
    int month =
        named.matches()
            ? Months.BY_NAME.getOrDefault(named.group(2).toLowerCase(Locale.ROOT), 0)
            : 0;
    return month == 0
        ? Optional.empty()
        : Optional.of(
            of(named, month, part(named.group(1) != null ? named.group(1) : named.group(3))));
  }

  /** With full stops the day comes first. With other signs either may, so both are covered. */
  private static Interval yearLast(Matcher date) {
    int first = Integer.parseInt(date.group(1));
    int second = Integer.parseInt(date.group(3));
    int year = Integer.parseInt(date.group(4));
    if (date.group(2).equals(".") || first > 12) {
      return of(year, second, first);
    }
    Interval monthFirst = of(year, first, second);
    Interval dayFirst = second > 12 ? monthFirst : of(year, second, first);
    return new Interval(monthFirst.from().min(dayFirst.from()), monthFirst.to().max(dayFirst.to()));
  }

  /** 0 for a part that is not known. */
  private static int part(@Nullable String digits) {
    return digits == null || !Character.isDigit(digits.charAt(0)) ? 0 : Integer.parseInt(digits);
  }

  private static Interval of(Matcher date, int month, int day) {
    Interval whole = of(Integer.parseInt(date.group("year").replace("Y", "")), month, day);
    if (date.group("time") == null || month == 0 || day == 0) {
      return whole;
    }
    String zone = requireNonNullElse(date.group("zone"), "Z").replaceFirst("UTC|GMT", "Z");
    BigDecimal moment =
        whole.from().add(BigDecimal.valueOf(LocalTime.parse(date.group("time")).toNanoOfDay(), 9));
    return new Interval(moment, moment, OptionalInt.of(ZoneOffset.of(zone).getTotalSeconds()));
  }

  private static Interval of(int year, int month, int day) {
    if (month == 0) {
      return years(year, 1);
    }
    LocalDate first = LocalDate.of(year, month, Math.max(1, day));
    return Interval.ofDays(first, day == 0 ? first.plusMonths(1) : first.plusDays(1));
  }

  private static Interval years(int first, int count) {
    return Interval.ofDays(LocalDate.of(first, 1, 1), LocalDate.of(first + count, 1, 1));
  }
}
