package org.fcsgateway.core.backend;

import java.util.List;
import org.fcsgateway.core.query.Query;

/**
 * What one backend is asked to find, whatever the page.
 *
 * @param query its clauses name the backend's fields
 * @param scope a record must pass one of these filters; empty means the whole backend
 */
public record Search(Query query, List<Filter> scope) {}
