package org.fcsgateway.adapters.searchapi;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.Count;

/** Reads a total, which may stand in a sentence such as "Results 1–10 of about 1,204". */
final class TotalText {
  private static final Pattern PLAIN = Pattern.compile("[0-9]{1,15}");
  private static final String GROUPED =
      "\\d{1,3}(?:([,.\\h'’])\\d{3}(?:\\1\\d{3}){0,3}|(?:,\\d{2}){1,4},\\d{3})|\\d{1,15}";

  /** A whole number, and so no part of a fraction, a date or a word. */
  private static final Pattern NUMBER =
      Pattern.compile("(?<![\\p{L}\\d]|\\d[.,:/])(?:" + GROUPED + ")(?![\\d]|[.,:/]\\d)");

  private static final Pattern RANGE =
      Pattern.compile("\\d+(?:[,.]\\d{3})*\\h*[-–—]\\h*\\d+(?:[,.]\\d{3})*");
  private static final Pattern AT_LEAST =
      Pattern.compile(
          "(?i)\\d\\h*\\+|[>≥]|\\b(more than|over|at least|mehr als|über|plus de|meer dan|más de)\\b");
  private static final Pattern ROUGHLY =
      Pattern.compile(
          "(?iu)[~≈]|\\d\\h*(k|m|thousand|million)\\b|(?<!\\p{L})(about|approx\\w*|around|roughly|ca|circa|etwa|ungefähr|environ|ongeveer|aproximadamente|cerca|около)(?!\\p{L})");

  private TotalText() {}

  /**
   * Empty if it has no number. Where several may be the total, the largest is an estimate.
   *
   * @param query the sentence may repeat it, numbers and all
   */
  static Optional<Count> read(String text, String query) {
    String sentence = text.strip();
    if (PLAIN.matcher(sentence).matches()) {
      return Optional.of(Count.exact(Long.parseLong(sentence)));
    }
    if (sentence.matches("-[0-9]+")) {
      return Optional.empty();
    }
    String rest =
        query.isBlank()
            ? sentence
            : sentence.replaceFirst(
                "(?<![\\p{L}\\d])" + Pattern.quote(query) + "(?![\\p{L}\\d]|[.,]\\d)", " ");
    List<Long> numbers =
        NUMBER
            .matcher(RANGE.matcher(rest).replaceAll(" "))
            .results()
            .map(number -> Long.valueOf(number.group().replaceAll("\\D", "")))
            .distinct()
            .toList();
    Count.Precision precision =
        numbers.size() > 1 || ROUGHLY.matcher(rest).find()
            ? Count.Precision.ESTIMATE
            : AT_LEAST.matcher(rest).find() ? Count.Precision.MINIMUM : Count.Precision.EXACT;
    return numbers.stream().max(Long::compare).map(number -> new Count(number, precision));
  }
}
