package org.fcsgateway.server.audit;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.reading.ReadingReport;

/**
 * What an audit has found.
 *
 * @param faults what is silently wrong, each with its likely cause and its cure
 * @param notes what was refused or could not be tested
 * @param reading how the samples were read, which only {@code check} asks for
 */
public record Report(
    int found, int lost, List<String> faults, List<String> notes, Supplier<ReadingReport> reading) {
  private static final int MOST_NAMED = 8;

  /** As in "98 of 100 probes found". */
  public String summary() {
    return found + " of " + (found + lost) + " probes found";
  }

  static Report of(
      List<Prober.Outcome> outcomes,
      List<String> listFaults,
      Supplier<ReadingReport> reading,
      RunningBackend running) {
    Map<Prober.Fate, List<Prober.Outcome>> byFate =
        outcomes.stream().collect(Collectors.groupingBy(Prober.Outcome::fate));
    List<Prober.Outcome> found = byFate.getOrDefault(Prober.Fate.FOUND, List.of());
    List<Prober.Outcome> lost = byFate.getOrDefault(Prober.Fate.LOST, List.of());
    List<String> faults = new ArrayList<>();
    grouped(lost, outcome -> likelyKind(outcome.probe(), lost, found).cause)
        .forEach(
            (cause, probes) ->
                faults.add(
                    "Lost: " + probes + ".\n    " + cause + ".\n    " + cure(cause, running)));
    faults.addAll(listFaults);
    List<String> notes = new ArrayList<>();
    grouped(
            byFate.getOrDefault(Prober.Fate.REFUSED, List.of()),
            outcome -> outcome.reason().replaceAll("\"[^\"]*\"", "a word"))
        .forEach(
            (reason, probes) -> notes.add("Refused with a diagnostic: " + probes + ". " + reason));
    grouped(byFate.getOrDefault(Prober.Fate.FAILED, List.of()), outcome -> "")
        .forEach(
            (reason, probes) ->
                notes.add(
                    "Not answered: "
                        + probes
                        + ". "
                        + requireNonNull(byFate.get(Prober.Fate.FAILED)).get(0).reason()));
    return new Report(found.size(), lost.size(), faults, notes, reading);
  }

  private static Map<String, String> grouped(
      List<Prober.Outcome> outcomes, Function<Prober.Outcome, String> by) {
    Map<String, String> named = new LinkedHashMap<>();
    outcomes.stream()
        .collect(Collectors.groupingBy(by, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (group, some) ->
                named.put(
                    group,
                    some.stream()
                            .limit(MOST_NAMED)
                            .map(outcome -> outcome.probe().written())
                            .collect(joining(", "))
                        + (some.size() > MOST_NAMED
                            ? " and " + (some.size() - MOST_NAMED) + " more"
                            : "")));
    return named;
  }

  /** A probe of any kind is lost when it happens to have what loses those of another kind. */
  private static Probe.Kind likelyKind(
      Probe probe, List<Prober.Outcome> lost, List<Prober.Outcome> found) {
    if (lost.size() > 2 * found.size()) {
      return Probe.Kind.PLAIN;
    }
    List<Probe> others = lost.stream().map(Prober.Outcome::probe).toList();
    Predicate<Probe.Kind> fails =
        kind ->
            2 * others.stream().filter(other -> other.kind() == kind).count()
                > found.stream().filter(other -> other.probe().kind() == kind).count();
    if (fails.test(Probe.Kind.ACCENT)
        && !Characters.withoutAccents(probe.written()).equals(probe.written())) {
      return Probe.Kind.ACCENT;
    }
    Set<String> words =
        Set.copyOf(List.of(probe.written().toLowerCase(Locale.ROOT).replace("\"", "").split(" ")));
    if (fails.test(Probe.Kind.STOP_WORD)
        && others.stream()
            .anyMatch(
                other ->
                    other.kind() == Probe.Kind.STOP_WORD
                        && words.contains(other.written().replace("\"", "")))) {
      return Probe.Kind.STOP_WORD;
    }
    boolean isCut =
        others.stream().anyMatch(other -> other.kind() == Probe.Kind.END_OF_LONGEST)
            && !fails.test(Probe.Kind.FIRST_WORD);
    return isCut && probe.kind() != Probe.Kind.LAYER && !fails.test(probe.kind())
        ? Probe.Kind.END_OF_LONGEST
        : probe.kind();
  }

  private static String cure(String cause, RunningBackend running) {
    if (cause.equals(Probe.Kind.LAYER.cause)) {
      return "Check \"layers\", and \"sets\" where the type has it.";
    }
    if (running.snapshotDate().isPresent()) {
      return "Or these records are newer than its snapshot. Renew that with \"fcs-gateway snapshot\".";
    }
    if (running.backend().listing().isPresent()) {
      return "Add \"snapshot: true\""
          + (running.isExact() ? "" : " in place of \"match: backend\"")
          + ", and the backend's index plays no part.";
    }
    if (!running.isExact()) {
      return "With \"match: backend\" the service decides. Mend its index, or tell your users.";
    }
    return (cause.equals(Probe.Kind.STOP_WORD.cause)
            ? "List them in \"stop-words\" where the type has it, mend"
            : "Mend")
        + " the service's index, or set \"match: backend\", which promises only what the service finds.";
  }
}
