package org.fcsgateway.tests.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A registry whose list changes, or that fails. */
@Slow
class RegistryRenewalTest extends RegistryFixture {
  private static final String OFTEN = "every: 50ms, timeout: 2m";

  @Test
  void followsTheListWithoutDisturbingASearchOrAnEndpointThatStays() {
    registry.list(registry.endpoint("two-stays"), 1, registry.endpoint("two-leaves"), 1);
    try (TestGateway gateway = start(OFTEN)) {
      awaitHits(gateway, "two-stays", "two-leaves");
      registry.hold(request -> request.get("query").contains("running"));
      CompletableFuture<Reply> running =
          CompletableFuture.supplyAsync(() -> gateway.fcs().search("running"));
      Programs.await(
          "the search runs",
          () ->
              registry.requests("/e/").stream()
                      .filter(request -> request.get("query").contains("running"))
                      .count()
                  == 2);
      registry.list(registry.endpoint("two-stays"), 2, registry.endpoint("one-comes"), 1);
      awaitHits(gateway, "two-stays", "one-comes");
      registry.release();
      assertThat(running.join().hits()).hasSize(2);
      assertThat(running.join().diagnostics()).isEmpty();
      assertThat(registry.requests("two-stays"))
          .filteredOn(request -> request.get("operation").equals("explain"))
          .hasSize(1);
      assertThat(gateway.fcs().get("x-fcs-endpoint-description=true").xml().texts("Institution"))
          .containsExactly("Coast Centre", "Hill Centre");
    }
  }

  @Test
  void keepsTheLastListWhateverTheRegistryAnswers() {
    registry.list(registry.endpoint("two-a"), 1);
    try (TestGateway gateway = start(OFTEN)) {
      awaitHits(gateway, "two-a");
      List<StandIn.Behaviour> faults = new ArrayList<>();
      for (String body :
          List.of(
              "[]",
              "",
              "{}",
              "[1, null]",
              "[{\"fields\": {}}]",
              "[{\"fields\": {\"uri\": ",
              "<html>Closed</html>")) {
        faults.add(request -> request.json(body));
      }
      faults.add(request -> request.send(500, "application/json", "[]".getBytes(UTF_8)));
      faults.add(
          request -> {
            throw new IOException("dropped");
          });
      for (StandIn.Behaviour fault : faults) {
        registry.listAs(fault);
        registry.awaitRenewal();
        assertThat(gateway.fcs().allHits("otter", 5)).containsExactly(RegistryStandIn.hit("two-a"));
        assertThat(health(gateway, "").body())
            .contains("\"degraded\"", "\"registry\":{\"status\":\"down\",\"listed\":");
      }
    }
  }

  @Test
  void keepsTheListAndASlowEndpointsResourcesOverAReload() {
    registry.list(
        registry.endpoint("two-a"),
        1,
        registry.endpoint("two-b"),
        2,
        registry.endpoint("two-c"),
        3);
    try (TestGateway gateway = start("timeout: 2m")) {
      awaitHits(gateway, "two-a", "two-b", "two-c");
      registry.listAs(request -> request.json("[]"));
      registry.hold(request -> request.path().endsWith("two-b"));
      TestGateway.write(folder.resolve("gateway.yaml"), yaml("timeout: 2m, centres: [CC, HC]"));
      gateway.gateway().reload();
      assertThat(gateway.gateway().federation().catalogue().roots())
          .map(Resource::pid)
          .containsExactly("hdl:1/two-a", "hdl:1/two-b");
      registry.release();
      assertThat(gateway.fcs().allHits("otter", 5)).hasSize(2);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void startsWithoutTheRegistryAndSaysSoUntilItAnswers(boolean hangs) {
    registry.hold(request -> hangs);
    try (TestGateway gateway = start("")) {
      for (Reply reply :
          List.of(
              gateway.fcs().search("otter"),
              gateway.fcs().search("otter", "x-fcs-context", "hdl:1/two-a"),
              gateway
                  .fcs()
                  .search(
                      "otter",
                      "x-aggregation-context",
                      "{\"" + registry.endpoint("two-a") + "\": []}"))) {
        assertThat(reply.precision()).isEqualTo("minimum");
        assertThat(reply.diagnostic("details")).contains("registry");
      }
      assertThat(health(gateway, "").statusCode()).isEqualTo(503);
      registry.list(registry.endpoint("two-a"), 1);
      registry.release();
      awaitHits(gateway, "two-a");
    }
  }
}
