package org.fcsgateway.server.walk;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fcsgateway.core.text.Span;

/**
 * One layer of a unit.
 *
 * @param matches each as a run of the values; {@link #NOWHERE} where the layer lacks it
 * @param bounds the values that belong to the unit
 */
record Line(IntFunction<String> values, List<Span> matches, Span bounds) {
  static final Span NOWHERE = new Span(-1, -1);

  /** A match's values with spaces between them, or the empty string if it has none. */
  String value(int match, int mostWords) {
    Span run = matches.get(match);
    if (run.end() - run.start() == 1) {
      return values.apply(run.start());
    }
    List<String> own =
        IntStream.range(run.start(), run.end()).limit(mostWords).mapToObj(values).toList();
    return own.stream().allMatch(String::isEmpty)
        ? ""
        : own.stream()
            .map(value -> value.isEmpty() ? "_" : value)
            .collect(joining(" ", "", own.size() < run.end() - run.start() ? " …" : ""));
  }

  /** Gives the places on either side of a match. */
  void eachNear(int match, int window, IntConsumer places) {
    Span run = matches.get(match);
    if (!run.equals(NOWHERE)) {
      for (int at = Math.max(bounds.start(), run.start() - window); at < run.start(); at++) {
        places.accept(at);
      }
      for (int at = run.end(); at < Math.min(bounds.end(), run.end() + window); at++) {
        places.accept(at);
      }
    }
  }
}
