package org.fcsgateway.core.backend;

import static java.util.Objects.requireNonNull;

import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/**
 * One call of a backend's route: a stretch of a search's candidates, in a stable order. The route
 * may give fewer than were asked for, and is then called again for the rest.
 *
 * @param offset how many candidates come before the stretch
 * @param size how many are wanted; 0 asks for the total alone
 * @param cursor that of the candidate before the stretch, if it had one
 */
public record Fetch(
    Search search, long offset, int size, @Nullable Object cursor, Deadline deadline) {
  /** The exchange property that holds the fetch all along the route. */
  public static final String PROPERTY = "fetch";

  /**
   * The exchange property, and the HTTP header of RFC 8586, that names the gateways which a search
   * has passed. A gateway that finds itself there has been configured to call itself.
   */
  public static final String TRAIL = "CDN-Loop";

  public static Fetch of(Exchange exchange) {
    return requireNonNull(exchange.getProperty(PROPERTY, Fetch.class));
  }
}
