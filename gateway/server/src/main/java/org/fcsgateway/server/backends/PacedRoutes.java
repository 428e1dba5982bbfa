package org.fcsgateway.server.backends;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.RouteCalls;
import org.fcsgateway.server.load.Guard;
import org.fcsgateway.server.routing.Routes;
import org.fcsgateway.server.routing.Trace;

/** The way of a backend's own calls to its routes, within its rate. */
record PacedRoutes(String backend, Routes routes, Guard guard, Optional<Trace> trace)
    implements RouteCalls {
  @Override
  public Exchange send(String route, Consumer<Exchange> preparation) {
    return routes.send(route, preparation);
  }

  @Override
  public void pace(Deadline deadline, boolean isOneOfMany) {
    deadline.check();
    if (isOneOfMany || guard.hasTimeForLookups()) {
      guard.pace(deadline);
    }
  }

  @Override
  public void explain(String title, Supplier<String> text) {
    trace.ifPresent(steps -> steps.note(backend, title, text.get()));
  }
}
