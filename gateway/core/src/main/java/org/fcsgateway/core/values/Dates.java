package org.fcsgateway.core.values;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a date as ISO 8601, EDTF, databases and catalogues write it. Where a spelling leaves doubt,
 * the interval covers all that it may mean.
 */
final class Dates {
  private static final int LONGEST = 200;
  private static final String APPROXIMATELY =
      "(?:ca?|circa|cop|p|approx|about|um|vers|etwa|omstreeks)";

  /** What catalogues put around a date that they have inferred or guessed. */
  private static final Pattern QUALIFIERS =
      Pattern.compile(
          "(?i)[\\[\\]()?~%©℗]|(?<![\\p{L}\\d])"
              + APPROXIMATELY
              + "(?:\\. ?| |(?=\\d))|(?<!\\.)[.,;: ]+$(?<!\\.\\.)");

  private static final Pattern BETWEEN =
      Pattern.compile("(?i) ?(?:/|\\.\\.|[-–—]) ?| (?:to|and|or|bis|tot) |, ?");

  private static final Pattern YEARS = Pattern.compile("(\\d{4})[-–/](\\d\\d)");
  private static final Pattern OPEN = Pattern.compile("(?i)(not )?(before|after) (.*)");

  private Dates() {}

  static Optional<Interval> read(String text) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    return SingleDates.read(text)
        .or(() -> Ranges.read(text, SingleDates::read, Interval.TICK))
        .or(
            () ->
                text.chars().anyMatch(Character::isDigit)
                    ? unqualified(bare(text))
                    : Optional.empty());
  }

  private static String bare(String text) {
    return QUALIFIERS.matcher(QUALIFIERS.matcher(text).replaceAll("")).replaceAll("").strip();
  }

  private static Optional<Interval> unqualified(String text) {
    Matcher open = OPEN.matcher(text);
    if (open.matches()) {
      // Whether "before 1850" takes in that year differs from one catalogue to the next.
      boolean isEnd = open.group(2).equalsIgnoreCase("before") == (open.group(1) == null);
      return between(isEnd ? "" : open.group(3), isEnd ? open.group(3) : "");
    }
    return SingleDates.read(text)
        .or(() -> shortRange(text))
        .or(() -> range(text.replaceFirst("(?i)^(between|from) ", "")));
  }

  /** As in 1855-57, or else as EDTF numbers the seasons, of which winter reaches the next year. */
  private static Optional<Interval> shortRange(String text) {
    Matcher years = YEARS.matcher(text);
    if (!years.matches()) {
      return Optional.empty();
    }
    int first = Integer.parseInt(years.group(1));
    int second = Integer.parseInt(years.group(2));
    int last =
        second > first % 100
            ? first - first % 100 + second
            : second < 21 || second > 41 ? -1 : second == 24 ? first + 1 : first;
    return last < 0 ? Optional.empty() : between(years.group(1), String.valueOf(last));
  }

  /** A hyphen also stands inside dates, so each place is tried. */
  private static Optional<Interval> range(String text) {
    return BETWEEN
        .matcher(text.replace("/..", "/").replace("../", "/"))
        .results()
        .flatMap(
            sign -> {
              String all = text.replace("/..", "/").replace("../", "/");
              String first = all.substring(0, sign.start());
              String last = all.substring(sign.end());
              // Short numbers are days, pages or ages as often as years.
              return Stream.of(first, last).anyMatch(end -> end.matches("\\d{1,2}"))
                  ? Stream.empty()
                  : between(first, last).stream();
            })
        .findFirst();
  }

  /** An end that is empty is open. */
  private static Optional<Interval> between(String first, String last) {
    Optional<BigDecimal> from =
        first.isEmpty()
            ? Optional.of(Interval.ENDLESS.negate())
            : SingleDates.read(first).map(own -> own.inUtc().from());
    Optional<BigDecimal> to =
        last.isEmpty()
            ? Optional.of(Interval.ENDLESS)
            : SingleDates.read(last).map(own -> own.inUtc().to());
    return from.flatMap(
        start -> to.filter(end -> start.compareTo(end) <= 0).map(end -> new Interval(start, end)));
  }
}
