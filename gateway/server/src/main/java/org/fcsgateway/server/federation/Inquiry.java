package org.fcsgateway.server.federation;

import java.util.Collection;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Window;

/** One page of one search, over some resources. The query's clauses still name CQL indexes. */
public record Inquiry(Query query, Collection<Resource> resources, Window window) {}
