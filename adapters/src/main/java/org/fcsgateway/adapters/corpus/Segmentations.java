package org.fcsgateway.adapters.corpus;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.text.Span;

/**
 * Writes all the ways to cover a row of pieces with known stretches. It halves the row, since to
 * list the ways one by one would take exponential room.
 */
final class Segmentations<T> {
  private static final int MOST_STRETCHES = 1000;

  private final Map<Span, T> stretches;
  private final Function<List<T>, T> sequence;
  private final Function<List<T>, T> choice;
  private int written;

  /** Each single piece must be among the stretches. */
  Segmentations(
      Map<Span, T> stretches, Function<List<T>, T> sequence, Function<List<T>, T> choice) {
    this.stretches = stretches;
    this.sequence = sequence;
    this.choice = choice;
  }

  T ofAll(int pieces) {
    return sequence.apply(between(0, pieces));
  }

  private List<T> between(int start, int end) {
    if (end - start < 2) {
      return start == end ? List.of() : List.of(stretch(new Span(start, end)));
    }
    List<Span> inside =
        stretches.keySet().stream()
            .filter(one -> one.start() >= start && one.end() <= end)
            .toList();
    int middle =
        IntStream.range(start + 1, end)
            .boxed()
            .min(
                Comparator.<Integer>comparingInt(at -> across(inside, at).size())
                    .thenComparingInt(at -> Math.abs(2 * at - start - end)))
            .orElseThrow();
    List<T> parted = new ArrayList<>(between(start, middle));
    parted.addAll(between(middle, end));
    List<T> ways = new ArrayList<>(List.of(sequence.apply(parted)));
    for (Span joined : across(inside, middle)) {
      List<T> way = new ArrayList<>(between(start, joined.start()));
      way.add(stretch(joined));
      way.addAll(between(joined.end(), end));
      ways.add(sequence.apply(way));
    }
    return ways.size() == 1 ? parted : List.of(choice.apply(ways));
  }

  private static List<Span> across(List<Span> spans, int at) {
    return spans.stream().filter(span -> span.start() < at && at < span.end()).toList();
  }

  private T stretch(Span span) {
    if (++written > MOST_STRETCHES) {
      throw Code.CANNOT_PROCESS_QUERY.refusal(
          null, "A term can be spelt in too many ways. Search for a part of it.");
    }
    return requireNonNull(stretches.get(span));
  }
}
