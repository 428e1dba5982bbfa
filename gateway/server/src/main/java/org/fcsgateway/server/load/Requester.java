package org.fcsgateway.server.load;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * On whose behalf backends are asked.
 *
 * @param trail the gateways that the request has passed, this one included
 * @param end completes when the response is written, or nobody waits for it any more. Empty for the
 *     gateway's own questions
 * @param thread may run the first of its searches
 */
public record Requester(String trail, Optional<CompletableFuture<?>> end, LentThread thread) {
  public static final Requester GATEWAY = new Requester("", Optional.empty(), LentThread.NONE);
}
