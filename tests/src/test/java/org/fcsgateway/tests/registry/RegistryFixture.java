package org.fcsgateway.tests.registry;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A gateway in front of a stand-in registry. */
abstract class RegistryFixture {
  @TempDir Path folder;
  final RegistryStandIn registry = new RegistryStandIn();

  @AfterEach
  void stop() {
    registry.close();
  }

  String yaml(String settings) {
    return "cache: false\nregistry: {url: '"
        + registry.url()
        + "', allow-private: true, "
        + settings
        + "}\n";
  }

  TestGateway start(String settings) {
    return TestGateway.start(folder, yaml(settings));
  }

  /** Waits until a search gives just these endpoints' hits, and no diagnostic. */
  static void awaitHits(TestGateway gateway, String... names) {
    List<String> wanted = Stream.of(names).map(RegistryStandIn::hit).sorted().toList();
    Programs.await(
        "the hits are " + wanted,
        () -> {
          Reply reply = gateway.fcs().search("otter");
          return reply.diagnostics().isEmpty()
              && reply.hits().stream().sorted().toList().equals(wanted);
        });
  }

  static HttpResponse<String> health(TestGateway gateway, String query) {
    return Client.send(HttpRequest.newBuilder(URI.create(gateway.url() + "/health" + query)));
  }
}
