package org.fcsgateway.tests.resources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.server.metrics.Meters;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the log, the metrics and {@code usage} say of a known sequence of requests. */
class UsageTest {
  private static final String SOAP =
      "<Envelope xmlns='http://schemas.xmlsoap.org/soap/envelope/'><Body><searchRetrieveRequest xmlns='http://www.loc.gov/zing/srw/'>"
          + "<version>1.2</version><query>secretword OR ship</query></searchRetrieveRequest></Body></Envelope>";

  @TempDir Path folder;

  /** The letters have the word ship three times, two of them in Delft, and the notes once. */
  private TestGateway serve(String endpoint) {
    Sqlite.run(
        folder.resolve("t.db"),
        """
        CREATE TABLE IF NOT EXISTS letter AS SELECT 1 AS id, 'A ship.' AS text, 'delft' AS town UNION SELECT 2, 'One ship.', 'delft' UNION SELECT 3, 'No ship.', 'leiden';
        CREATE TABLE IF NOT EXISTS note AS SELECT 1 AS id, 'The ship.' AS text""");
    return TestGateway.start(
        folder,
        "endpoint: {"
            + endpoint
            + "}\n"
            + """
        backends:
          letters: {type: sql, url: 'jdbc:sqlite:t.db', table: letter, text: text, id: id}
          notes: {type: sql, url: 'jdbc:sqlite:t.db', table: note, text: text, id: id}
        resources:
          - {pid: 'hdl:9/letters', title: L, languages: eng, backend: letters, for-each: {field: town, pid: 'hdl:9/{town}'}}
          - {pid: 'https://example.org/?notes=50%25', title: N, languages: eng, backend: notes}
        """);
  }

