package org.fcsgateway.adapters.http;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The addresses of one service. Searches stay with a node until it fails. */
public final class Nodes implements AutoCloseable {
  /** The exchange property that ends a route's loop over the nodes. */
  public static final String ANSWERED = "answered";

  private static final Logger LOG = LoggerFactory.getLogger(Nodes.class);

  /**
   * The exchange properties with the node that was asked first, the failures since, and whether a
   * node is being asked.
   */
  private static final String FIRST = "firstNode";

  private static final String FAILURES = "failures";
  private static final String CALLING = "calling";

  private final List<URI> all;
  private final Http http;
  private final AtomicInteger preferred = new AtomicInteger();

  /** Closes the connections when it is closed itself. */
  public Nodes(List<URI> all, Http http) {
    this.all = all;
    this.http = http;
  }

  public Http http() {
    return http;
  }

  /**
   * The beans of a route that repeats {@code translate}, its call and {@code read} until it is
   * {@link #ANSWERED}, and gives each exception to {@code failover}.
   */
  public Map<String, Object> beans(String backend, Processor translate, Processor read) {
    Processor prepare =
        exchange -> {
          exchange.removeProperty(CALLING);
          exchange.getMessage().removeHeaders("*");
          translate.process(exchange);
          exchange.setProperty(CALLING, true);
        };
    Processor failover = exchange -> failover(backend, exchange);
    return http.beans(Map.of("translate", prepare, "read", read, "failover", failover));
  }

  /** The node whose turn it is in a route. */
  public URI address(Exchange exchange) {
    return all.get(node(exchange) % all.size());
  }

  /** Asks one node after the other, outside the route, until the question does not fail. */
  public <T> T ask(Deadline deadline, Function<URI, T> question) {
    for (int node = preferred.get(), last = node + all.size() - 1; ; node++) {
      try {
        return question.apply(all.get(node % all.size()));
      } catch (BackendFailure e) {
        leave(node);
        if (node == last || deadline.isOver()) {
          throw e;
        }
      }
    }
  }

  private int node(Exchange exchange) {
    int first = exchange.getProperty(FIRST, preferred.get(), Integer.class);
    exchange.setProperty(FIRST, first);
    return first + exchange.getProperty(FAILURES, 0, Integer.class);
  }

  /** Gives up when each node has failed, or when the fault is not the node's. */
  private void failover(String backend, Exchange exchange) throws Exception {
    Exception failure = exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class);
    if (failure instanceof Refusal || exchange.getProperty(CALLING) == null) {
      throw failure;
    }
    leave(node(exchange));
    int failures = exchange.getProperty(FAILURES, 0, Integer.class) + 1;
    if (failures == all.size() || Fetch.of(exchange).deadline().isOver()) {
      throw failure;
    }
    LOG.warn("Backend \"{}\" tries its next node: {}", backend, BackendFailure.describe(failure));
    exchange.setProperty(FAILURES, failures);
  }

  /** Of several searches that fail on one node, only the first moves on. */
  private void leave(int node) {
    preferred.compareAndSet(node % all.size(), (node + 1) % all.size());
  }

  @Override
  public void close() {
    http.close();
  }
}
