package org.fcsgateway.server.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Indexes;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.server.backends.RestrictedFilter;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.walk.Sieve;
import org.fcsgateway.server.walk.Subject;

/**
 * An inquiry in one backend's terms.
 *
 * @param facetFields the indexes whose facets the backend gives, each with its field
 * @param shortcomings what the backend cannot add to its hits
 */
public record SearchPlan(
    Subject subject,
    Arrangement arrangement,
    boolean isNarrowed,
    Map<String, String> facetFields,
    List<Diagnostic> shortcomings) {
  public Search search() {
    return subject.search();
  }

  public RestrictedFilter restricted() {
    return subject.restricted();
  }

  /** Whether the gateway has to look at each hit to make a page. */
  boolean needsEachHit() {
    return !arrangement.isNone() || subject.sieve().testsHits();
  }

  /** Throws a refusal if the backend cannot give the hits that are asked for. */
  public static SearchPlan of(Inquiry inquiry, RunningBackend running, List<Resource> resources) {
    return of(inquiry, running, resources, running.restrictedFilter(inquiry.scope()));
  }

  /** The same with other records kept out. */
  public static SearchPlan of(
      Inquiry inquiry,
      RunningBackend running,
      List<Resource> resources,
      RestrictedFilter restricted) {
    List<Diagnostic> shortcomings = new ArrayList<>();
    QueryFit fit = QueryFit.of(running, resources, inquiry.scope().catalogue());
    Query query =
        inquiry.query() instanceof Query.Lex lex
            ? fit.resolve(lex, inquiry.scope().catalogue())
            : fit.resolve(inquiry.query(), shortcomings);
    FilterFit.Narrowed narrowed = FilterFit.of(fit, inquiry.narrowing(), inquiry.query(), query);
    List<SortKey> sort = sortKeys(inquiry, running, narrowed.sieve());
    Map<String, String> facetFields = new HashMap<>();
    Map<String, Integer> facets = new LinkedHashMap<>();
    inquiry
        .facets()
        .forEach(
            (index, limit) -> {
              Optional<String> field = running.fields().find(index);
              if (!running.can(Ability.FACETS)) {
                shortcomings.add(
                    Code.UNSUPPORTED_PARAMETER.with(
                        "x-term-drilldown", "It has no facets; its hits are not in their counts."));
              } else if (field.isEmpty()) {
                shortcomings.add(
                    Code.UNSUPPORTED_INDEX.with(
                        index, "It has no index \"" + index + "\" to give a facet of."));
              } else {
                facetFields.put(index, field.get());
                facets.merge(field.get(), limit, Math::max);
              }
            });
    List<View> views =
        running.views().all().stream()
            .filter(view -> view.isDefault() || inquiry.views().contains(view.id()))
            .toList();
    List<Filter> scope = restricted.scope(resources, inquiry.scope().catalogue());
    return new SearchPlan(
        new Subject(
            running,
            new Search(narrowed.query(), scope, sort, facets, views, fit.values()),
            restricted,
            narrowed.sieve()),
        inquiry.arrangement(),
        !inquiry.narrowing().source().isEmpty(),
        facetFields,
        shortcomings.stream().distinct().toList());
  }

  private static List<SortKey> sortKeys(Inquiry inquiry, RunningBackend running, Sieve sieve) {
    boolean sortsItself = inquiry.arrangement().isNone() && !sieve.testsHits();
    if (!inquiry.sort().isEmpty()
        && !(running.can(Ability.SORT) && (sortsItself || running.fields().areShown()))) {
      throw Code.UNSUPPORTED_SORT.refusal(null, "This resource cannot be sorted.");
    }
    Indexes indexes = running.settings().indexes();
    List<SortKey> sort =
        inquiry.sort().stream()
            .map(key -> new SortKey(indexes.field(key.name()), key.ascending()))
            .toList();
    if (sort.stream().map(SortKey::name).anyMatch(running.layers().fields()::contains)) {
      throw Code.UNSUPPORTED_SORT.refusal(null, "Hits cannot be sorted by an annotation layer.");
    }
    return sort;
  }
}
