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

/**
 * An inquiry in one backend's terms.
 *
 * @param facetFields the indexes whose facets the backend gives, each with its field
 * @param shortcomings what the backend cannot add to its hits
 */
public record SearchPlan(
    Search search,
    RestrictedFilter restricted,
    Map<String, String> facetFields,
    List<Diagnostic> shortcomings) {
  /** Throws a refusal if the backend cannot give the hits that are asked for. */
  public static SearchPlan of(Inquiry inquiry, RunningBackend running, List<Resource> resources) {
    Indexes indexes = running.settings().indexes();
    List<Diagnostic> shortcomings = new ArrayList<>();
    QueryFit fit = QueryFit.of(running, resources, inquiry.scope().catalogue());
    Query query =
        inquiry.query() instanceof Query.Lex lex
            ? fit.resolve(lex, inquiry.scope().catalogue())
            : fit.resolve(inquiry.query(), shortcomings);
    if (!inquiry.sort().isEmpty() && !running.can(Ability.SORT)) {
      throw Code.UNSUPPORTED_SORT.refusal(null, "This resource cannot be sorted.");
    }
    List<SortKey> sort =
        inquiry.sort().stream()
            .map(key -> new SortKey(indexes.field(key.name()), key.ascending()))
            .toList();
    if (sort.stream().map(SortKey::name).anyMatch(running.layers().fields()::contains)) {
      throw Code.UNSUPPORTED_SORT.refusal(null, "Hits cannot be sorted by an annotation layer.");
    }
    Map<String, String> facetFields = new HashMap<>();
    Map<String, Integer> facets = new LinkedHashMap<>();
    inquiry
        .facets()
        .forEach(
            (index, limit) -> {
              Optional<String> field = running.facetField(index);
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
        running.views().stream()
            .filter(view -> view.isDefault() || inquiry.views().contains(view.id()))
            .toList();
    RestrictedFilter restricted = running.restrictedFilter(inquiry.scope());
    List<Filter> scope = restricted.scope(resources, inquiry.scope().catalogue());
    return new SearchPlan(
        new Search(query, scope, sort, facets, views, fit.values()),
        restricted,
        facetFields,
        shortcomings.stream().distinct().toList());
  }
}
