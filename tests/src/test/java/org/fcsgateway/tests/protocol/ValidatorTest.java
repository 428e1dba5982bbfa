package org.fcsgateway.tests.protocol;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The requests of CLARIN's Endpoint Validator, and real SRU clients. */
class ValidatorTest {
  private static TestGateway demo;

  @BeforeAll
  static void start(@TempDir Path folder) {
    demo = TestGateway.demo(folder);
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  private static Reply ask(String path, String operation, String request) {
    boolean old = !path.equals("/fcs");
    return demo.at(path)
        .get(
            (old ? "version=1.2&operation=" + operation + "&" : "")
                + request.replace("ESCAPING", old ? "recordPacking" : "recordXMLEscaping"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/fcs", "/fcs/1.0", "/fcs/legacy"})
  void refusesEachWrongSearch(String path) {
    Map.of(
            "query=a&ESCAPING=invalid",
            "71",
            "query=a&startRecord=invalid",
            "6",
            "query=a&startRecord=0",
            "6",
            "query=a&maximumRecords=invalid",
            "6",
            "query=a&maximumRecords=-1",
            "6",
            "query=%22a%22+%3D",
            "10",
            "query=zq&startRecord=2147483647",
            "61")
        .forEach(
            (request, diagnostic) ->
                assertThat(ask(path, "searchRetrieve", request).diagnostics())
                    .as(request)
                    .containsExactly(diagnostic));
    for (String request : List.of("maximumTerms=invalid", "responsePosition=invalid")) {
      assertThat(ask(path, "scan", "scanClause=fcs.resource%3Droot&" + request).diagnostics())
          .containsExactly("6");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/fcs, http://clarin.eu/fcs/resource, Result",
    "/fcs/1.0, http://clarin.eu/fcs/resource, Result",
    "/fcs/legacy, http://clarin.eu/fcs/1.0, kwic"
  })
  void answersEachRightSearch(String path, String schema, String view) {
    assertThat(
            Client.send(
                    HttpRequest.newBuilder(URI.create(demo.url() + path))
                        .method("HEAD", HttpRequest.BodyPublishers.noBody()))
                .statusCode())
        .isEqualTo(200);
    assertThat(ask(path, "searchRetrieve", Client.form("query", "öäüÖÄÜß€")).diagnostics())
        .isEmpty();
    Reply reply =
        ask(
            path,
            "searchRetrieve",
            Client.form("query", "cat", "maximumRecords", 5, "recordSchema", schema));
    assertThat(reply.records())
        .hasSize(5)
        .allSatisfy(
            record -> {
              assertThat(record.texts("recordSchema")).containsExactly(schema);
              assertThat(record.all("Resource").get(0).namespace()).isEqualTo(schema);
              assertThat(record.all(view)).hasSize(1);
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"/fcs/1.0", "/fcs/legacy"})
  void explainsInSru1WhateverIsLeftOut(String path) {
    for (String request :
        List.of("", "operation=explain", "version=1.2", "operation=explain&version=9.9")) {
      Reply reply = demo.at(path).get(request);
      assertThat(reply.xml().namespace() + reply.xml().name())
          .isEqualTo("http://www.loc.gov/zing/srw/explainResponse");
      assertThat(reply.diagnostics()).isEqualTo(request.contains("9.9") ? List.of("5") : List.of());
    }
    assertThat(ask(path, "searchRetrieve", "").diagnostics()).containsExactly("7");
  }

  @ParameterizedTest
  @CsvSource({"/fcs, 2", "/fcs/1.0, 1", "/fcs/legacy, ''"})
  void tellsItsGenerationToTheAggregator(String path, String version) {
    Xml explain =
        demo.at(path).get("operation=explain&version=1.2&x-fcs-endpoint-description=true").xml();
    assertThat(
            explain.all("EndpointDescription").stream()
                .map(description -> description.attribute("version"))
                .collect(joining()))
        .isEqualTo(version);
  }

  @ParameterizedTest
  @CsvSource({"/fcs, 2.0, get", "/fcs, 1.2, post", "/fcs/1.0, 1.1, get", "/fcs/legacy, 1.2, get"})
  void servesTheYazClients(String path, String version, String method, @TempDir Path folder) {
    String count = String.valueOf(demo.fcs().search("cat").count());
    Path script =
        TestGateway.write(
            folder.resolve("commands"),
            "sru "
                + method
                + " "
                + version
                + "\nopen "
                + demo.url()
                + path
                + "\nquerytype cql\nfind cat\nshow 1\nquit\n");
    assertThat(Programs.run(folder, Needs.program("yaz-client", "yaz"), "-f", script))
        .contains("Number of hits: " + count, " slept on the warm roof");
    assertThat(
            Programs.run(
                folder,
                Needs.program("zoomsh", "yaz"),
                "-e",
                "set sru " + method,
                "set sru_version " + version,
                "connect " + demo.url() + path,
                "search cql:cat",
                "show 0 1",
                "quit"))
        .contains(count + " hits", " slept on the warm roof");
  }
}
