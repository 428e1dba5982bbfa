package org.fcsgateway.server.search;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.xml.Stylesheet;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.load.Requester;
import org.fcsgateway.server.routing.HitTree;
import org.fcsgateway.server.walk.Narrowing;

/**
 * One page of one search. Its names are still CQL indexes and FCS layers.
 *
 * @param facets indexes, each with how many of its commonest values are wanted
 * @param views the data views that were asked for by name
 * @param lexFields those of the Lex view; none if that is not sent
 * @param conversion turns FCS records into those of another schema
 */
public record Inquiry(
    Query query,
    ResourceScope scope,
    Window window,
    List<SortKey> sort,
    Map<String, Integer> facets,
    Set<String> views,
    Set<LexField> lexFields,
    Optional<Stylesheet> conversion,
    Requester requester,
    Narrowing narrowing,
    Arrangement arrangement) {
  /** One of the gateway's own, with no further views. */
  public Inquiry(
      Query query,
      ResourceScope scope,
      Window window,
      List<SortKey> sort,
      Map<String, Integer> facets,
      Requester requester) {
    this(
        query,
        scope,
        window,
        sort,
        facets,
        Set.of(),
        Set.of(),
        Optional.empty(),
        requester,
        Narrowing.NONE,
        Arrangement.NONE);
  }

  /**
   * A corpus has no entries and a dictionary no tokens, so beside the other kind neither lacks a
   * hit.
   */
  public Map<RunningBackend, List<Resource>> fitting(Map<RunningBackend, List<Resource>> backends) {
    Map<RunningBackend, List<Resource>> cover = new LinkedHashMap<>(backends);
    Predicate<RunningBackend> fits =
        running ->
            query instanceof Query.Lex
                ? !running.lexFields().isEmpty()
                : !(query instanceof Query.Advanced)
                    || running.lexFields().isEmpty()
                    || !running.layers().all().isEmpty();
    if (cover.keySet().stream().anyMatch(fits)) {
      cover.keySet().removeIf(fits.negate());
    }
    return cover;
  }

  /** Whether the hits are to have the Advanced view. */
  boolean showsLayers() {
    return query instanceof Query.Advanced || views.contains(HitTree.ADVANCED);
  }
}
