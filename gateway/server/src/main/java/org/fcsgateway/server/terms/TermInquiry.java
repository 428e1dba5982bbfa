package org.fcsgateway.server.terms;

import java.util.List;
import java.util.Map;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.load.Requester;
import org.fcsgateway.server.search.Inquiry;

/**
 * One page of one scan.
 *
 * @param clause a search on the index, whose own term is of no account
 */
public record TermInquiry(
    Query.Clause clause, TermWindow window, ResourceScope scope, Requester requester) {
  /** The search that counts a query's hits in the same resources. */
  Inquiry counting(Query query) {
    return new Inquiry(query, scope, new Window(0, 0), List.of(), Map.of(), requester);
  }
}
