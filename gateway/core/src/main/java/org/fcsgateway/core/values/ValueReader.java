package org.fcsgateway.core.values;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;

/**
 * Reads the values of one field.
 *
 * @param type what the settings or the backend say that they are
 * @param isDateIndex whether the name of its index says that they are dates
 * @param missing the values that stand for none
 * @param folding what does not tell two texts apart
 */
public record ValueReader(
    Optional<FieldType> type, boolean isDateIndex, Set<String> missing, Folding folding) {
  /** For a field of which nothing is known. */
  public static final ValueReader PLAIN =
      new ValueReader(Optional.empty(), false, Set.of(), Folding.NONE);

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");

  /** The days from the year 763 to 2406, which is one of SQLite's ways to store a date. */
  private static final Pattern JULIAN_DAY = Pattern.compile("2[0-5]\\d{5}(\\.\\d{1,12})?");

  private static final BigDecimal JULIAN_1970 = new BigDecimal("2440587.5");
  private static final BigDecimal LATEST_SECOND = new BigDecimal("3e11");

  /** A value without what nobody sees. */
  public static String cleaned(String value) {
    for (int at = 0; at < value.length(); at++) {
      if (value.charAt(at) <= ' ' || value.charAt(at) >= 0x7F) {
        return Characters.squeeze(SearchedText.of(Characters.nfc(value), Folding.NONE));
      }
    }
    return value;
  }

  /**
   * Whether it is empty, is named in {@code missing}, or is the date that databases write for none.
   */
  public boolean isAbsent(String value) {
    String own = cleaned(value);
    return own.isEmpty()
        || missing.contains(own)
        || own.startsWith("0000-00-00")
        || (own.equals("0000") && holdsDates());
  }

  /** Whether its values are meant as dates. */
  public boolean holdsDates() {
    return type.map(own -> own != FieldType.NUMBER && own != FieldType.TEXT).orElse(isDateIndex);
  }

  /** Whether they are meant as numbers or dates, and so have an order of their own. */
  public boolean holdsQuantities() {
    return holdsDates() || type.equals(Optional.of(FieldType.NUMBER));
  }

  /** Takes a value that is {@linkplain #cleaned clean}. */
  public Optional<Interval> number(String value) {
    return Ranges.read(
            value,
            ValueReader::point,
            type.isEmpty() && value.matches("[^.]*") ? BigDecimal.ONE : Interval.TICK)
        .or(() -> point(value));
  }

  private static Optional<Interval> point(String value) {
    return Optional.of(value)
        .filter(NUMBER.asMatchPredicate())
        .map(BigDecimal::new)
        .map(number -> new Interval(number, number));
  }

  /** Takes a value that is {@linkplain #cleaned clean}. */
  public Optional<Interval> date(String value) {
    FieldType own = type.orElse(FieldType.TEXT);
    if ((own == FieldType.UNIX_TIME || own == FieldType.UNIX_MILLIS)
        && NUMBER.matcher(value).matches()) {
      return moment(new BigDecimal(value).movePointLeft(own == FieldType.UNIX_MILLIS ? 3 : 0), 9);
    }
    if (own == FieldType.DATE && JULIAN_DAY.matcher(value).matches()) {
      return moment(
          new BigDecimal(value).subtract(JULIAN_1970).multiply(BigDecimal.valueOf(86_400)), 3);
    }
    return Dates.read(value);
  }

  private static Optional<Interval> moment(BigDecimal seconds, int digits) {
    return Optional.of(seconds)
        .filter(own -> own.abs().compareTo(LATEST_SECOND) < 0)
        .map(own -> own.setScale(digits, RoundingMode.HALF_UP))
        .map(own -> new Interval(own, own, OptionalInt.of(0)));
  }

  /** A query's term as a date. There 1985 is a year, whatever the field stores. */
  public Optional<Interval> dateOfTerm(String term) {
    return Dates.read(term).or(() -> date(term));
  }

  /** A value as what the field is meant to hold. Nothing for text, and for what is not readable. */
  public Optional<Interval> quantity(String value) {
    if (!holdsQuantities() || isAbsent(value)) {
      return Optional.empty();
    }
    return holdsDates() ? date(cleaned(value)).map(Interval::inUtc) : number(cleaned(value));
  }

  /** Whether a record with this value sorts as one without any. */
  public boolean sortsLast(String value) {
    return holdsQuantities() ? quantity(value).isEmpty() : isAbsent(value);
  }

  /**
   * What all values that a search takes for the same have in common. Only a field whose type is
   * known is searched by its quantities.
   */
  public String key(String value) {
    Optional<Interval> quantity = type.isPresent() ? quantity(value) : Optional.empty();
    return quantity
        .filter(own -> holdsDates() || own.isPoint())
        .map(own -> holdsDates() ? own.asDate() : own.from().stripTrailingZeros().toPlainString())
        .orElseGet(() -> Characters.squeeze(SearchedText.of(Characters.nfc(value), folding)));
  }

  /**
   * Adds up the counts of values with one key. A date is named by that, and others by their
   * commonest spelling.
   */
  public Map<String, Long> grouped(Map<String, Long> counts) {
    Map<String, Long> grouped = new HashMap<>();
    counts.entrySet().stream()
        .collect(Collectors.groupingBy(spelling -> key(spelling.getKey())))
        .forEach(
            (key, spellings) -> {
              String commonest =
                  Collections.min(
                          spellings,
                          Map.Entry.<String, Long>comparingByValue()
                              .reversed()
                              .thenComparing(Map.Entry.comparingByKey()))
                      .getKey();
              grouped.put(
                  type.isPresent() && holdsDates() && quantity(commonest).isPresent()
                      ? key
                      : commonest,
                  spellings.stream().mapToLong(Map.Entry::getValue).sum());
            });
    return grouped;
  }
}
