package org.fcsgateway.tests.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.config.Configuration;
import org.fcsgateway.server.config.ConfigurationReader;
import org.fcsgateway.server.config.RegistrySettings;
import org.fcsgateway.server.imports.RegistryFollower;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which entries of a registry become backends, and what they then are. */
@Slow
class RegistryEntriesTest extends RegistryFixture {
  @Test
  void givesTheHitsOfTheHealthyAmongFiftyAndNamesTheOthers() {
    List<String> healthy =
        IntStream.range(0, 40)
            .mapToObj(i -> RegistryStandIn.GENERATIONS.get(i % 4) + "-" + i)
            .toList();
    List<String> slow = List.of("two-slow", "one-slow", "legacy-slow");
    List<String> unknown = List.of("two-mute", "one-mute", "legacy-mute", "gone-1", "gone-2");
    List<String> refusing =
        Stream.of("/a", "/b").map(path -> "127.0.0.1:" + Programs.freePort() + path).toList();
    registry.list(
        Stream.concat(
                Stream.of(healthy, slow, unknown).flatMap(List::stream).map(registry::endpoint),
                refusing.stream().map("http://"::concat))
            .flatMap(uri -> Stream.of(uri, 1))
            .toArray());
    registry.hold(
        request ->
            request.path().endsWith("-mute")
                || (request.path().endsWith("-slow") && !request.get("query").isEmpty()));
    try (TestGateway gateway = start("timeout: 4s")) {
      Programs.await(
          "43 are known", () -> gateway.gateway().federation().catalogue().roots().size() == 43);
      assertThat(gateway.gateway().federation().backends()).hasSize(50);
      AtomicReference<Reply> last = new AtomicReference<>();
      // On a loaded machine, a healthy one may miss the timeout of the first search.
      Programs.await(
          "the healthy ones answer",
          () -> last.updateAndGet(any -> gateway.fcs().search("otter")).count() == 40);
      Reply reply = last.get();
      assertThat(reply.hits())
          .containsExactlyInAnyOrderElementsOf(healthy.stream().map(RegistryStandIn::hit).toList());
      assertThat(reply.precision()).isEqualTo("minimum");
      assertThat(reply.diagnostic("details"))
          .containsExactlyInAnyOrderElementsOf(
              Stream.of(
                      slow.stream().map("hdl:1/"::concat),
                      unknown.stream().map(registry::backend),
                      refusing.stream())
                  .flatMap(names -> names)
                  .toList());
    }
  }

  @Test
  void startsWithoutWaitingForAnEndpointOrPollingItForHealth() {
    registry.list(registry.endpoint("two-a"), 1, registry.endpoint("two-mute"), 1);
    registry.hold(request -> request.path().endsWith("-mute"));
    try (TestGateway gateway = start("timeout: 1h")) {
      Programs.await("the other one is searched", () -> gateway.fcs().search("otter").count() == 1);
      int calls = registry.requests("/e/two-a").size();
      assertThat(health(gateway, "").body())
          .contains(
              "\"degraded\"",
              "\"registry\":{\"status\":\"up\"",
              "two-a\":{\"status\":\"up\"}",
              "two-mute\":{\"status\":\"down\"}");
      assertThat(registry.requests("/e/two-a")).hasSize(calls);
      health(gateway, "?backend=" + registry.backend("two-a"));
      assertThat(registry.requests("/e/two-a")).hasSizeGreaterThan(calls);
      registry.release();
      awaitHits(gateway, "two-a", "two-mute");
    }
  }

