package org.fcsgateway.core.scan;

import java.util.List;
import java.util.Map;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.diagnostic.Diagnostic;

/**
 * One backend's hits in a window.
 *
 * @param hits from the window's start; fewer where the result ends or a page would grow too large
 * @param certain how many hits there are for sure; past the window's end unless the count is exact
 */
public record Result(
    Window window,
    List<Hit> hits,
    Count count,
    long certain,
    Map<String, Facet> facets,
    List<Diagnostic> diagnostics) {}
