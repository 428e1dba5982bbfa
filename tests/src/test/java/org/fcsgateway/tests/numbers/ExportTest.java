package org.fcsgateway.tests.numbers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Counts;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Noise;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final int ROWS = 40_000;

  @TempDir Path folder;

  private static InputStream open(TestGateway gateway, String format)
      throws IOException, InterruptedException {
    HttpResponse<InputStream> response =
        HTTP.send(
            Counts.request(gateway.url(), "/export", "query", "ship", "format", format).build(),
            HttpResponse.BodyHandlers.ofInputStream());
    assertThat(response.statusCode()).isEqualTo(200);
    return response.body();
  }

  /** So long that no buffer on the way holds all of them. */
  private static List<String> texts() {
    return IntStream.rangeClosed(1, ROWS)
        .mapToObj(i -> "n" + i + " ship" + " and so on".repeat(40))
        .toList();
  }

  private static List<String> numbers(InputStream lines) throws IOException {
    return new String(lines.readAllBytes(), UTF_8)
        .lines()
        .map(line -> line.substring(9, line.indexOf(' ')))
        .toList();
  }

  private static void assertEachOnce(InputStream export) throws IOException {
    assertThat(numbers(export))
        .isEqualTo(IntStream.rangeClosed(1, ROWS).mapToObj(i -> "n" + i).toList());
  }

  private static void change(TestDatabase database) {
    database.run(
        "DELETE FROM t WHERE id = 2 OR id = 39000",
        "UPDATE t SET text = 'gone' WHERE id = 39500",
        "UPDATE t SET id = 50000 WHERE id = 1",
        "INSERT INTO t VALUES (50001, 'new ship')");
  }

  @Slow
  @ParameterizedTest
  @EnumSource(names = {"SQLITE", "POSTGRESQL", "MARIADB"})
  void hasTheHitsOfOneMomentWhileTheTableIsWritten(Engine engine) throws Exception {
    TestDatabase database = engine.create(folder).texts("t", texts());
    if (engine == Engine.SQLITE) {
      database.run("PRAGMA journal_mode = WAL");
    }
    try (TestGateway gateway =
            database.serve(folder, "table: t, text: text, unit: record, audit: false", false);
        InputStream export = open(gateway, "jsonl")) {
      change(database);
      assertThat(gateway.fcs().search("new").count()).isEqualTo(1);
      assertEachOnce(export);
      assertThat(Counts.frequencies(gateway, "ship").get("hits", "precision"))
          .isEqualTo(ROWS - 2 + " exact");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jsonl", "csv", "json", "xlsx"})
  void isBrokenOffWhereAChangeCannotBeKeptOut(String format) throws Exception {
    // A workbook would pack the same words into next to nothing.
    List<String> texts = Noise.after("ship", 600, ROWS);
    TestDatabase database = Engine.SQLITE.create(folder).texts("t", texts);
    try (TestGateway gateway =
            database.serve(folder, "table: t, text: text, unit: record, audit: false", false);
        InputStream export = open(gateway, format)) {
      change(database);
      assertThatThrownBy(export::readAllBytes).isInstanceOf(IOException.class);
    }
  }

  @Test
  void neverEndsAsIfItWereWholeInHttp10AndSaysWhyInTheFile() throws Exception {
    TestDatabase database = Engine.SQLITE.create(folder).texts("t", texts());
    try (TestGateway gateway =
        database.serve(folder, "table: t, text: text, unit: record, audit: false", false)) {
      for (String version : List.of("1.0", "1.1", "1.1\r\nConnection: close")) {
        try (Socket socket =
            new Socket(InetAddress.getLoopbackAddress(), URI.create(gateway.url()).getPort())) {
          socket
              .getOutputStream()
              .write(
                  ("GET /export?query=ship&format=csv HTTP/" + version + "\r\nHost: here\r\n\r\n")
                      .getBytes(UTF_8));
          InputStream answer = socket.getInputStream();
          assertThat(new String(answer.readNBytes(15), UTF_8)).endsWith("200 OK");
          database.run("UPDATE t SET text = text || '!' WHERE id = 39999");
          if (version.equals("1.0")) {
            assertThatThrownBy(answer::readAllBytes).hasMessageContaining("reset");
          } else {
            String all = new String(answer.readAllBytes(), UTF_8);
            assertThat(all.substring(0, 1000)).contains("Transfer-Encoding: chunked");
            assertThat(all.substring(all.length() - 300))
                .contains("BROKEN OFF")
                .doesNotEndWith("0\r\n\r\n");
          }
        }
      }
    }
  }

  @Test
  void keepsToItsSnapshotWhileThatIsRenewed() throws Exception {
    TestDatabase database = Engine.SQLITE.create(folder).texts("t", texts());
    try (TestGateway gateway =
            database.serve(folder, "table: t, text: text, unit: record, audit: false", true);
        InputStream export = open(gateway, "jsonl")) {
      change(database);
      gateway.gateway().reload();
      Programs.await(
          "the new snapshot answers",
          () -> {
            Reply reply = gateway.fcs().search("new");
            return reply.count() == 1 && reply.snapshotDate().isPresent();
          });
      assertEachOnce(export);
    }
  }

  @Test
  void givesItsPlaceUpWhenTheClientLeaves() throws Exception {
    TestDatabase database = Engine.SQLITE.create(folder).texts("t", texts());
    try (TestGateway gateway =
        database.serve(
            folder,
            "table: t, text: text, unit: record, audit: false, concurrent: 1, timeout: 2s",
            false)) {
      try (InputStream first = open(gateway, "csv")) {
        assertThat(first.read()).isPositive();
        Counts second = Counts.export(gateway, "n7");
        assertThat(second.status() + second.messages()).startsWith("503").contains("busy");
        assertThat(gateway.fcs().search("n7").count()).isEqualTo(1);
      }
      Programs.await("the next export runs", () -> Counts.export(gateway, "n7").status() == 200);
    }
  }

  private TestGateway serveCells(String further) {
    Sqlite.run(
        folder.resolve("t.db"),
        """
        CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, year INTEGER, code TEXT);
        INSERT INTO t VALUES (1, '=1+1 ship _x0041_ <&> "q"', 1906, '007'), (2, 'A' || char(10) || 'ship -5', -44, '@SUM(A1)'), (3, 'ship;=2', NULL, '-')""");
    return TestGateway.start(
        folder,
        TestGateway.serving(
            "{type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text, unit: record, id: id, link: 'https://example.org/{id}', indexes: {year: year, query: code}"
                + further
                + "}"));
  }

  @Test
  void guardsOnlyWhatASpreadsheetWouldRun() {
    try (TestGateway gateway = serveCells("")) {
      HttpResponse<String> csv =
          Client.send(Counts.request(gateway.url(), "/export", "query", "ship", "format", "csv"));
      assertThat(csv.headers().firstValue("Export-Precision")).hasValue("exact");
      assertThat(csv.headers().firstValue("Content-Disposition"))
          .hasValue("attachment; filename=\"hits.csv\"");
      assertThat(
              csv.body()
                  .replaceAll("\\d{4}-\\d\\d-\\d\\d", "DAY")
                  .replace("\"hdl:1/1\",\"https://example.org/", "\"")
                  .lines())
          .containsExactly(
              "\uFEFFleft,hit,right,pid,link,year,index.query,note,asOf,query,narrowedBy,resources,precision,warnings",
              "\"'=1+1 \",\"ship\",\" _x0041_ <&> \"\"q\"\"\",\"1\",1906,\"007\",,\"DAY\",\"ship\",\"\",\"all\",\"exact\",\"\"",
              "\"A \",\"ship\",\" -5\",\"2\",-44,\"'@SUM(A1)\",,\"DAY\",\"ship\",\"\",\"all\",\"exact\",\"\"",
              "\"\",\"ship\",\";=2\",\"3\",\"\",\"-\",,\"DAY\",\"ship\",\"\",\"all\",\"exact\",\"\"");
      assertThat(
              Client.send(
                      Counts.request(
                          gateway.url(),
                          "/frequencies",
                          "query",
                          "ship",
                          "by",
                          "year",
                          "format",
                          "csv"))
                  .body()
                  .lines()
                  .map(line -> line.replaceAll(",.*,\"(value|without)\",.*", " $1"))
                  .skip(1))
          .containsExactly("-44 value", "1906 value", " without");
    }
  }

  @Test
  void writesAWorkbookInWhichTextStaysTextAndNumbersAreNumbers() throws Exception {
    Needs.file(Path.of("/usr/lib/python3/dist-packages/openpyxl"), "python3-openpyxl");
    try (TestGateway gateway = serveCells("");
        InputStream workbook = open(gateway, "xlsx")) {
      Files.copy(workbook, folder.resolve("hits.xlsx"));
      assertThat(
              Programs.run(
                      folder,
                      "/usr/bin/python3",
                      "-Wignore",
                      "-c",
                      """
          import openpyxl
          from openpyxl.utils.escape import unescape
          for row in list(openpyxl.load_workbook('hits.xlsx').active.rows)[1:3]:
            print([c.data_type + c.number_format[0] + ':' + unescape(str(c.value)) for c in row if c.column in (1, 3, 6, 7)])""")
                  .lines())
          .containsExactly(
              "['s@:=1+1 ', 's@: _x0041_ <&> \"q\"', 'nG:1906', 's@:007']",
              "['s@:A ', 's@: -5', 'nG:-44', 's@:@SUM(A1)']");
    }
  }

  @Test
  void showsWhatACentresStylesheetShows() {
    TestGateway.write(
        folder.resolve("own.xsl"),
        """
        <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:g="urn:fcs-gateway">
          <xsl:import href="gateway:sql.xsl"/>
          <xsl:template match="text()" mode="g:hits"><xsl:value-of select="translate(., '0123456789', '##########')"/></xsl:template>
        </xsl:stylesheet>""");
    try (TestGateway gateway = serveCells(", xslt: own.xsl")) {
      assertThat(Counts.export(gateway, "ship").rows("left", "hit", "link"))
          .first()
          .isEqualTo("=#+#  ship https://example.org/1");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void leavesOutTheRecordsOfAResourceThatHasExportOff(boolean snapshot) {
    Letters.write(folder);
    String yaml =
        "backends: {t: "
            + Letters.backend(", snapshot: " + snapshot)
            + "}\n"
            + """
        resources:
          - pid: all
            title: All
            languages: eng
            backend: t
            resources:
              - {pid: a, title: A, filter: {shelf: a}, export: false, resources: [{pid: part, title: P, filter: {town: Delft}}]}
          - {pid: early, title: Early, languages: eng, backend: t, filter: {year: [1650, 1661]}}
        """;
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      if (snapshot) {
        gateway.fcs().awaitSnapshot();
      }
      Counts all = Counts.export(gateway, "ship");
      assertThat(all.rows("left") + all.get("precision") + all.diagnostics())
          .isEqualTo("[An old , Every ]minimum[68]");
      assertThat(
              Client.send(
                      Counts.request(gateway.url(), "/export", "query", "small", "format", "csv"))
                  .statusCode())
          .isEqualTo(403);
      Counts overlapping = Counts.export(gateway, "ship", "x-fcs-context", "early");
      assertThat(overlapping.rows("left") + overlapping.get("precision"))
          .isEqualTo("[An old ]minimum");
      assertThat(Counts.export(gateway, "ship", "x-fcs-context", "part").status()).isEqualTo(403);
      assertThat(Counts.frequencies(gateway, "ship", "x-fcs-context", "a").get("hits"))
          .isEqualTo("3");
    }
    assertThat(TestGateway.problems(folder, yaml.replace("title: P,", "title: P, export: true,")))
        .singleElement()
        .asString()
        .contains("export", "has it off");
  }

  @Test
  void saysInEachRowWhatItMayLack() {
    try (TestGateway gateway = Letters.serve(folder, false, "")) {
      assertThat(
              Client.send(
                      Counts.request(
                          gateway.url(),
                          "/export",
                          "query",
                          "ship AND dc.date < 1652",
                          "format",
                          "jsonl"))
                  .body()
                  .lines()
                  .map(Counts::parse))
          .hasSize(3)
          .allMatch(
              row ->
                  row.get("precision").asText().equals("minimum")
                      && row.get("warnings").asText().contains("1650/1655"));
    }
  }

  @Test
  void keepsTheLanguagesAndSensesOfEntries() {
    try (TestGateway demo = TestGateway.demo(folder)) {
      JsonNode entry =
          Counts.export(demo, "trawl", "queryType", "lex").rows().get(0).required("entry");
      assertThat(entry.get("language").asText()).isEqualTo("en");
      assertThat(entry.get("values"))
          .filteredOn(
              value ->
                  value.get("field").asText().equals("translation")
                      && value.get("sense").asText().equals("2"))
          .map(value -> value.get("text").asText() + " " + value.get("language").asText())
          .containsExactly("durchforsten de", "doorzoeken nl");
      assertThat(
              Client.send(
                      Counts.request(
                          demo.url(),
                          "/export",
                          "query",
                          "trawl",
                          "queryType",
                          "lex",
                          "format",
                          "csv"))
                  .body())
          .contains("entry.translation", "2: durchforsten (de)", "2: doorzoeken (nl)");
      assertThat(Counts.export(demo, "[lemma=\"cat\"]").rows("match/lemma", "match/pos"))
          .isNotEmpty()
          .containsOnly("cat NOUN");
    }
  }
}
