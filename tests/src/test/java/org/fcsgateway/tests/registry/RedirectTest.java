package org.fcsgateway.tests.registry;

import static org.assertj.core.api.Assertions.assertThat;

import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;

/** An endpoint in the registry that has moved to another host. */
class RedirectTest extends RegistryFixture {
  @Test
  void namesTheNewHostAndTheKeyThatAllowsIt() {
    String moved = registry.endpoint("two").replace("127.0.0.1", "localhost");
    try (StandIn old =
        new StandIn(
            request -> {
              request
                  .http()
                  .getResponseHeaders()
                  .set("Location", moved + "?" + request.http().getRequestURI().getRawQuery());
              request.send(301, "text/plain", new byte[0]);
            })) {
      registry.list(old.url() + "/fcs", 1);
      try (Log log = new Log();
          TestGateway gateway = start("allow-redirects: [www.example.org]")) {
        Programs.await(
            "the log names both", () -> log.text().contains("\"allow-redirects: [localhost]\""));
        assertThat(gateway.fcs().search("otter").hits()).isEmpty();
        assertThat(registry.requests("/e/")).isEmpty();
      }
      try (TestGateway gateway = start("allow-redirects: [localhost]")) {
        awaitHits(gateway, "two");
      }
    }
  }
}
