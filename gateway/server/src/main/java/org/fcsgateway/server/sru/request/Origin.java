package org.fcsgateway.server.sru.request;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.server.access.Caller;
import org.fcsgateway.server.load.LentThread;
import org.fcsgateway.server.load.Requester;

/**
 * How a request came to the gateway.
 *
 * @param root where the client reaches the gateway, without a final slash
 * @param passed the names of the gateways that have passed it on
 * @param self this gateway's name, which is new at each start
 * @param end completes when nobody waits for the response any more
 */
public record Origin(
    String root,
    List<String> passed,
    String self,
    Caller caller,
    CompletableFuture<?> end,
    LentThread thread) {
  /** Replicas have different names, so a loop through a load balancer is known by its length. */
  private static final int LONGEST_TRAIL = 8;

  public Origin(String root, List<String> passed, String self) {
    this(root, passed, self, Caller.ANONYMOUS, new CompletableFuture<>(), LentThread.NONE);
  }

  public Origin endingWith(CompletableFuture<?> other) {
    return new Origin(root, passed, self, caller, other, thread);
  }

  /** Refuses a request that is going round in a circle. */
  Requester requester() {
    if (passed.contains(self) || passed.size() >= LONGEST_TRAIL) {
      throw Code.GENERAL_ERROR.refusal(
          "loop",
          "This search has come back to a gateway that sent it: the configuration has a loop.");
    }
    return new Requester(
        passed.isEmpty() ? self : String.join(", ", passed) + ", " + self,
        Optional.of(end),
        thread);
  }
}
