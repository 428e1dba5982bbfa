package org.fcsgateway.server.audit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.server.access.Caller;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.search.TrialSearches;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Searches for sentences of restricted resources as someone without a token would, and looks
 * whether they come back.
 */
public record RestrictionAudit(Federation federation, RunningBackend running, long seed) {
  private static final Logger LOG = LoggerFactory.getLogger(RestrictionAudit.class);
  private static final int MOST_RESOURCES = 4;
  private static final int PROBES_OF_A_RESOURCE = 6;
  private static final int WORDS_OF_A_PROBE = 3;
  private static final Window LOOKED_THROUGH = new Window(0, 100);

  /**
   * What it has found.
   *
   * @param faults each leak, or why nobody without the right can search, with the cure
   */
  public record Finding(int probes, List<String> faults) {}

  /** Empty if the backend has no restricted resource. Starts no resource after the deadline. */
  public Optional<Finding> run(Deadline deadline) {
    Catalogue catalogue = federation.catalogue();
    List<Resource> closed =
        catalogue.resourcesOf(running.name()).stream()
            .filter(resource -> !catalogue.restrictions().of(resource).isNone())
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(closed, new Random(seed));
    Set<String> faults = new LinkedHashSet<>();
    int count = 0;
    for (Resource resource : closed.subList(0, Math.min(closed.size(), MOST_RESOURCES))) {
      if (count > 0 && deadline.isOver()) {
        break;
      }
      List<Probe> probes = probes(resource, catalogue);
      count += probes.size();
      searched().forEach(other -> fault(resource, probes, other).ifPresent(faults::add));
    }
    return closed.isEmpty()
        ? Optional.empty()
        : Optional.of(new Finding(count, List.copyOf(faults)));
  }

  /** Another address or view may hold the same texts. Their words go to nobody else's service. */
  private List<RunningBackend> searched() {
    return federation.configuredBackends().stream()
        .filter(
            other ->
                other.equals(running)
                    || (other.backend().listing().isPresent()
                        && type(other).equalsIgnoreCase(type(running))))
        .toList();
  }

  private static String type(RunningBackend running) {
    return running.settings().section().get(BackendSettings.TYPE);
  }

  /** The longest units, since those are the least likely to stand in an open text too. */
  private List<Probe> probes(Resource resource, Catalogue catalogue) {
    Set<String> seen = new HashSet<>();
    return new Sampler(running, catalogue, seed)
        .of(resource).stream()
            .flatMap(
                sample ->
                    sample.units().stream()
                        .max(Comparator.comparingInt(String::length))
                        .flatMap(unit -> probe(sample, unit))
                        .stream())
            .filter(probe -> seen.add(probe.unit()))
            .sorted(Comparator.comparingInt(probe -> -probe.unit().length()))
            .limit(PROBES_OF_A_RESOURCE)
            .toList();
  }

  private static Optional<Probe> probe(Sample sample, String unit) {
    List<Probe> words =
        ProbeDrawer.words(sample, unit.substring(0, Math.min(unit.length(), 2000))).stream()
            .distinct()
            .sorted(Comparator.comparingInt(word -> -word.length()))
            .limit(WORDS_OF_A_PROBE)
            .map(word -> Probe.of(Probe.Kind.PLAIN, word, sample, unit))
            .toList();
    return words.stream()
        .reduce(
            (left, right) ->
                new Probe(
                    left.kind(),
                    left.written() + " AND " + right.written(),
                    new Query.Combination(Query.Operator.AND, List.of(left.query(), right.query())),
                    sample,
                    unit));
  }

  private Optional<String> fault(Resource resource, List<Probe> probes, RunningBackend other) {
    Catalogue catalogue = federation.catalogue();
    ResourceScope anonymous =
        new ResourceScope(
            catalogue,
            catalogue.roots(),
            true,
            catalogue.restrictions().accessOf(Caller.ANONYMOUS));
    List<Probe> found = new ArrayList<>();
    for (Probe probe : probes) {
      try {
        if (new TrialSearches(other)
                .hits(Prober.inquiry(probe.query(), anonymous, LOOKED_THROUGH, List.of(), Map.of()))
                .hits()
                .stream()
                .anyMatch(hit -> isOf(probe, hit, other))) {
          found.add(probe);
        }
      } catch (Refusal e) {
        if (e.diagnostic().is(Code.NOT_AUTHORISED)) {
          return Optional.of(
              "Without a token the backend \""
                  + other.name()
                  + "\" cannot be searched, since a record's own fields do not show whether it passes the filter of a restricted resource. Write that as {field: value}, or name a stored field in each of its clauses.");
        }
      } catch (BackendFailure e) {
        LOG.debug("A probe has failed, which the backend's own audit tells of", e);
      }
    }
    // Another backend's texts may quote a sentence, but hardly most of them.
    return found.isEmpty() || (!other.equals(running) && 2 * found.size() <= probes.size())
        ? Optional.empty()
        : Optional.of(
            "Without a token, the backend \""
                + other.name()
                + "\" gives text of the restricted "
                + resource.pid()
                + ", for "
                + found.size()
                + " of "
                + probes.size()
                + " probes. Restrict its resources too, or narrow their filters.");
  }

  /** In its own backend, an open record may have the same sentence, but not the same fields. */
  private boolean isOf(Probe probe, Hit hit, RunningBackend other) {
    Fields own = probe.sample().record().fields();
    Fields shown = hit.origin().fields();
    return Characters.squeeze(Characters.nfc(hit.text())).contains(Characters.squeeze(probe.unit()))
        && (!other.equals(running)
            || own.names().stream().allMatch(name -> own.values(name).equals(shown.values(name))));
  }
}
