package org.fcsgateway.benchmark;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures of some tasks that took turns: for each task, one from each round. */
final class Rounds {
  private static final int STRETCHES = 9;

  /** A ratio of medians, and the least and the most that it was in a ninth of the rounds. */
  record Ratio(double overall, double least, double most) {}

  private final double[][] figures;

  Rounds(double[]... figures) {
    this.figures = figures;
  }

  double median(int task) {
    return Load.median(figures[task]);
  }

  /** Of the first task to the second. */
  Ratio ratio() {
    return ratio(medians -> medians[0] / medians[1]);
  }

  /** Of the first task to the second and the fixed cost, which is the third. */
  Ratio ratioWithFixedCost() {
    return ratio(medians -> medians[0] / (medians[1] + medians[2]));
  }

  Ratio ratio(ToDoubleFunction<double[]> ofMedians) {
    int rounds = figures[0].length;
    int stretches = Math.min(STRETCHES, rounds);
    DoubleSummaryStatistics each =
        IntStream.range(0, stretches)
            .mapToDouble(
                i ->
                    ofMedians.applyAsDouble(
                        medians(rounds * i / stretches, rounds * (i + 1) / stretches)))
            .summaryStatistics();
    return new Ratio(ofMedians.applyAsDouble(medians(0, rounds)), each.getMin(), each.getMax());
  }

  private double[] medians(int from, int to) {
    return Stream.of(figures)
        .mapToDouble(own -> Load.median(Arrays.copyOfRange(own, from, to)))
        .toArray();
  }
}
