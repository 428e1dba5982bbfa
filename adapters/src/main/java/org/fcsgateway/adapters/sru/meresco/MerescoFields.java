package org.fcsgateway.adapters.sru.meresco;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The names under which a Meresco service has a field: for whole values, sorting and drilldown. */
final class MerescoFields {
  private static final Logger LOG = LoggerFactory.getLogger(MerescoFields.class);
  private static final int MOST_VERIFIED = 3;

  private final BackendSettings settings;
  private final PrefixFinder finder;
  private final SruService service;
  private final List<String> wholePrefixes;
  private final List<String> sortPrefixes;

  /** By field, the prefixes that the service's answers have proved. */
  private final Map<String, Fact<String>> provedWhole = new ConcurrentHashMap<>();

  private final Map<String, Fact<String>> provedSort = new ConcurrentHashMap<>();

  MerescoFields(BackendSettings settings, SruService service) {
    this.settings = settings;
    finder = new PrefixFinder(service);
    this.service = service;
    wholePrefixes =
        settings.section().find(Meresco.DRILLDOWN_PREFIX).map(List::of).orElse(PrefixFinder.WHOLE);
    sortPrefixes =
        settings.section().find(Meresco.SORT_PREFIX).map(List::of).orElse(PrefixFinder.SORT);
  }

  private static Fact<String> proof(Map<String, Fact<String>> proofs, String field) {
    return proofs.computeIfAbsent(field, absent -> new Fact<>(Learnt.LONG));
  }

  String whole(String field) {
    return PrefixFinder.under(
        proof(provedWhole, field).latest().orElse(wholePrefixes.get(0)), field);
  }

  /** Some sites' drilldown takes a field's plain name, and others' that of its whole values. */
  List<String> drilldown(String field) {
    String first = wholePrefixes.get(0);
    String plain = field.startsWith(first) ? field.substring(first.length()) : field;
    return Stream.concat(
            Stream.of(plain),
            wholePrefixes.stream().map(prefix -> PrefixFinder.under(prefix, plain)))
        .distinct()
        .toList();
  }

  /**
   * Makes sure of {@link #whole} before these values are searched. Gives a hint if the service's
   * answers prove nothing, and refuses if they prove each prefix wrong.
   */
  Optional<Diagnostic> proveWhole(String field, List<String> values, Deadline deadline) {
    if (!service.takesProbes(deadline)
        || proof(provedWhole, field).find().isPresent()
        || proves(field, values, deadline)) {
      return Optional.empty();
    }
    List<String> listed = finder.facetValues(drilldown(field).get(0), deadline);
    if (listed.isEmpty()) {
      return Optional.of(
          Code.FCS_HINT.with(
              field,
              "The service finds no such value of \""
                  + field
                  + "\", which it also says of a field whose whole values it cannot search."));
    }
    if (proves(field, listed, deadline)) {
      return Optional.empty();
    }
    LOG.warn(
        "Backend \"{}\" lists \"{}\" as a value of {}, but does not find it under the prefixes {}. Set \"drilldown-prefix\" to the service's.",
        settings.name(),
        listed.get(0),
        field,
        wholePrefixes);
    throw Code.UNSUPPORTED_RELATION.refusal(
        "==", "The service cannot be searched for whole values of \"" + field + "\".");
  }

  private boolean proves(String field, List<String> values, Deadline deadline) {
    Optional<String> prefix = finder.finding(wholePrefixes, field, values, deadline);
    prefix.ifPresent(proof(provedWhole, field)::set);
    return prefix.isPresent();
  }

  /** The name to sort a query's hits by. Refuses if none is seen to have an effect. */
  String sort(String field, Supplier<String> query, Deadline deadline) {
    if (service.takesProbes(deadline) && proof(provedSort, field).find().isEmpty()) {
      Optional<String> prefix =
          finder
              .sorting(sortPrefixes, field, query.get(), deadline)
              .or(
                  () ->
                      finder
                          .sample(deadline)
                          .flatMap(
                              sample -> finder.sorting(sortPrefixes, field, sample, deadline)));
      prefix.ifPresent(proof(provedSort, field)::set);
      if (prefix.isEmpty() && finder.count(query.get(), deadline) > 1) {
        LOG.warn(
            "Backend \"{}\" does not sort by {} under the prefixes {}. If it has another, set \"sort-prefix\".",
            settings.name(),
            field,
            sortPrefixes);
        throw Code.UNSUPPORTED_SORT.refusal(
            field, "The service does not sort by \"" + field + "\".");
      }
    }
    return PrefixFinder.under(proof(provedSort, field).latest().orElse(sortPrefixes.get(0)), field);
  }

  /** Tries the first indexes, so that a wrong prefix is in the log before a search needs it. */
  void verify(Deadline deadline) {
    List<String> fields =
        settings.indexes().fields().values().stream().distinct().limit(MOST_VERIFIED).toList();
    if (!service.takesProbes(deadline)
        && !fields.isEmpty()
        && (wholePrefixes.size() > 1 || sortPrefixes.size() > 1)) {
      LOG.warn(
          "Backend \"{}\" has a route that takes no probes, so its prefixes cannot be tried out. Set \"drilldown-prefix\" and \"sort-prefix\"; until then they are {} and {}",
          settings.name(),
          wholePrefixes.get(0),
          sortPrefixes.get(0));
    }
    try {
      fields.forEach(field -> proveWhole(field, List.of(), deadline));
    } catch (Refusal logged) {
      // The searches that need no whole values still work.
    }
  }
}
