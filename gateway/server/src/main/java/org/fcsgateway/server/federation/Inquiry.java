package org.fcsgateway.server.federation;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.scan.Window;

/**
 * One page of one search, over some resources. Its names are still CQL indexes.
 *
 * @param facets indexes, each with how many of its commonest values are wanted
 * @param views the data views that were asked for by name
 */
public record Inquiry(
    Query query,
    Collection<Resource> resources,
    Window window,
    List<SortKey> sort,
    Map<String, Integer> facets,
    Set<String> views) {}
