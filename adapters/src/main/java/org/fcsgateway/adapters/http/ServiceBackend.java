package org.fcsgateway.adapters.http;

import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.RouteCalls;

/** What each backend that speaks HTTP does alike, however many requests a page takes. */
abstract class ServiceBackend implements Backend {
  protected final Http http;

  ServiceBackend(Http http) {
    this.http = http;
  }

  @Override
  public final void connect(RouteCalls routes) {
    http.connect(routes);
  }

  @Override
  public final String withoutSecrets(String text) {
    return http.secrets().hidden(text);
  }

  @Override
  public final void close() {
    http.close();
  }
}
