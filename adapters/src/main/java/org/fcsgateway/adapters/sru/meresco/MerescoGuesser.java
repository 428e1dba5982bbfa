package org.fcsgateway.adapters.sru.meresco;

import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** Finds out a Meresco service's prefixes, for {@code init}. */
public final class MerescoGuesser {
  private static final List<String> USUAL_INDEXES = List.of("dc.creator", "dc.date", "dc.subject");

  private MerescoGuesser() {}

  /** Takes the indexes that the service is known to have. */
  public static void proposePrefixes(
      SruService service, List<String> indexes, Draft draft, Deadline deadline) {
    PrefixFinder finder = new PrefixFinder(service);
    List<String> fields = indexes.isEmpty() ? USUAL_INDEXES : indexes;
    try {
      fields.stream()
          .flatMap(
              field ->
                  finder
                      .finding(
                          PrefixFinder.WHOLE, field, finder.facetValues(field, deadline), deadline)
                      .stream())
          .findFirst()
          .ifPresent(prefix -> draft.set(Meresco.DRILLDOWN_PREFIX, prefix));
      finder
          .sample(deadline)
          .flatMap(
              sample ->
                  fields.stream()
                      .flatMap(
                          field ->
                              finder.sorting(PrefixFinder.SORT, field, sample, deadline).stream())
                      .findFirst())
          .ifPresent(prefix -> draft.set(Meresco.SORT_PREFIX, prefix));
    } catch (BackendFailure e) {
      draft.note("A trial search failed: " + BackendFailure.describe(e) + ".");
    }
    draft.saw(
        "Not found out, and tried again when a search needs it",
        Stream.of(Meresco.DRILLDOWN_PREFIX.name(), Meresco.SORT_PREFIX.name())
            .filter(key -> !draft.settings().containsKey(key))
            .toList());
  }
}
