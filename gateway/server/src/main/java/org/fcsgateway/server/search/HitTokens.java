package org.fcsgateway.server.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.load.Requester;
import org.fcsgateway.server.load.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks a backend for the tokens that the Advanced view of some hits needs. */
record HitTokens(RunningBackend running) {
  private static final Logger LOG = LoggerFactory.getLogger(HitTokens.class);

  /**
   * The tokens of those hits that were found in running text. Empty if they cannot be had in time.
   */
  CompletableFuture<Map<Hit, Tokens>> of(List<Hit> hits, Requester requester, Deadline deadline) {
    List<Hit> lacking =
        hits.stream()
            .filter(
                hit -> hit.origin().tokens() == null && hit.origin().fields().advanced().isEmpty())
            .toList();
    Map<Hit, Tokens> found = new HashMap<>();
    if (lacking.isEmpty() || running.backend().layers().all().isEmpty()) {
      return CompletableFuture.completedFuture(found);
    }
    return running
        .guard()
        .submit(
            deadline,
            requester,
            turn ->
                running
                    .backend()
                    .tokensOf(
                        lacking.stream().map(hit -> hit.origin().fields()).toList(), deadline))
        .handle(
            (tokens, failure) -> {
              for (int i = 0; failure == null && i < lacking.size(); i++) {
                Hit hit = lacking.get(i);
                tokens.get(i).ifPresent(known -> found.put(hit, known));
              }
              if (failure != null) {
                LOG.warn(
                    "Backend \"{}\" gives no tokens for the Advanced view: {}",
                    running.name(),
                    running.noteFailure(Threads.cause(failure)));
              }
              return found;
            });
  }
}
