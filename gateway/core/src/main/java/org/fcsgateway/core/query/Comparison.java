package org.fcsgateway.core.query;

import static java.util.stream.Collectors.joining;

import com.ibm.icu.text.Collator;
import com.ibm.icu.util.ULocale;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.values.FieldType;
import org.fcsgateway.core.values.Interval;
import org.fcsgateway.core.values.ValueReader;

/**
 * One of CQL's ordering relations. Numbers are compared as numbers, dates as intervals, and other
 * text by Unicode's collation.
 *
 * @param relation {@code <}, {@code <=}, {@code >}, {@code >=}, {@code <>} or {@code within}, and
 *     on a field of numbers or dates also {@code ==}
 * @param bounds two for {@code within}, and else one
 * @param holdsInDoubt whether a value passes that cannot be read, or lies on both sides of a bound
 */
public record Comparison(
    String relation, List<String> bounds, ValueReader reader, boolean holdsInDoubt) {
  public static final List<String> RELATIONS = List.of("<", "<=", ">", ">=", "<>", "within");
  private static final Collator COLLATION = Collator.getInstance(ULocale.ROOT).freeze();
  private static final Pattern YEAR = Pattern.compile("[-+]?\\d{1,4}(\\.\\d*)?");

  private enum Outcome {
    PASSES,
    FAILS,
    DOUBTFUL
  }

  public Comparison(String relation, List<String> bounds) {
    this(relation, bounds, ValueReader.PLAIN, false);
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
        && (bounds.size() != 2 || isQuantity(bounds.get(0)) != isQuantity(bounds.get(1)))) {
      throw Code.INVALID_TERM.refusal(
          term.source(), "Give within two values of one kind, as in \"1650 1700\".");
    }
    for (String bound : bounds) {
      if (bound.matches("\\d{1,4}[-./]\\d\\d?[-./]\\d{1,4}.*|\\d{4}-\\d\\d?")
          && !(bound.matches("\\d{4}-(0[1-9]|1[0-2])(-\\d\\d.*)?") && isQuantity(bound))) {
        throw noDate(bound);
      }
    }
    return new Comparison(relation, bounds);
  }

  private static Refusal noDate(String bound) {
    return Code.INVALID_TERM.refusal(bound, "Write a date as 1650-03-21, 1650-03 or 1650.");
  }

  private static boolean isQuantity(String bound) {
    return ValueReader.PLAIN.number(bound).or(() -> ValueReader.PLAIN.date(bound)).isPresent();
  }

  /** The same on one field. Refuses a bound that is not of its type. */
  public Comparison on(ValueReader field) {
    for (String bound :
        field.type().isPresent() && field.holdsQuantities() ? bounds : List.<String>of()) {
      if (field.holdsDates() && field.dateOfTerm(bound).isEmpty()) {
        throw noDate(bound);
      }
      if (!field.holdsDates() && field.number(bound).isEmpty()) {
        throw Code.INVALID_TERM.refusal(bound, "This index holds numbers. Write one as 12 or 1.5.");
      }
    }
    return new Comparison(relation, bounds, field, holdsInDoubt);
  }

  /**
   * What {@code =} or {@code ==} asks of a field that is known to hold numbers or dates, if the
   * term is one.
   */
  public static Optional<Comparison> ofEquality(Term term, boolean whole, ValueReader field) {
    if (field.type().isEmpty() || !field.holdsQuantities() || term.isMasked()) {
      return Optional.empty();
    }
    String text = term.words().stream().map(word -> word.literals().get(0)).collect(joining(" "));
    boolean isPart = field.holdsDates() && !whole;
    return (field.holdsDates()
            ? field.dateOfTerm(text)
            : field.number(text).filter(Interval::isPoint))
        .map(
            any ->
                new Comparison(
                    isPart ? "within" : "==",
                    isPart ? List.of(text, text) : List.of(text),
                    field,
                    false));
  }

  /** The same, but deciding the other way where there is doubt. */
  public Comparison otherwiseInDoubt() {
    return new Comparison(relation, bounds, reader, !holdsInDoubt);
  }

  /** A bound as a number, if it is one and stored numbers are compared with it as they stand. */
  public Optional<BigDecimal> number(int bound) {
    return reader
        .number(bounds.get(bound))
        .filter(own -> own.isPoint() && reader.type().orElse(FieldType.NUMBER) == FieldType.NUMBER)
        .map(Interval::from);
  }

  /**
   * A test of values in NFC. An absent one never passes, and one of another kind only {@code <>}.
   */
  public Predicate<String> test(Folding folding) {
    Function<String, Outcome> judge = judge(folding);
    return value -> {
      Outcome outcome = judge.apply(value);
      return outcome == Outcome.PASSES || (outcome == Outcome.DOUBTFUL && holdsInDoubt);
    };
  }

  /** Tells the values of which it is not certain whether they pass. */
  public Predicate<String> doubts() {
    Function<String, Outcome> judge = judge(Folding.NONE);
    return value -> judge.apply(value) == Outcome.DOUBTFUL;
  }

  private Function<String, Outcome> judge(Folding folding) {
    Optional<FieldType> type = reader.type();
    Optional<List<Interval>> numbers =
        all(reader::number).filter(any -> type.orElse(FieldType.NUMBER) == FieldType.NUMBER);
    Optional<List<Interval>> dates =
        all(reader::dateOfTerm).filter(any -> type.isEmpty() || reader.holdsDates());
    List<String> texts = bounds.stream().map(bound -> SearchedText.of(bound, folding)).toList();
    // In a field of dates, a long number is no year.
    boolean wantsDates = reader.holdsDates() && dates.isPresent();
    boolean boundsAreYears = bounds.stream().allMatch(YEAR.asMatchPredicate());
    Outcome unread =
        relation.equals("<>")
            ? Outcome.PASSES
            : relation.equals("==") ? Outcome.FAILS : Outcome.DOUBTFUL;
    return stored -> {
      String value = ValueReader.cleaned(stored);
      if (reader.isAbsent(value)) {
        return Outcome.FAILS;
      }
      if (numbers.isEmpty() && dates.isEmpty()) {
        return asText(SearchedText.of(value, folding), texts);
      }
      return numbers
          .filter(any -> !wantsDates || (boundsAreYears && YEAR.matcher(value).matches()))
          .flatMap(limits -> reader.number(value).map(own -> outcome(own, limits)))
          .or(() -> dates.flatMap(limits -> reader.date(value).map(own -> outcome(own, limits))))
          .orElse(unread);
    };
  }

  private Optional<List<Interval>> all(Function<String, Optional<Interval>> read) {
    return Optional.of(bounds.stream().flatMap(bound -> read.apply(bound).stream()).toList())
        .filter(each -> each.size() == bounds.size());
  }

  private Outcome asText(String value, List<String> limits) {
    int order = COLLATION.compare(value, limits.get(0));
    boolean passes =
        switch (relation) {
          case "<" -> order < 0;
          case "<=" -> order <= 0;
          case ">" -> order > 0;
          case ">=" -> order >= 0;
          case "<>" -> order != 0;
          default -> order >= 0 && COLLATION.compare(value, limits.get(limits.size() - 1)) <= 0;
        };
    return passes ? Outcome.PASSES : Outcome.FAILS;
  }

  private Outcome outcome(Interval value, List<Interval> limits) {
    Interval first = limits.get(0);
    Outcome before = before(value, first);
    Outcome after = before(mirrored(value), mirrored(limits.get(limits.size() - 1)));
    return switch (relation) {
      case "<" -> before;
      case ">=" -> not(before);
      case ">" -> after;
      case "<=" -> not(after);
      case "==" -> value.isSame(first) ? Outcome.PASSES : Outcome.FAILS;
      case "<>" -> either(before, after);
      default -> not(either(before, after));
    };
  }

  private static Outcome before(Interval value, Interval bound) {
    Interval own = value.beside(bound);
    BigDecimal start = bound.beside(value).from();
    return own.to().compareTo(start) < 0
        ? Outcome.PASSES
        : own.from().compareTo(start) >= 0 ? Outcome.FAILS : Outcome.DOUBTFUL;
  }

  private static Interval mirrored(Interval interval) {
    return new Interval(
        interval.to().negate(),
        interval.from().negate(),
        interval.zone().stream().map(zone -> -zone).findFirst());
  }

  private static Outcome not(Outcome outcome) {
    return outcome == Outcome.DOUBTFUL
        ? outcome
        : outcome == Outcome.PASSES ? Outcome.FAILS : Outcome.PASSES;
  }

  private static Outcome either(Outcome one, Outcome other) {
    return one == Outcome.PASSES || other == Outcome.FAILS ? one : other;
  }
}
