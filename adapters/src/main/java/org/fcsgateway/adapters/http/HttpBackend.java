package org.fcsgateway.adapters.http;

import java.util.Map;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Fetch;

/**
 * A backend that is a web service. Its kind gives two functions, {@link #request} and {@link
 * #read}. The route, failover, logins, limits and the rate are the same for all.
 */
public abstract class HttpBackend extends ServiceBackend {
  /** Closes the connections when it is closed itself. */
  protected HttpBackend(Http http) {
    super(http);
  }

  /** The request for a page. Throws a refusal for what the service cannot be asked. */
  protected abstract Request request(Fetch fetch);

  /** The page in an answer. Throws a {@link BackendFailure} if the answer is not whole. */
  protected abstract Batch read(HttpAnswer answer, Call call);

  @Override
  public final Map<String, Object> beans() {
    FetchSteps steps = new FetchSteps(this);
    return http.beans(
        Map.of("translate", steps::translate, "read", steps::read, "failover", steps::failover));
  }
}
