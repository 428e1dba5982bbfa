package org.fcsgateway.core.query;

import static java.util.Objects.requireNonNullElse;

import com.ibm.icu.text.Collator;
import com.ibm.icu.util.ULocale;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;

/**
 * One of CQL's ordering relations. Numbers are compared as numbers, ISO dates as dates, and other
 * text by Unicode's collation.
 *
 * @param relation {@code <}, {@code <=}, {@code >}, {@code >=}, {@code <>} or {@code within}
 * @param bounds two for {@code within}, and else one
 */
public record Comparison(String relation, List<String> bounds) {
  public static final List<String> RELATIONS = List.of("<", "<=", ">", ">=", "<>", "within");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4})-(\\d\\d)(?:-(\\d\\d)(?:[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?) ?(Z|[-+]\\d\\d(?::?\\d\\d)?)?)?)?");
  private static final Collator COLLATION = Collator.getInstance(ULocale.ROOT).freeze();

  /**
   * A number or a date.
   *
   * @param parts the number alone, or the year, the month and perhaps the day
   */
  private record Quantity(List<BigDecimal> parts, Optional<Instant> moment) {
    /** By as many parts as both have, so that a day lies neither before nor after its year. */
    int compareTo(Quantity other) {
      if (moment.isPresent() && other.moment.isPresent()) {
        return moment.get().compareTo(other.moment.get());
      }
      return IntStream.range(0, Math.min(parts.size(), other.parts.size()))
          .map(i -> parts.get(i).compareTo(other.parts.get(i)))
          .filter(order -> order != 0)
          .findFirst()
          .orElse(0);
    }
  }

  /** Refuses a term that the relation cannot take. */
  static Comparison of(String relation, Term term) {
    if (term.isMasked()) {
      throw Code.UNSUPPORTED_MASKING.refusal(
          term.source(), "A term after " + relation + " cannot have a mask.");
    }
    List<String> words = term.words().stream().map(word -> word.literals().get(0)).toList();
    List<String> bounds = relation.equals("within") ? words : List.of(String.join(" ", words));
    if (relation.equals("within")
        && (bounds.size() != 2
            || quantity(bounds.get(0)).isPresent() != quantity(bounds.get(1)).isPresent())) {
      throw Code.INVALID_TERM.refusal(
          term.source(), "Give within two values of one kind, as in \"1650 1700\".");
    }
    for (String bound : bounds) {
      if (bound.matches("\\d{1,4}[-./]\\d\\d?[-./]\\d{1,4}.*|\\d{4}-\\d\\d?")
          && quantity(bound).isEmpty()) {
        throw Code.INVALID_TERM.refusal(bound, "Write a date as 1650-03-21, 1650-03 or 1650.");
      }
    }
    return new Comparison(relation, bounds);
  }

  /** A bound as a number, if it is one. */
  public Optional<BigDecimal> number(int bound) {
    return quantity(bounds.get(bound))
        .map(Quantity::parts)
        .filter(parts -> parts.size() == 1)
        .map(parts -> parts.get(0));
  }

  /**
   * A test of values in NFC. An empty one never passes, and one of another kind only {@code <>}.
   */
  public Predicate<String> test(Folding folding) {
    List<Function<String, OptionalInt>> orders =
        bounds.stream().map(bound -> order(bound, folding)).toList();
    return stored -> {
      String value = Characters.squeeze(SearchedText.of(stored, Folding.NONE));
      OptionalInt order = orders.get(0).apply(value);
      if (value.isEmpty() || order.isEmpty()) {
        return !value.isEmpty() && relation.equals("<>");
      }
      return switch (relation) {
        case "<" -> order.getAsInt() < 0;
        case "<=" -> order.getAsInt() <= 0;
        case ">" -> order.getAsInt() > 0;
        case ">=" -> order.getAsInt() >= 0;
        case "<>" -> order.getAsInt() != 0;
        default -> order.getAsInt() >= 0 && orders.get(1).apply(value).orElse(1) <= 0;
      };
    };
  }

  private static Function<String, OptionalInt> order(String bound, Folding folding) {
    Optional<Quantity> limit = quantity(bound);
    if (limit.isPresent()) {
      return value ->
          quantity(value).stream().mapToInt(own -> own.compareTo(limit.get())).findFirst();
    }
    String folded = SearchedText.of(bound, folding);
    return value -> OptionalInt.of(COLLATION.compare(SearchedText.of(value, folding), folded));
  }

  private static Optional<Quantity> quantity(String text) {
    if (NUMBER.matcher(text).matches()) {
      return Optional.of(new Quantity(List.of(new BigDecimal(text)), Optional.empty()));
    }
    Matcher date = DATE.matcher(text);
    if (!date.matches()) {
      return Optional.empty();
    }
    try {
      LocalDate day =
          LocalDate.parse(
              date.group(1) + "-" + date.group(2) + "-" + requireNonNullElse(date.group(3), "01"));
      return Optional.of(
          new Quantity(
              IntStream.rangeClosed(1, 3)
                  .mapToObj(date::group)
                  .filter(Objects::nonNull)
                  .map(BigDecimal::new)
                  .toList(),
              Optional.ofNullable(date.group(4))
                  .map(
                      time ->
                          day.atTime(LocalTime.parse(time))
                              .toInstant(ZoneOffset.of(requireNonNullElse(date.group(5), "Z"))))));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
