package org.fcsgateway.adapters.filters;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;

/**
 * The tests of one field that filters are made of. A record passes where one of its values does.
 */
record ValueTests(FilterRules rules, String field) {
  private static final Folding LOOSELY =
      new Folding(true, true, false, Folding.Turkish.NONE, false);

  private Function<Fields, Verdict> each(BiFunction<FilterRules.Kind, String, Verdict> test) {
    return record -> {
      Verdict verdict = Verdict.NO;
      for (String value : record.values(field)) {
        verdict = verdict.or(test.apply(rules.kinds().apply(field), value));
      }
      return verdict;
    };
  }

  Function<Fields, Verdict> exists() {
    return each((kind, value) -> Verdict.YES);
  }

  /** Whole values, as a set. */
  Function<Fields, Verdict> isAnyOf(List<String> wanted) {
    Set<String> written = new HashSet<>(wanted);
    Set<Object> meant = wanted.stream().map(ValueTests::meaning).collect(Collectors.toSet());
    List<FilterValue> dates =
        wanted.stream()
            .map(value -> FilterValue.of(value, rules.syntax()))
            .filter(bound -> bound.time().isPresent())
            .toList();
    if (rules.syntax() == FilterRules.Syntax.SOLR) {
      wanted.forEach(value -> meant.add(String.valueOf(value.matches("[1tT].*"))));
    }
    return each(
        (kind, value) ->
            Verdict.of(
                written.contains(value)
                    || (kind == FilterRules.Kind.TYPED
                        && (meant.contains(meaning(value)) || isWithin(value, dates)))));
  }

  private static boolean isWithin(String value, List<FilterValue> dates) {
    // Two numbers are compared by their meaning already, and years may be a thousand of them.
    boolean isNumber = FilterValue.number(value).isPresent();
    return dates.stream()
        .filter(date -> !isNumber || date.number().isEmpty())
        .anyMatch(date -> date.place(value).equals(OptionalInt.of(0)));
  }

  private static Object meaning(String value) {
    return FilterValue.number(value)
        .<Object>map(number -> number)
        .orElseGet(() -> value.toLowerCase(Locale.ROOT));
  }

  /** A term or a phrase. */
  Function<Fields, Verdict> has(String term) {
    Function<Fields, Verdict> whole = isAnyOf(List.of(term));
    List<String> phrase = words(term);
    Function<Fields, Verdict> inWords =
        each(
            (kind, value) ->
                Verdict.of(
                    !phrase.isEmpty() && Collections.indexOfSubList(words(value), phrase) >= 0));
    return record ->
        (rules.kinds().apply(field) == FilterRules.Kind.WORDS ? inWords : whole).apply(record);
  }

  /** Takes what makes the test of a pattern, which is folded for a field of words. */
  Function<Fields, Verdict> matches(String pattern, Function<String, Predicate<String>> compile) {
    Predicate<String> whole = compile.apply(pattern);
    Predicate<String> word = compile.apply(SearchedText.of(pattern, LOOSELY));
    return each(
        (kind, value) ->
            Verdict.of(
                kind == FilterRules.Kind.WORDS
                    ? words(value).stream().anyMatch(word)
                    : whole.test(value)));
  }

  /** One end of a range, with the places beside it that lie inside. */
  record End(String bound, IntPredicate isInside) {}

  Function<Fields, Verdict> within(List<End> ends) {
    return each(
        (kind, value) ->
            (kind == FilterRules.Kind.WORDS ? words(value) : List.of(value))
                .stream()
                    .map(
                        one ->
                            ends.stream()
                                .map(end -> side(kind, one, end))
                                .reduce(Verdict.YES, Verdict::and))
                    .reduce(Verdict.NO, Verdict::or));
  }

  private Verdict side(FilterRules.Kind kind, String value, End end) {
    OptionalInt place =
        kind == FilterRules.Kind.TYPED
            ? FilterValue.of(end.bound(), rules.syntax()).place(value)
            : OptionalInt.of(
                value.compareTo(
                    kind == FilterRules.Kind.WORDS
                        ? SearchedText.of(end.bound(), LOOSELY)
                        : end.bound()));
    return place.isEmpty() ? Verdict.UNKNOWN : Verdict.of(end.isInside().test(place.getAsInt()));
  }

  private static List<String> words(String text) {
    return Stream.of(
            SearchedText.of(Characters.nfc(text), LOOSELY).split("[^\\p{L}\\p{M}\\p{N}_]+"))
        .filter(word -> !word.isEmpty())
        .toList();
  }
}
