package org.fcsgateway.server.snapshot;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.tokens.Layers;

/**
 * Tells a client that a search could not look at all of a backend's files. It names none of them.
 */
final class Shortfall {
  private static final int MOST_NAMED = 3;

  private final Stock.Account account;
  private final Layers layers;

  /** A repository may have a gap for each of its items and layers. */
  private final Map<String, List<Stock.Gap>> byLayer;

  Shortfall(Stock.Account account, Layers layers) {
    this.account = account;
    this.layers = layers;
    byLayer = account.gaps().stream().collect(groupingBy(Stock.Gap::layer));
  }

  Optional<Diagnostic> of(Search search) {
    List<Stock.Gap> unread = gaps("", search.scope());
    if (files(unread) > 0) {
      return Optional.of(
          Code.PARTIAL_RESULT.with(
              null,
              files(unread)
                  + " of its files could not be read in full"
                  + where(unread)
                  + ", so hits may be missing."));
    }
    return ofLayers(neededFields(search.query()), search.scope());
  }

  /** Says that some files in a scope lack one of the needed layers, which go by their fields. */
  Optional<Diagnostic> ofLayers(Set<String> needed, List<Filter> scope) {
    for (Layers.Layer layer : layers.all()) {
      long lacking = needed.contains(layer.field()) ? files(gaps(layer.field(), scope)) : 0;
      if (lacking > 0) {
        return Optional.of(
            Code.PARTIAL_RESULT.with(
                null,
                lacking
                    + " of its files "
                    + (layer.name().equals(Layers.TEXT)
                        ? "are not tokenised"
                        : "lack the layer " + layer.name())
                    + ", wholly or in part, so hits may be missing."));
      }
    }
    return Optional.empty();
  }

  private static long files(List<Stock.Gap> gaps) {
    return gaps.stream().mapToLong(Stock.Gap::files).sum();
  }

  /** Names the first few of its own resources that have them. */
  private String where(List<Stock.Gap> gaps) {
    List<Stock.Gap> first = gaps.stream().limit(MOST_NAMED).toList();
    String pids =
        account.holdings().stream()
            .map(Stock.Holding::resource)
            .filter(
                own ->
                    first.stream()
                        .anyMatch(
                            gap ->
                                gap.known()
                                    .entrySet()
                                    .containsAll(own.filter().values().entrySet())))
            .map(Resource::pid)
            .collect(joining(", "));
    return pids.isEmpty() ? "" : " (see " + pids + ")";
  }

  /** Those that may lie in a scope. */
  private List<Stock.Gap> gaps(String layer, List<Filter> scope) {
    List<Stock.Gap> gaps = byLayer.getOrDefault(layer, List.of());
    if (gaps.isEmpty()) {
      return gaps;
    }
    List<Predicate<Stock.Gap>> tests = scope.stream().map(Shortfall::mayPass).toList();
    return gaps.stream()
        .filter(gap -> tests.isEmpty() || tests.stream().anyMatch(test -> test.test(gap)))
        .toList();
  }

  private static Predicate<Stock.Gap> mayPass(Filter filter) {
    Predicate<Stock.Gap> test = gap -> true;
    for (Map.Entry<String, List<String>> field : filter.values().entrySet()) {
      Set<String> wanted = new HashSet<>(field.getValue());
      test =
          test.and(
              gap ->
                  !gap.known().containsKey(field.getKey())
                      || !Collections.disjoint(wanted, gap.known().get(field.getKey())));
    }
    for (Filter closed : filter.excluded()) {
      Predicate<Fields> isClosed = closed.valueTest();
      test = test.and(gap -> !isClosed.test(Fields.of(gap.known())));
    }
    return test;
  }

  private Set<String> neededFields(Query query) {
    if (!TokenMatcher.isNeededFor(query, layers)) {
      return Set.of();
    }
    Set<String> fields = new HashSet<>(Set.of(layers.textField()));
    query.clauses().stream().map(Query.Clause::field).filter(Objects::nonNull).forEach(fields::add);
    if (query instanceof Query.Advanced advanced) {

      advanced
          .pattern()
          .map(
              compare -> {
                fields.add(compare.layer());
                return compare;
              });
    }
    return fields;
  }
}
