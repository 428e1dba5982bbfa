package org.fcsgateway.adapters.sru.meresco;

import java.util.List;
import java.util.Optional;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Urls;

/**
 * Finds out under which prefix a Meresco service has a field's whole values, and under which it
 * sorts by it. Meresco takes any name for a field, so only an answer that shows an effect proves
 * one.
 */
final class PrefixFinder {
  /** The prefixes that sites use, for whole values and for sorting. */
  static final List<String> WHOLE = List.of("drilldown.", "untokenized.");

  static final List<String> SORT = List.of("sort.", "sorted.");

  private static final List<String> COMMON_WORDS = List.of("the", "de", "in", "on", "1", "2000");
  private static final int MOST_VALUES = 3;

  private final SruService service;
  private final Fact<Optional<String>> sample = new Fact<>(Learnt.LONG);

  PrefixFinder(SruService service) {
    this.service = service;
  }

  /** A field's name under a prefix, which it may have already. */
  static String under(String prefix, String field) {
    return field.startsWith(prefix) ? field : prefix + field;
  }

  /** Whether Meresco's CQL can ask for this whole value. */
  static boolean isSearchable(String value) {
    return !value.isBlank()
        && !value.endsWith("\\")
        && !value.contains("\\\"")
        && !value.endsWith("*");
  }

  /** The first of the prefixes under which one of the first values is found. */
  Optional<String> finding(
      List<String> prefixes, String field, List<String> values, Deadline deadline) {
    for (String value :
        values.stream().filter(PrefixFinder::isSearchable).limit(MOST_VALUES).toList()) {
      for (String prefix : prefixes) {
        if (count(CqlWriter.CQL_1_1.clause(under(prefix, field), true, value), deadline) > 0) {
          return Optional.of(prefix);
        }
      }
    }
    return Optional.empty();
  }

  /** Some values that the drilldown shows a field to have. */
  List<String> facetValues(String name, Deadline deadline) {
    return sample(deadline).stream()
        .map(
            query ->
                service.probe(cql -> query, FacetInquiry.parameter(name, MOST_VALUES), 0, deadline))
        .flatMap(response -> FacetInquiry.values(response, name).keySet().stream())
        .filter(PrefixFinder::isSearchable)
        .toList();
  }

  /**
   * The first of the prefixes under which a query's two directions start with different records.
   */
  Optional<String> sorting(List<String> prefixes, String field, String query, Deadline deadline) {
    for (String prefix : prefixes) {
      List<String> one = firstRecords(query, under(prefix, field) + ",,1", deadline);
      if (!one.isEmpty()) {
        List<String> other = firstRecords(query, under(prefix, field) + ",,0", deadline);
        if (!other.isEmpty() && !other.equals(one)) {
          return Optional.of(prefix);
        }
      }
    }
    return Optional.empty();
  }

  private List<String> firstRecords(String query, String key, Deadline deadline) {
    return service
        .probe(cql -> query, "&sortKeys=" + Urls.encode(key), MOST_VALUES, deadline)
        .records()
        .stream()
        .map(
            record ->
                record.identifier() + (record.data() == null ? "" : record.data().getStringValue()))
        .toList();
  }

  /** A query that has several hits, if a common word does. */
  Optional<String> sample(Deadline deadline) {
    return sample.get(
        () ->
            COMMON_WORDS.stream()
                .map(word -> CqlWriter.CQL_1_1.clause(null, false, word))
                .filter(query -> count(query, deadline) > 1)
                .findFirst());
  }

  long count(String query, Deadline deadline) {
    SruResponse response = service.probe(cql -> query, 0, deadline);
    if (response.count().isEmpty() && !response.diagnostics().isEmpty()) {
      throw new BackendFailure("it answers with " + response.diagnostics().get(0));
    }
    return response.count().orElse(response.records().size());
  }
}
