package org.fcsgateway.tests.xquery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The example, and what {@code init} makes of its documents. */
@Slow
class ExampleTest {
  private static final Path EXAMPLE = Needs.ROOT.resolve("examples/xquery");

  @TempDir Path folder;

  private static String load(XmlDatabase server, String collection) throws IOException {
    Map<String, String> documents = new HashMap<>();
    try (Stream<Path> files = Files.list(EXAMPLE.resolve("tei"))) {
      for (Path file : files.toList()) {
        documents.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    return server.load(collection, false, documents);
  }

  @ParameterizedTest
  @CsvSource({"EXIST, false", "BASEX, false", "EXIST, true", "BASEX, true"})
  void servesTheExampleAndPassesTheAudit(XmlDatabase server, boolean asReleased)
      throws IOException {
    Path example =
        asReleased
            ? Needs.ROOT.resolve("tests/src/test/resources/second-release/examples/xquery")
            : EXAMPLE;
    Map<String, String> environment =
        new HashMap<>(Map.of("XMLDB_URL", load(server, "letters" + asReleased)));
    if (server == XmlDatabase.BASEX) {
      environment.putAll(Map.of("XMLDB_USER", "reader", "XMLDB_PASSWORD", "reader"));
    }
    try (TestGateway gateway = TestGateway.start(example.resolve("gateway.yaml"), environment)) {
      Reply reply =
          gateway
              .fcs()
              .search(
                  "harbour sortBy dc.date/descending",
                  "x-fcs-dataviews",
                  "native",
                  "x-term-drilldown",
                  "dc.creator");
      assertThat(reply.hits())
          .containsExactly(
              "The lamp is lit, the tide is low, and to the [harbour] we shall go.",
              "The ice left the [harbour] on Monday, and the first ship came in before noon.");
      assertThat(reply.links())
          .containsExactly(
              "https://example.org/letters/letter-2.xml",
              "https://example.org/letters/letter-1.xml");
      assertThat(reply.facet()).containsExactly("Agnes Morrow 1", "Tobias Morrow 1");
      assertThat(reply.xml().all("l")).hasSize(2);
      assertThat(gateway.fcs().search("Bergen").pids()).containsExactly("en", "de");
      assertThat(gateway.fcs().search("schreib", "x-fcs-context", "de").count()).isOne();
      assertThat(gateway.gateway().federation().backends().iterator().next().advice().join())
          .isEmpty();
      if (asReleased) {
        assertThat(Audits.run(gateway, 1).faults()).isEmpty();
      } else {
        Audits.assertPasses(gateway, 2);
      }
    }
  }

  /** Runs the command, and gives the file that it writes. */
  private String init(XmlDatabase server, String address, String... further) throws IOException {
    Path file = Files.createTempDirectory(folder, "init").resolve("gateway.yaml");
    List<Object> command =
        new ArrayList<>(
            List.of(
                "init",
                server == XmlDatabase.BASEX ? address.replace("//", "//reader:reader@") : address,
                "-o",
                file));
    command.addAll(List.of(further));
    Programs.gateway(folder, command.toArray());
    return Files.readString(file);
  }

  private List<String> hits(String yaml, String query) {
    try (TestGateway gateway =
        TestGateway.start(
            TestGateway.write(folder.resolve("gateway.yaml"), yaml),
            Map.of(Lead.PASSWORD, "reader"))) {
      return gateway.fcs().allHits(query, 10);
    }
  }

  @ParameterizedTest
  @EnumSource
  void initFindsTheUnitAndTheTitleFromTheServersRoot(XmlDatabase server) throws IOException {
    load(server, "found");
    String yaml =
        init(server, server.rest().replaceFirst("(/exist)?/rest", ""), "--choose", "found");
    assertThat(yaml)
        .contains(
            "type: xquery", "//tei:text//(tei:p | tei:lg | tei:head)", "title: Harbour Letters");
    assertThat(hits(yaml, "harbour AND dc.creator = Tobias"))
        .singleElement()
        .asString()
        .startsWith("The lamp");
  }

  @ParameterizedTest
  @EnumSource
  void initLosesNoWordsOfOtherDocuments(XmlDatabase server) throws IOException {
    String old =
        "<TEI.2><teiHeader/><text><p>One gull.</p><byline>Another gull.</byline></text></TEI.2>";
    assertThat(hits(init(server, server.load("old", false, Map.of("a.xml", old))), "gull"))
        .hasSize(2);
    server.load(
        "plain",
        false,
        Map.of(
            "a.xml", "<log xmlns='urn:example:log'><day>A gull.</day><day>No gull.</day></log>"));
    assertThat(hits(init(server, server.rest(), "--choose", "plain"), "gull")).hasSize(2);
  }
}
