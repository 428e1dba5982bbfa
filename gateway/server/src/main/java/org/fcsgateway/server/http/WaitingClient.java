package org.fcsgateway.server.http;

import java.util.concurrent.CompletableFuture;
import org.fcsgateway.server.load.LentThread;

/**
 * A client that waits for its answer.
 *
 * @param departure completes if it leaves before that
 * @param thread the one that has read its request
 */
record WaitingClient(CompletableFuture<?> departure, LentThread thread) {}
