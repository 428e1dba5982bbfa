package org.fcsgateway.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.cli.Commands;
import org.junit.jupiter.api.DynamicTest;

/** What holds for a centre's own route in front of any kind of backend that speaks HTTP. */
record RouteContract(Path folder, String settings, String service, List<String> hits) {
  private static final Path RELEASED =
      Needs.ROOT.resolve("tests/src/test/resources/second-release/routes");
  private static final String HEADER = "- setHeader: {name: X-Tenant, constant: letters}";

  Stream<DynamicTest> tests() {
    return Stream.of(
        DynamicTest.dynamicTest(
            "each request of serve, check and snapshot has the route's header",
            this::sendsEachRequestThroughTheRoute),
        DynamicTest.dynamicTest(
            "copies of the released routes and an import of its stylesheet work",
            this::runsTheReleasedRoutes));
  }

  private String setting(String key) {
    return Pattern.compile("(?m)^" + key + ": (.*)")
        .matcher(settings)
        .results()
        .map(found -> found.group(1))
        .findFirst()
        .orElse("");
  }

  /** The type route has nothing but its own files, so the header goes into those. */
  private Path configuration(String url, String route, String further) {
    TestGateway.write(folder.resolve("own.yaml"), route);
    return TestGateway.write(
        folder.resolve("routed.yaml"),
        TestGateway.serving(
            settings.replace(service, url).replaceFirst("(?m)^route: .*", "").strip()
                + "\nroute: own.yaml\n"
                + further));
  }

  private void sendsEachRequestThroughTheRoute() throws IOException {
    String route =
        setting("route").isEmpty()
            ? "- route:\n    from:\n      uri: direct:call\n      steps:\n        - to: http://backend?throwExceptionOnFailure=false\n"
            : Files.readString(Path.of(setting("route")));
    route = route.replace("        - to:", "        " + HEADER + "\n        - to:");
    try (StandIn proxy = new StandIn(new MisbehavingPages(service))) {
      Path file = configuration(proxy.url(), route, "");
      boolean canHaveSnapshot;
      try (TestGateway gateway = TestGateway.start(file, Map.of())) {
        assertThat(gateway.fcs().allHits("lynx", 7)).isEqualTo(hits);
        gateway.fcs().scan("lynx");
        assertThat(
                Client.send(HttpRequest.newBuilder(URI.create(gateway.url() + "/health")))
                    .statusCode())
            .isEqualTo(200);
        RunningBackend backend = gateway.gateway().federation().backends().iterator().next();
        canHaveSnapshot = backend.isExact() && backend.backend().listing().isPresent();
      }
      int served = proxy.requests().size();
      assertThat(Commands.run("check", file, "--query", "heron")).isZero();
      int checked = proxy.requests().size();
      assertThat(checked).isGreaterThan(served);
      if (canHaveSnapshot) {
        assertThat(
                Commands.run(
                    "snapshot", configuration(proxy.url(), route, "snapshot: {folder: routed}")))
            .isZero();
        assertThat(proxy.requests()).hasSizeGreaterThan(checked);
      }
      assertThat(proxy.requests())
          .filteredOn(
              request -> !"letters".equals(request.http().getRequestHeaders().getFirst("X-Tenant")))
          .map(request -> request.http().getRequestURI())
          .isEmpty();
    }
  }

  private void runsTheReleasedRoutes() throws IOException {
    String type = setting("type");
    // A kind that is newer has no released route, and the type route no built-in call.
    Path released =
        RELEASED.resolve(
            Files.exists(RELEASED.resolve(type + ".yaml")) ? type + ".yaml" : "opensearch.yaml");
    String route = Files.readString(released);
    String further = "";
    if (type.equals("route")) {
      route =
          route.substring(0, route.indexOf("- routeTemplate:\n    id: route-call"))
              + Files.readString(Path.of(setting("route")));
    } else if (setting("xslt").isEmpty()) {
      TestGateway.write(
          folder.resolve("own.xsl"),
          "<xsl:stylesheet version='3.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:import href='gateway:"
              + type
              + ".xsl'/></xsl:stylesheet>");
      further = "xslt: own.xsl";
    }
    try (TestGateway gateway =
        TestGateway.start(configuration(service, route, further), Map.of())) {
      assertThat(gateway.fcs().allHits("lynx", 7)).isEqualTo(hits);
      assertThat(gateway.fcs().allHits("zebra", 7)).isEmpty();
    }
  }
}
