package org.fcsgateway.core.backend;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.camel.Exchange;

/** What the gateway gives a running backend, for the calls that it makes beside a {@link Fetch}. */
public interface RouteCalls {
  /**
   * Runs one of the backend's routes within its rate limit, and throws what that throws.
   *
   * @param route where it starts, such as {@code direct:call}
   */
  Exchange send(String route, Deadline deadline, Consumer<Exchange> preparation);

  /** Waits until the rate limit allows a call that does not start by {@link #send}. */
  void pace(Deadline deadline);

  /** Adds to what {@code search --explain} prints. The text is made only then. */
  void explain(String title, Supplier<String> text);
}
