package org.fcsgateway.server.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.xml.Stylesheet;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.load.Requester;
import org.fcsgateway.server.routing.HitTree;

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
    Requester requester) {
  /** Whether the hits are to have the Advanced view. */
  boolean showsLayers() {
    return query instanceof Query.Advanced || views.contains(HitTree.ADVANCED);
  }
}