  @Test
  void takesTheCentreAsTheInstitutionAndAllTextAsText() {
    String odd = registry.endpoint("two-c") + "/${HOME}/{{x}}?Key=A%2Fb";
    registry.list(
        registry.endpoint("legacy-a"),
        1.0,
        registry.endpoint("two-b-own"),
        1,
        odd,
        3,
        registry.endpoint("two-d"),
        null,
        registry.endpoint("two-e"),
        99);
    try (TestGateway gateway = start("")) {
      awaitHits(gateway, "legacy-a", "two-b-own", "two-c", "two-d", "two-e");
      assertThat(gateway.fcs().get("x-fcs-endpoint-description=true").xml().all("Resource"))
          .map(resource -> String.join("", resource.texts("Institution")))
          .containsExactly(
              "Coast Centre", "Its Own Institute", "${HOME} {{x}}: <b> & # Zürich", "", "");
      assertThat(registry.requests("two-c"))
          .allMatch(
              request ->
                  request.path().equals("/e/two-c/${HOME}/{{x}}")
                      && request.get("Key").equals("A/b"));
      assertThat(
              gateway.fcs().allHits("otter", 5, "x-aggregation-context", "{\"" + odd + "\": []}"))
          .containsExactly(RegistryStandIn.hit("two-c"));
      assertThat(health(gateway, "").body()).doesNotContain("Key");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      centres: coast centre                    | two-a
      centres: [HC, Nowhere]                   | two-b
      consortia: EXAMPLE-DE                    | two-b
      consortia: EXAMPLE-DE, centres: CC       | two-a two-b
      """)
  void takesOnlyTheChosenCentresAndConsortia(String choice, String taken) {
    registry.list(
        registry.endpoint("two-a"),
        1,
        registry.endpoint("two-b"),
        2,
        registry.endpoint("two-c"),
        null);
    try (TestGateway gateway = start(choice)) {
      awaitHits(gateway, taken.split(" "));
      assertThat(registry.requests("two-c")).isEmpty();
      assertThat(gateway.gateway().federation().registry().orElseThrow().status().warnings())
          .hasSize(choice.contains("Nowhere") ? 1 : 0);
    }
  }

  @Test
  void skipsEachUnfitEntryWithAWarning() {
    String good = registry.endpoint("two-a");
    List<Object> unfit =
        List.of(
            good + "/",
            good.replace("http:", "HTTP:"),
            good.replace("http:", "ftp:"),
            "file:///nothing",
            "",
            17,
            "no address\nat all",
            "http://",
            "http://127.0.0.1:99999/",
            good.replace("//", "//me:sesame@"),
            registry.url() + "/front/fcs/1.0");
    registry.list(
        Stream.concat(Stream.of(good), unfit.stream()).flatMap(uri -> Stream.of(uri, 1)).toArray());
    try (Log log = new Log();
        TestGateway gateway =
            TestGateway.start(
                folder, yaml("") + "endpoint: {public-url: '" + registry.url() + "/front'}\n")) {
      awaitHits(gateway, "two-a");
      assertThat(log.text().lines().filter(line -> line.contains("is skipped")))
          .hasSameSizeAs(unfit);
      assertThat(log.text())
          .contains("repeats an earlier one", "this gateway itself")
          .doesNotContain("sesame");
    }
  }

  @Test
  void findsItselfUnderAnAddressThatItWasNotToldOf() {
    registry.list(registry.endpoint("two-a"), 1);
    try (TestGateway gateway = start("every: 100ms")) {
      registry.list(gateway.fcs().url(), 1, registry.endpoint("two-a"), 1);
      Programs.await(
          "it finds itself",
          () ->
              gateway
                  .gateway()
                  .federation()
                  .registry()
                  .orElseThrow()
                  .status()
                  .warnings()
                  .toString()
                  .contains("this gateway itself"));
      awaitHits(gateway, "two-a");
      assertThat(gateway.gateway().federation().backends()).hasSize(1);
    }
  }

  @Test
  void skipsLoopbackInEachSpellingUnlessItIsAllowed() {
    List<String> hosts =
        List.of("127.0.0.1", "localhost", "[::1]", "[::ffff:127.0.0.1]", "2130706433", "127.1");
    registry.list(
        hosts.stream()
            .flatMap(host -> Stream.of(registry.endpoint("two-a").replace("127.0.0.1", host), 1))
            .toArray());
    try (TestGateway gateway = TestGateway.start(folder, "registry: " + registry.url())) {
      RegistryFollower follower = gateway.gateway().federation().registry().orElseThrow();
      Programs.await("the list is read", () -> !follower.status().warnings().isEmpty());
      assertThat(follower.status().warnings())
          .hasSameSizeAs(hosts)
          .allMatch(warning -> warning.contains("allow-private"));
      assertThat(gateway.fcs().search("otter").diagnostic("details")).containsExactly("registry");
      assertThat(registry.requests("/e/")).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void guardsAnEndpointsConnectionsUnlessPrivateOnesAreAllowed(boolean allowed) {
    Path file =
        TestGateway.write(
            folder.resolve("gateway.yaml"),
            yaml("").replace("private: true", "private: " + allowed));
    RegistrySettings settings =
        ConfigurationReader.read(file, Map.of(), new Problems(file))
            .orElseThrow()
            .registry()
            .orElseThrow();
    Configuration.Declared declared =
        settings
            .backend("b", URI.create(registry.endpoint("two-a")), Map.of(), settings.placeOf("b"))
            .orElseThrow();
    try (Backend backend = declared.adapter().open(declared.settings()).orElseThrow()) {
      Throwable failure =
          catchThrowable(() -> backend.resources(new Deadline(Duration.ofMinutes(1))));
      assertThat(failure == null).isEqualTo(allowed);
      assertThat(registry.requests("/e/")).hasSize(allowed ? 1 : 0);
    }
  }

  @Test
  void standsBesideConfiguredBackendsWithoutAddingOneTwice() {
    registry.list(
        registry.endpoint("two-a"),
        1,
        registry.endpoint("two-b"),
        1,
        registry.endpoint("two-b-copy"),
        1);
    String configured = TestGateway.serving("type: fcs\nurl: " + registry.endpoint("two-a") + "/");
    try (TestGateway gateway = TestGateway.start(folder, yaml("") + configured)) {
      awaitHits(gateway, "two-a", "two-b");
      assertThat(gateway.gateway().federation().backends())
          .map(RunningBackend::name)
          .containsExactly("only", registry.backend("two-b"), registry.backend("two-b-copy"));
      Reply copy =
          gateway
              .fcs()
              .search(
                  "otter",
                  "x-aggregation-context",
                  "{\"" + registry.endpoint("two-b-copy") + "\": []}");
      assertThat(copy.diagnostics()).containsExactly("fcs/1");
    }
  }

  @Test
  void countsItsEndpointsTowardsMaxBackends() {
    registry.list(
        registry.endpoint("two-a"),
        1,
        registry.endpoint("two-b"),
        1,
        registry.endpoint("two-c"),
        1);
    try (TestGateway gateway =
        TestGateway.start(folder, yaml("") + "endpoint: {max-backends: 2}\n")) {
      Programs.await(
          "all are known", () -> gateway.gateway().federation().catalogue().roots().size() == 3);
      Reply reply = gateway.fcs().search("otter");
      assertThat(reply.hits()).hasSize(2);
      assertThat(reply.diagnostics()).containsExactly("fcs/2", "fcs/2");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      cache: false                                        | needs "backends"
      registry: example.org                               | "registry" must be an address that starts with http
      registry: {centres: CC}                             | needs "url"
      registry: {url: 'http://127.0.0.1', timeout: 5}     | a time such as
      registry: {url: 'http://127.0.0.1', centre: CC}     | Did you mean "centres"?
      registry: http://me:secret@127.0.0.1                | takes no login
      registy: http://127.0.0.1                           | Did you mean "registry"?
      """)
  void namesWhatIsWrongWithTheSetting(String yaml, String cause) {
    assertThat(TestGateway.problems(folder, yaml)).singleElement().asString().contains(cause);
  }
}
