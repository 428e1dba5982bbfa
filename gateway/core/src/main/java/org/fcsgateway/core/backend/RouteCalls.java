package org.fcsgateway.core.backend;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.camel.Exchange;

/** What the gateway gives a running backend, for the calls that it makes beside a {@link Fetch}. */
public interface RouteCalls {
  /**
   * Runs one of the backend's routes, and throws what that throws.
   *
   * @param route where it starts, such as {@code direct:call}
   */
  Exchange send(String route, Consumer<Exchange> preparation);

  /**
   * Waits until the rate limit allows a further call.
   *
   * @param isOneOfMany false for the few that a start or a search cannot do without, which a very
   *     low rate does not count
   */
  void pace(Deadline deadline, boolean isOneOfMany);

  /** Adds to what {@code search --explain} prints. The text is made only then. */
  void explain(String title, Supplier<String> text);
}
