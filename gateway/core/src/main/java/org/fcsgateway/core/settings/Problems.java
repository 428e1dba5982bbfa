package org.fcsgateway.core.settings;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** All that is wrong with one configuration file. */
public final class Problems {
  private record Problem(int line, String message) {}

  private final Path file;
  private final Set<Problem> found = new LinkedHashSet<>();

  private final Set<Integer> settled = new HashSet<>();
  private final Set<String> fromEnvironment = new HashSet<>();

  public Problems(Path file) {
    this.file = file;
  }

  /** Notes a problem. The message names the cause and the remedy; line 0 means the whole file. */
  public synchronized void add(int line, String message) {
    if (!settled.contains(line)) {
      found.add(new Problem(line, message));
    }
  }

  /** Notes a problem that makes all else on its line a mere consequence. */
  synchronized void addCause(int line, String message) {
    found.add(new Problem(line, message));
    settled.add(line);
  }

  synchronized void noteVariable(String value) {
    fromEnvironment.add(value);
  }

  /** Whether the file has this value as {@code ${NAME}}, which is how secrets are written. */
  public synchronized boolean isFromEnvironment(String value) {
    return fromEnvironment.contains(value);
  }

  /** The folder that relative paths count from. */
  public Path folder() {
    return requireNonNull(file.toAbsolutePath().getParent());
  }

  public synchronized boolean isEmpty() {
    return found.isEmpty();
  }

  /** One line for each problem, in the file's order. */
  public synchronized List<String> lines() {
    return found.stream()
        .sorted(Comparator.comparingInt(Problem::line))
        .map(
            problem ->
                file + (problem.line() > 0 ? ":" + problem.line() : "") + ": " + problem.message())
        .toList();
  }

  /** A sentence that proposes the nearest of some names, or else lists them under a label. */
  public static String hint(String wrong, Collection<String> names, String label) {
    return nearest(wrong, names)
        .map(name -> "Did you mean \"" + name + "\"?")
        .orElse(label + ": " + (names.isEmpty() ? "none" : String.join(", ", names)) + ".");
  }

  static Optional<String> nearest(String wrong, Collection<String> names) {
    String typed = wrong.toLowerCase(Locale.ROOT);
    ToIntFunction<String> distance = name -> distance(typed, name.toLowerCase(Locale.ROOT));
    return names.stream()
        .filter(name -> distance.applyAsInt(name) <= Math.min(2, name.length() / 2))
        .min(Comparator.comparingInt(distance));
  }

  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
