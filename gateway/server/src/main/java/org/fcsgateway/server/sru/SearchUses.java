package org.fcsgateway.server.sru;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.search.Inquiry;
import org.fcsgateway.server.search.Page;
import org.fcsgateway.server.sru.request.SruRequest;
import org.fcsgateway.server.usage.SearchUse;

/** Tells what a search has used, from what it asked and what it got. */
final class SearchUses {
  private SearchUses() {}

  static SearchUse of(SruRequest request, Inquiry inquiry, Page page) {
    Map<String, Long> shown = new LinkedHashMap<>();
    for (Page.Entry entry : page.records()) {
      if (entry instanceof Page.Rendered record) {
        shown.merge(
            record
                .owner()
                .filter(pid -> shown.size() < SearchUse.MOST_RESOURCES || shown.containsKey(pid))
                .orElse(SearchUse.SEVERAL),
            1L,
            Long::sum);
      }
    }
    return new SearchUse(
        request.form().first("queryType").orElse("cql"),
        inquiry.window().start() + 1,
        inquiry.window().size(),
        page.count(),
        searched(inquiry.scope(), page),
        shown);
  }

  private static Map<String, Optional<Count>> searched(ResourceScope scope, Page page) {
    Catalogue catalogue = scope.catalogue();
    if (scope.resources().size() > SearchUse.MOST_RESOURCES) {
      return Map.of(
          catalogue.isAll(scope.resources()) ? SearchUse.ALL : SearchUse.SEVERAL,
          Optional.of(page.count()));
    }
    Map<String, Optional<Count>> searched = new LinkedHashMap<>();
    for (Resource resource : scope.resources()) {
      List<Page.Share> shares =
          page.shares().stream()
              .filter(
                  share ->
                      share.resources().stream()
                          .anyMatch(
                              own ->
                                  catalogue.isWithin(own, resource)
                                      || (catalogue.isWithin(resource, own)
                                          && catalogue
                                              .backends(List.of(resource))
                                              .contains(own.backend()))))
              .toList();
      // One backend counts all that it is asked for together.
      boolean isApart =
          shares.stream()
              .flatMap(share -> share.resources().stream())
              .allMatch(own -> catalogue.isWithin(own, resource));
      if (!shares.isEmpty() && scope.access().allows(resource)) {
        Count lacking =
            scope.access().leftOutOf(List.of(resource)).isPresent()
                ? Count.minimum(0)
                : new Count(0, Count.Precision.EXACT);
        searched.put(
            resource.pid(),
            Optional.of(shares.stream().map(Page.Share::count).reduce(lacking, Count::plus))
                .filter(any -> isApart));
      }
    }
    return searched;
  }
}
