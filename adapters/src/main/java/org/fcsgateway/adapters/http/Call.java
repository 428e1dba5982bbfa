package org.fcsgateway.adapters.http;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import org.fcsgateway.core.backend.Fetch;

/** What an answer is the answer to. */
public interface Call {
  Fetch fetch();

  Request request();

  /** The address of the node that has answered. */
  URI node();

  /** What was given to {@link Request#noting}. */
  default <T> T note(Class<T> type) {
    return type.cast(requireNonNull(request().note()));
  }

  /** Makes a further request for the same page, as when the service refuses the first. */
  HttpAnswer followUp(Request further);
}
