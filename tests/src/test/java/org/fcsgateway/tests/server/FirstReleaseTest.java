package org.fcsgateway.tests.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.fcsgateway.core.backend.Demo;
import org.fcsgateway.tests.cqp.Workbench;
import org.fcsgateway.tests.korp.KorpStandIn;
import org.fcsgateway.tests.opensearch.FeedServer;
import org.fcsgateway.tests.solr.Solr;
import org.fcsgateway.tests.sru.MerescoStandIn;
import org.fcsgateway.tests.sru.Zebra;
import org.fcsgateway.tests.starts.StartsStandIn;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Serves the examples as the first release had them, since what was written against a release must
 * keep working. Never edit the copies.
 */
@Slow
class FirstReleaseTest {
  private static final Path COPIES = Needs.ROOT.resolve("tests/src/test/resources/first-release");
  private static final List<String> SENTENCES = AdapterContract.SENTENCES;

  @TempDir Path folder;

  private static void assertFinds(
      String example, Map<String, String> environment, String query, int hits) {
    try (TestGateway gateway =
        TestGateway.start(COPIES.resolve(example + "/gateway.yaml"), environment)) {
      assertThat(gateway.fcs().allHits(query, 15))
          .hasSize(hits)
          .allMatch(hit -> hit.contains("[" + query + "]"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "fulltext: letter_fts", "fulltext: none", "survey-every: 1h"})
  void sql(String setting) throws IOException {
    Sqlite.run(folder.resolve("letters.db"), Files.readString(COPIES.resolve("sql/letters.sql")));
    String yaml =
        Files.readString(COPIES.resolve("sql/gateway.yaml"))
            .replace("text: body", "text: body\n    " + setting);
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      assertThat(gateway.fcs().search("ship").pids())
          .containsExactly("hdl:4711/1-1", "hdl:4711/1-1", "hdl:4711/1-2");
      assertThat(gateway.fcs().awaitSnapshot().search("ship AND dc.creator = Maria").links())
          .containsExactly("https://example.org/letters/1", "https://example.org/letters/1");
    }
  }

  @Test
  void sqlWithItsOwnRouteAndStylesheet() throws IOException {
    Sqlite.run(folder.resolve("letters.db"), Files.readString(COPIES.resolve("sql/letters.sql")));
    String own =
        "text: body\n    route: %1$s/own/sql.yaml\n    xslt: %1$s/own/sql.xsl".formatted(COPIES);
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            Files.readString(COPIES.resolve("sql/gateway.yaml")).replace("text: body", own))) {
      assertThat(gateway.fcs().search("ship").xml().texts("town"))
          .containsExactly("Delft", "Delft", "Leiden");
    }
  }

  @Test
  void demoAndFcs() throws IOException {
    Path installed = ServiceLoader.load(Demo.class).findFirst().orElseThrow().install(folder);
    Files.copy(COPIES.resolve("demo/gateway.yaml"), installed, StandardCopyOption.REPLACE_EXISTING);
    try (TestGateway demo = TestGateway.start(installed, Map.of())) {
      assertFinds("fcs", Map.of("UPSTREAM_URL", demo.url()), "cat", 23);
    }
  }

  @Test
  void ownRouteAndStylesheet() throws IOException {
    int port = Programs.freePort();
    Process api =
        Programs.serve(
            folder,
            port,
            Needs.program("python3", "python3"),
            Needs.ROOT.resolve("examples/route/api.py"),
            port,
            Files.write(folder.resolve("sentences.txt"), SENTENCES));
    try {
      assertFinds("route", Map.of("API_URL", "http://127.0.0.1:" + port), "heron", 20);
    } finally {
      Programs.end(api);
    }
  }

  @Test
  void standIns() {
    try (StandIn korp = new StandIn(new KorpStandIn(SENTENCES));
        StandIn meresco = new StandIn(new MerescoStandIn(SENTENCES, 20, 1000));
        StandIn starts = new StandIn(new StartsStandIn(SENTENCES))) {
      assertFinds("korp", Map.of("KORP_URL", korp.url()), "heron", 20);
      assertFinds("meresco", Map.of("MERESCO_URL", meresco.url()), "heron", 20);
      assertFinds("starts", Map.of("STARTS_URL", starts.url()), "heron", 20);
    }
  }

  @Test
  void zebra() throws IOException {
    try (Zebra zebra = new Zebra(folder, SENTENCES)) {
      assertFinds("sru", Map.of("ZEBRA_URL", zebra.url()), "heron", 20);
    }
  }

  @Test
  void omegaAndKiwix() throws IOException {
    try (FeedServer omega = FeedServer.omega(folder.resolve("omega"), SENTENCES);
        FeedServer kiwix = FeedServer.kiwix(folder.resolve("kiwix"), SENTENCES)) {
      assertFinds(
          "opensearch", Map.of("OMEGA_URL", omega.url(), "KIWIX_URL", kiwix.url()), "heron", 40);
    }
  }

  @Test
  void solr() throws IOException {
    Solr.load(Map.of("en", SENTENCES));
    assertFinds(
        "solr", Map.of("SOLR_1", Solr.nodes().get(0), "SOLR_2", Solr.nodes().get(1)), "heron", 20);
  }

  @Test
  void cqp() throws IOException {
    Workbench.cqp();
    Programs.run(folder, Needs.ROOT.resolve("examples/cqp/encode"), folder);
    try (TestGateway gateway =
        TestGateway.start(folder, Files.readString(COPIES.resolve("cqp/gateway.yaml")))) {
      assertThat(gateway.fcs().allHits("cat", 15)).hasSize(23);
    }
  }
}
