package org.fcsgateway.core.values;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a range as PostgreSQL writes it, such as {@code [1850-01-01,1861-01-01)}. */
final class Ranges {
  /** Of several ranges in braces, it takes the first start and the last end. */
  private static final Pattern RANGE =
      Pattern.compile("\\{?([\\[(])\"?([^,\"]*)\"?,(?:.*,)?\"?([^,\"]*)\"?([\\])])}?");

  private Ranges() {}

  /** Takes the reader of its ends, and the least step from an end that the range leaves out. */
  static Optional<Interval> read(
      String text, Function<String, Optional<Interval>> ends, BigDecimal step) {
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      return Optional.empty();
    }
    Optional<BigDecimal> from =
        range.group(2).isEmpty()
            ? Optional.of(Interval.ENDLESS.negate())
            : ends.apply(range.group(2))
                .map(Interval::inUtc)
                .map(end -> range.group(1).equals("[") ? end.from() : end.to().add(step));
    Optional<BigDecimal> to =
        range.group(3).isEmpty()
            ? Optional.of(Interval.ENDLESS)
            : ends.apply(range.group(3))
                .map(Interval::inUtc)
                .map(end -> range.group(4).equals("]") ? end.to() : end.from().subtract(step));
    return from.flatMap(
        start -> to.filter(end -> start.compareTo(end) <= 0).map(end -> new Interval(start, end)));
  }
}
