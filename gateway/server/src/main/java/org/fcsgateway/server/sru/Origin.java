package org.fcsgateway.server.sru;

import java.util.List;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.server.access.Caller;

/**
 * How a request came to the gateway.
 *
 * @param root where the client reaches the gateway, without a final slash
 * @param passed the names of the gateways that have passed it on
 * @param self this gateway's name, which is new at each start
 */
public record Origin(String root, List<String> passed, String self, Caller caller) {
  /** Replicas have different names, so a loop through a load balancer is known by its length. */
  private static final int LONGEST_TRAIL = 8;

  public Origin(String root, List<String> passed, String self) {
    this(root, passed, self, Caller.ANONYMOUS);
  }

  /** The trail to hand on to backends. Refuses a request that is going round in a circle. */
  String trail() {
    if (passed.contains(self) || passed.size() >= LONGEST_TRAIL) {
      throw Code.GENERAL_ERROR.refusal(
          "loop",
          "This search has come back to a gateway that sent it: the configuration has a loop.");
    }
    return passed.isEmpty() ? self : String.join(", ", passed) + ", " + self;
  }
}
