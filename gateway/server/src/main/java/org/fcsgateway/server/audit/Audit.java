package org.fcsgateway.server.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.reading.ReadingReport;

/** Draws probes from a backend's own records, and looks whether the gateway's search finds them. */
public record Audit(RunningBackend running, Catalogue catalogue, long seed) {
  /** Queries that find something in most texts. The mask for any word is slow, so it comes last. */
  public static final List<String> COMMON_WORDS =
      List.of(
          "the", "de", "der", "in", "a", "и", "en", "la", "ja", "i", "och", "的", "2000", "en*",
          "a*", "*");

  private static final int MOST_RESOURCES = 12;
  private static final int MOST_FAILURES = 3;

  /** Of records with so many characters, the probes take too few for a reading report. */
  private static final int BOOK = 100_000;

  /** Follows an audit. */
  public interface Progress {
    void reached(int done, int total);
  }

  /**
   * Runs up to a number of probes, and starts none after the deadline.
   *
   * @throws BackendFailure if no samples can be taken
   */
  public Report run(int most, Deadline deadline, Progress progress) {
    Sampler sampler = new Sampler(running, catalogue, seed);
    List<Sample> taken = new ArrayList<>();
    long halfTime = deadline.remaining().toNanos() / 2;
    for (Resource resource : resources()) {
      if (taken.isEmpty() || deadline.remaining().toNanos() > halfTime) {
        taken.addAll(sampler.withEmpty(resource));
      }
    }
    List<Sample> samples = taken.stream().filter(Sample::hasText).toList();
    List<Probe> probes = new ProbeDrawer(samples, running, seed).draw(most);
    Prober prober = new Prober(running, catalogue);
    List<Prober.Outcome> outcomes = new ArrayList<>();
    for (int failures = 0;
        outcomes.size() < probes.size() && failures < MOST_FAILURES && !deadline.isOver(); ) {
      Prober.Outcome outcome = prober.run(probes.get(outcomes.size()));
      outcomes.add(outcome);
      failures += outcome.fate() == Prober.Fate.FAILED ? 1 : 0;
      progress.reached(outcomes.size(), probes.size());
    }
    List<String> listFaults =
        outcomes.stream()
            .filter(
                outcome ->
                    outcome.fate() == Prober.Fate.FOUND
                        && outcome.probe().query() instanceof Query.Clause
                        && !deadline.isOver())
            .min(Comparator.comparingLong(outcome -> Math.abs(outcome.hits() - 30)))
            .map(outcome -> lasting(() -> new ListChecks(prober, running).on(outcome.probe())))
            .orElse(List.of());
    List<Candidate> records = Sample.distinct(taken);
    boolean areBooks =
        running.backend().listing().isPresent()
            && running.isExact()
            && records.stream().anyMatch(record -> record.text().length() > BOOK);
    return Report.of(
        stillStored(outcomes, sampler),
        listFaults,
        () -> areBooks ? ReadingReport.ofFirstRecords(running) : ReadingReport.of(records, running),
        running);
  }

  /** Those without children on the same backend, since a parent's records are theirs. */
  private List<Resource> resources() {
    List<Resource> own =
        catalogue.roots().stream()
            .flatMap(Resource::tree)
            .filter(resource -> running.name().equals(resource.backend()))
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(own, new Random(seed));
    return own.subList(0, Math.min(own.size(), MOST_RESOURCES));
  }

  /** Data that changes between two searches looks like a fault, but not twice in the same way. */
  private static List<String> lasting(Supplier<List<String>> check) {
    List<String> faults = check.get();
    return faults.isEmpty() ? faults : check.get().stream().filter(faults::contains).toList();
  }

  /** A record that was changed or withdrawn during the audit is not lost. */
  private static List<Prober.Outcome> stillStored(List<Prober.Outcome> outcomes, Sampler sampler) {
    Map<String, List<Sample>> again = new HashMap<>();
    return outcomes.stream()
        .filter(
            outcome -> {
              Sample sample = outcome.probe().sample();
              return outcome.fate() != Prober.Fate.LOST
                  || again
                      .computeIfAbsent(
                          sample.resource().pid(), absent -> sampler.of(sample.resource()))
                      .stream()
                      .anyMatch(sample::isSame);
            })
        .toList();
  }
}