  private static void get(TestGateway gateway, String parameters, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(gateway.fcs().url() + "?" + parameters));
    Client.send(headers.length == 0 ? request : request.headers(headers));
  }

  private List<String> usage(Object... arguments) {
    Programs.Run run =
        Commands.attempt(
            Stream.concat(Stream.of("usage", "--format", "csv"), Stream.of(arguments)).toArray());
    assertThat(run.status()).as(run.output()).isZero();
    return run.output().lines().toList();
  }

  private static double metric(String metrics, String name, String resource) {
    return metrics
        .lines()
        .filter(
            line ->
                line.startsWith("fcs_resource_" + name + "_total{resource=\"" + resource + "\"}"))
        .mapToDouble(line -> Double.parseDouble(line.replaceFirst(".* ", "")))
        .sum();
  }

  private static void askTheFirst(TestGateway gateway) {
    get(gateway, "query=ship", "User-Agent", "SRU-Client/1.0.0");
    get(gateway, "query=ship", "User-Agent", "SRU-Client/1.0.0");
    gateway
        .fcs()
        .search(
            "ship OR secretword",
            "x-fcs-context",
            "https://hdl.handle.net/9/delft",
            "maximumRecords",
            1);
    gateway.fcs().search("ship OR secretword", "x-fcs-context", "hdl:9/delft", "startRecord", 2);
    get(gateway, "query=%28");
    get(gateway, "query=nosuch%3Dship");
    get(gateway, "query=ship&x-fcs-context=nosuch");
    get(gateway, "operation=explain");
  }

  private static void askTheSecond(TestGateway gateway) {
    Client.send(
        HttpRequest.newBuilder(URI.create(gateway.fcs().url()))
            .header("Content-Type", "text/xml")
            .POST(HttpRequest.BodyPublishers.ofString(SOAP)));
    get(gateway, "query=ship&x-fcs-context=hdl:9/delft,hdl:9/leiden", "FCS-Gateway-Client", "page");
    get(gateway, "query=ship&maximumRecords=0", "FCS-Gateway-Client", "page");
    get(
        gateway,
        "query=ship&queryType=searchTerms&httpAccept=application/atom%2Bxml&x-fcs-context=hdl:9/leiden",
        "User-Agent",
        "Mozilla/5.0 (compatible; Somebot/2.1)");
  }

  @Test
  void agreesWithAKnownSequenceOnTwoReplicas() throws IOException {
    Meters.forget("");
    Path first = folder.resolve("first.log");
    Path second = folder.resolve("second.log.gz");
    String metrics;
    try (TestGateway gateway = serve("")) {
      try (Log log = Log.withRequests()) {
        askTheFirst(gateway);
        Files.writeString(first, log.text());
      }
      try (Log log = Log.withRequests();
          OutputStream out = new GZIPOutputStream(Files.newOutputStream(second))) {
        askTheSecond(gateway);
        assertThat(log.text() + Files.readString(first))
            .doesNotContain("ship", "secretword", "127.0.0.1", "Somebot");
        out.write(
            log.text()
                .replaceAll("(?m)^(?=.)", "2026-01-01T00:00:00+0100 host fcs-gateway[7]: ")
                .getBytes(UTF_8));
      }
      metrics = Client.send(HttpRequest.newBuilder(URI.create(gateway.url() + "/metrics"))).body();
    }

    List<String> rows =
        usage(first, second, first).stream()
            .map(row -> row.replaceFirst("^[0-9]{4}-[0-9]{2},", ""))
            .toList();
    assertThat(rows)
        .containsExactly(
            "month,resource,searches,hits,inexact,records",
            "hdl:9/delft,2,2,1,10",
            "hdl:9/leiden,2,1,1,5",
            "hdl:9/letters,3,9,0,0",
            "https://example.org/?notes=50%25,3,3,0,3",
            "(total),6,18,0,18");
    for (String row : rows.subList(1, 5)) {
      String[] cells = row.split(",");
      assertThat(
              Stream.of("searches", "hits", "records").map(name -> metric(metrics, name, cells[0])))
          .containsExactly(
              Double.valueOf(cells[1]), Double.valueOf(cells[2]), Double.valueOf(cells[4]));
    }
    assertThat(usage("--by", "client,type", first, second))
        .filteredOn(row -> row.contains("(total)"))
        .map(row -> row.replaceFirst(".*\\),", ""))
        .containsExactly(
            "aggregator,cql,2,8,0,8",
            "page,cql,1,3,0,3",
            "robot,searchTerms,1,1,0,1",
            "script,cql,2,6,0,6");
  }

  @Test
  void logsQueriesAndAddressesOnlyWhereItIsAskedTo() {
    try (TestGateway gateway = serve("log-queries: true, log-addresses: true");
        Log log = Log.withRequests()) {
      get(gateway, "query=ship");
      get(gateway, "query=boat", "X-Forwarded-For", "made up, 192.0.2.7");
      assertThat(log.text())
          .containsPattern("GET /fcs\\?query=ship 200 .* address=127.0.0.1\n")
          .containsPattern("query=boat .* address=192.0.2.7\n");
    }
  }

  @Test
  void boundsTheLabelsAndTheLinesHoweverManyResourcesThereAre() {
    Meters.forget("");
    Sqlite.texts(folder.resolve("t.db"), "t", Collections.nCopies(300, "A ship."));
    try (TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving("{type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text}")
                    .replace(
                        "backend: only", "backend: only, for-each: {field: id, pid: 'r{id}'}"));
        Log log = Log.withRequests()) {
      IntStream.rangeClosed(1, 300)
          .forEach(number -> get(gateway, "query=ship&x-fcs-context=r" + number));
      gateway
          .fcs()
          .search(
              "ship",
              "maximumRecords",
              300,
              "x-fcs-context",
              IntStream.rangeClosed(1, 300).mapToObj(number -> "r" + number).collect(joining(",")));
      String metrics =
          Client.send(HttpRequest.newBuilder(URI.create(gateway.url() + "/metrics"))).body();
      assertThat(metrics.lines().filter(line -> line.startsWith("fcs_resource_searches_total")))
          .hasSize(201);
      assertThat(metric(metrics, "searches", "(other resources)")).isEqualTo(101);
      assertThat(log.text().lines()).allMatch(line -> line.length() < 2000);
      assertThat(usage(TestGateway.write(folder.resolve("a.log"), log.text())))
          .anyMatch(row -> row.endsWith("(many resources),1,300,0,200"))
          .anyMatch(row -> row.endsWith("(total),301,600,0,600"));
    } finally {
      Meters.forget("");
    }
  }

  @Test
  void readsTheLogOfAnEarlierReleaseAsFarAsItTells() {
    Path log =
        TestGateway.write(
            folder.resolve("old.log"),
            """
        2025-12-31T23:59:59.999+01:00 INFO GET /fcs?query=ship 200 4ms hits=412
        2026-01-01T00:00:00.001+01:00 INFO GET /fcs?query=ship&x-fcs-context=https%3A%2F%2Fhdl.handle.net%2F9%2F1 200 4ms hits=10 user=ada
        2026-01-01T00:00:01.000+01:00 INFO GET /fcs?query=ship&x-fcs-context=hdl:9/1&startRecord=11 200 4ms hits=10
        2026-01-02T10:00:00.000Z INFO GET /fcs/1.0?query=a&x-fcs-context=hdl:9/1,hdl:9/2 200 4ms hits=7
        2026-01-02T10:00:00.000Z INFO GET /fcs/legacy?query=a&x-cmd-context=hdl:9/2 200 9ms hits=3 diagnostic=info:srw/diagnostic/1/59
        2026-01-02T10:00:00.000Z INFO GET /fcs?query=a&x-fcs-context=%3Dcmd()&httpAccept=x 200 9ms feed hits=0
        2026-01-03T10:00:00.000Z INFO POST /fcs 200 4ms hits=5
        2026-01-03T10:00:00.000Z INFO POST /fcs 200 4ms soap hits=6
        2026-01-03T10:00:00.000Z INFO GET /fcs?query=long&x-fcs-context=hdl:9/… 200 4ms hits=1
        2026-01-03T10:00:00.000Z INFO GET /fcs?query=( 200 1ms refused diagnostic=info:srw/diagnostic/1/10
        2026-01-03T10:00:00.000Z INFO GET /fcs?scanClause=a 200 1ms terms=20
        2026-01-03T10:00:00.000Z INFO GET /health 200 1ms\s
        2026-01-03T10:00:00.000Z WARN Backend "a" failed: 2026-01-03T10:00:00.000Z INFO GET /fcs?query=a 200 4ms hits=99
        """);
    assertThat(usage(log))
        .containsExactly(
            "month,resource,searches,hits,inexact,records",
            "2025-12,(all resources),1,412,0,0",
            "2025-12,(total),1,412,0,0",
            "2026-01,'=cmd(),1,0,0,0",
            "2026-01,hdl:9/1,2,10,1,0",
            "2026-01,hdl:9/2,2,3,2,0",
            "2026-01,(not logged),3,12,0,0",
            "2026-01,(total),7,32,1,0");
    assertThat(Commands.attempt("usage", log).output())
        .startsWith(
            "month    resource         searches  hits  inexact  records\n2025-12  (all resources)         1   412        0        0\n");
  }

  /** The demo of release 2b5170d wrote this file, for seven searches and five other requests. */
  @Test
  void readsWhatTheSecondReleaseWrote() {
    assertThat(usage(Needs.ROOT.resolve("tests/src/test/resources/second-release/demo.log")))
        .containsExactly(
            "month,resource,searches,hits,inexact,records",
            "2027-01,urn:fcs-gateway:demo:deu,2,6,1,0",
            "2027-01,urn:fcs-gateway:demo:eng,2,47,0,0",
            "2027-01,urn:fcs-gateway:demo:nld,1,0,1,0",
            "2027-01,(all resources),1,23,0,0",
            "2027-01,(not logged),2,46,0,0",
            "2027-01,(total),7,138,0,0");
  }

  @Test
  void saysWhatItCannotRead() {
    Path cut =
        TestGateway.write(
            folder.resolve("cut.log"),
            "2026-01-03T10:00:00.000Z INFO GET /fcs 200 4ms hits=1 precision=exact type=cql start=1 size=1 resources=hdl:9/\n"
                + "2026-01-03T10:00:00.000Z INFO GET /fcs 200 4ms hits=1\n"
                + "2026-01-03T10:00:00.000Z INFO GET /fcs 200 4ms hits=1 precision=exact type=cql start=1 size=1 resources= records= client=scr\n");
    try (Log log = Log.withRequests()) {
      assertThat(Commands.attempt("usage", cut).status()).isOne();
      assertThat(
              Commands.attempt(
                      "usage", TestGateway.write(folder.resolve("other.log"), "Something else\n"))
                  .status())
          .isOne();
      assertThat(Commands.attempt("usage", folder.resolve("none.log")).status()).isOne();
      assertThat(log.text())
          .contains(
              "damaged, and not counted: 3",
              "other.log has no line of a gateway's log",
              "none.log does not exist");
    }
  }
}
