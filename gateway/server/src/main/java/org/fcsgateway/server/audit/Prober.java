package org.fcsgateway.server.audit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.server.access.Access;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.load.Requester;
import org.fcsgateway.server.search.Inquiry;
import org.fcsgateway.server.search.TrialSearches;

/** Runs probes through the gateway's own search, and looks for their samples among the hits. */
record Prober(RunningBackend running, Catalogue catalogue) {
  private static final Window LOOKED_THROUGH = new Window(0, 100);

  /** What became of a probe. */
  enum Fate {
    FOUND,
    LOST,
    REFUSED,
    /** It has too many hits to look through. */
    UNDECIDED,
    FAILED
  }

  /**
   * A probe's fate.
   *
   * @param hits how many it has for certain
   * @param reason that of a refusal or failure
   */
  record Outcome(Probe probe, Fate fate, long hits, String reason) {}

  Outcome run(Probe probe) {
    Outcome plain = look(probe, probe.query());
    return plain.fate() != Fate.UNDECIDED
        ? plain
        : probe
            .narrowed()
            .map(query -> look(probe, query))
            .filter(narrow -> narrow.fate() != Fate.REFUSED)
            .map(narrow -> new Outcome(probe, narrow.fate(), plain.hits(), narrow.reason()))
            .orElse(plain);
  }

  private Outcome look(Probe probe, Query query) {
    try {
      Result result = search(probe, query, LOOKED_THROUGH, List.of(), Map.of());
      if (result.hits().stream().anyMatch(hit -> probe.sample().isIn(hit, probe.unit()))) {
        return new Outcome(probe, Fate.FOUND, result.certain(), "");
      }
      // A client that gets a diagnostic is not misled.
      if (!result.diagnostics().isEmpty()) {
        return new Outcome(probe, Fate.REFUSED, 0, result.diagnostics().get(0).message());
      }
      return new Outcome(
          probe,
          result.certain() > result.hits().size() ? Fate.UNDECIDED : Fate.LOST,
          result.certain(),
          "");
    } catch (Refusal e) {
      return new Outcome(probe, Fate.REFUSED, 0, e.diagnostic().message());
    } catch (BackendFailure e) {
      return new Outcome(probe, Fate.FAILED, 0, BackendFailure.describe(e));
    }
  }

  /** The result, unless the search is refused, fails or has a diagnostic. */
  Optional<Result> clean(
      Probe probe, Query query, Window window, List<SortKey> sort, Map<String, Integer> facets) {
    try {
      return Optional.of(search(probe, query, window, sort, facets))
          .filter(result -> result.diagnostics().isEmpty());
    } catch (Refusal | BackendFailure e) {
      return Optional.empty();
    }
  }

  private Result search(
      Probe probe, Query query, Window window, List<SortKey> sort, Map<String, Integer> facets) {
    ResourceScope scope =
        new ResourceScope(catalogue, List.of(probe.sample().resource()), true, Access.ALL);
    return new TrialSearches(running).hits(inquiry(query, scope, window, sort, facets));
  }

  static Inquiry inquiry(
      Query query,
      ResourceScope scope,
      Window window,
      List<SortKey> sort,
      Map<String, Integer> facets) {
    return new Inquiry(query, scope, window, sort, facets, Requester.GATEWAY);
  }
}
