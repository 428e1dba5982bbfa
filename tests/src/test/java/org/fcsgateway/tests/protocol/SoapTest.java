package org.fcsgateway.tests.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SoapTest {
  private static final String SOAP_1 = "http://schemas.xmlsoap.org/soap/envelope/";
  private static final String SOAP_2 = "http://www.w3.org/2003/05/soap-envelope";
  private static final String SRU_1 = "http://www.loc.gov/zing/srw/";
  private static final String CAT =
      "<searchRetrieveRequest xmlns='" + SRU_1 + "'><query>cat</query>%s</searchRetrieveRequest>";

  private static TestGateway demo;

  @BeforeAll
  static void start(@TempDir Path folder) {
    demo = TestGateway.demo(folder);
    demo.fcs().awaitSnapshot();
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  private static String envelope(String namespace, String request) {
    return "<s:Envelope xmlns:s='" + namespace + "'><s:Body>" + request + "</s:Body></s:Envelope>";
  }

  private static HttpResponse<String> post(String path, String type, byte[] body) {
    return Client.send(
        HttpRequest.newBuilder(URI.create(demo.url() + path))
            .header("Content-Type", type)
            .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  private static Reply ask(String path, String type, byte[] envelope) {
    HttpResponse<String> response = post(path, type, envelope);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    assertThat(Xml.parse(response.body()).at("Body")).hasSize(1);
    return new Reply(response, Xml.parse(response.body()).at("Body").get(0).children().get(0));
  }

  private static Reply ask(String path, String request) {
    return ask(path, "text/xml", envelope(SOAP_1, request).getBytes(UTF_8));
  }

  static Stream<Arguments> addresses() {
    return Stream.of(
            "/fcs 1.1",
            "/fcs 1.2",
            "/fcs 2.0",
            "/fcs/1.0 1.1",
            "/fcs/1.0 1.2",
            "/fcs/1.0 2.0",
            "/fcs/legacy 1.2")
        .flatMap(
            pair ->
                Stream.of(SOAP_1, SOAP_2)
                    .map(soap -> Arguments.of(pair.split(" ")[0], pair.split(" ")[1], soap)));
  }

  @ParameterizedTest
  @MethodSource("addresses")
  void getAndPostAndSoapGiveTheSameResponse(String path, String version, String soap) {
    for (List<String> request :
        List.of(
            List.of("explain"),
            List.of("explain", "x-fcs-endpoint-description", "true"),
            List.of(
                "searchRetrieve",
                "query",
                "cat OR \"<&>\" OR Straße",
                "startRecord",
                "2",
                "maximumRecords",
                "3"),
            List.of(
                "searchRetrieve",
                "query",
                "in",
                "x-fcs-context",
                "urn:fcs-gateway:demo:deu,none",
                "recordPacking",
                "string"),
            List.of(
                "searchRetrieve",
                "queryType",
                "fcs",
                "query",
                "[pos=\"NOUN\"]",
                "maximumRecords",
                "1"),
            List.of("searchRetrieve", "query", "(cat"),
            List.of("searchRetrieve", "query", "cat", "colour", "red"),
            List.of("searchRetrieve"),
            List.of("scan", "scanClause", "cat", "responsePosition", "2", "maximumTerms", "4"),
            List.of("scan", "scanClause", "fcs.resource=root"),
            List.of("update"))) {
      String form =
          Client.form("operation", request.get(0), "version", version)
              + "&"
              + Client.form(request.subList(1, request.size()).toArray());
      String type = soap.equals(SOAP_1) ? "text/xml" : "application/soap+xml";
      Reply get = demo.at(path).get(form);
      Reply enveloped = ask(path, type, envelope(soap, element(request, version)).getBytes(UTF_8));

      assertThat(demo.at(path).post(form).toString()).isEqualTo(get.toString());
      assertThat(enveloped.toString())
          .contains(
              "<soap:Body>"
                  + get.toString().lines().skip(1).collect(joining("\n"))
                  + "</soap:Body>");
      assertThat(Xml.parse(enveloped.toString()).namespace()).isEqualTo(soap);
      assertThat(enveloped.http().headers().firstValue("Content-Type").orElseThrow())
          .startsWith(type);
    }
  }

  /** As YAZ writes it: without a version in 2.0, and extensions without their "x-". */
  private static String element(List<String> request, String version) {
    boolean isNew = version.equals("2.0");
    XmlWriter xml =
        new XmlWriter()
            .start(request.get(0) + "Request")
            .attribute(
                "xmlns",
                isNew
                    ? "http://docs.oasis-open.org/ns/search-ws/"
                        + (request.get(0).equals("scan") ? "scan" : "sruRequest")
                    : SRU_1)
            .element("version", isNew ? null : version);
    for (int i = 1; i < request.size(); i += 2) {
      if (request.get(i).startsWith("x-")) {
        xml.start("extraRequestData")
            .element(request.get(i).substring(2), request.get(i + 1))
            .end();
      } else {
        xml.element(request.get(i), request.get(i + 1));
      }
    }
    return xml.end().take();
  }

  @Test
  void takesExtensionsFromTheAddressAndAsLists() {
    String german = "urn:fcs-gateway:demo:deu";
    assertThat(ask("/fcs", CAT.formatted("")).count()).isPositive();
    for (Reply reply :
        List.of(
            ask("/fcs?x-fcs-context=" + german, CAT.formatted("")),
            ask(
                "/fcs",
                CAT.formatted(
                    "<extraRequestData><x-fcs-context><pid>"
                        + german
                        + "</pid><pid>"
                        + german
                        + "</pid></x-fcs-context></extraRequestData>")))) {
      assertThat(reply.diagnostics()).isEmpty();
      assertThat(reply.count()).isZero();
    }
  }

  @Test
  void readsEachEncodingAndLargeEnvelopes() {
    String request = envelope(SOAP_1, CAT.formatted("").replace("cat", "über"));
    long hits = demo.fcs().search("über").count();
    assertThat(hits).isPositive();
    assertThat(
            Stream.of(
                ask(
                    "/fcs",
                    "text/xml; charset=ISO-8859-1",
                    request.getBytes(StandardCharsets.ISO_8859_1)),
                ask("/fcs", "text/xml", request.getBytes(StandardCharsets.UTF_16)),
                ask("/fcs", "text/plain; charset=utf-8", ("\uFEFF\n" + request).getBytes(UTF_8)),
                ask("/fcs", "text/plain", request.replace("ü", "&#252;").getBytes(UTF_8)),
                ask(
                    "/fcs",
                    "text/xml",
                    request
                        .replace(
                            "<s:Body>",
                            "<s:Header><a>"
                                + "b".repeat(200_000)
                                + "</a></s:Header><s:Body><!-- c -->")
                        .getBytes(UTF_8))))
        .extracting(Reply::count)
        .containsOnly(hits);
    assertThat(post("/fcs", "text/xml; charset=us-ascii", request.getBytes(UTF_8)).body())
        .contains("encoding that it names");
  }

  @Test
  void givesDiagnosticsForWhatIsWrongInsideTheRequest() {
    assertThat(ask("/fcs", CAT.formatted("").replace("cat", "c<b>a</b>t")).diagnostics())
        .containsExactly("8");
    assertThat(ask("/fcs", CAT.formatted("<query>dog</query>")).diagnostics()).containsExactly("6");
    assertThat(ask("/fcs", CAT.formatted("<query>cat</query>".repeat(500))).diagnostics())
        .containsExactly("8");
    assertThat(ask("/fcs", CAT.formatted("").replace("cat", "cat ".repeat(5000))).diagnostics())
        .containsExactly("12");
    assertThat(ask("/fcs", CAT.formatted("<stylesheet>a.xsl</stylesheet>")).toString())
        .doesNotContain("xml-stylesheet");
    for (String context :
        List.of(
            "x-fcs-context=a",
            "<a><x-fcs-context>a</x-fcs-context></a>",
            "<fcs-context><a pid='a'/></fcs-context>")) {
      assertThat(
              ask("/fcs", CAT.formatted("<extraRequestData>" + context + "</extraRequestData>"))
                  .diagnostics())
          .as(context)
          .containsExactly("8");
    }
    // The feed of the same request is in the cache.
    Client.send(
        HttpRequest.newBuilder(
            URI.create(
                demo.url()
                    + "/fcs?operation=searchRetrieve&query=cat&version=2.0&httpAccept=application/atom%2Bxml")));
    assertThat(
            ask(
                    "/fcs",
                    CAT.formatted(
                        "<version>2.0</version><httpAccept>application/atom+xml</httpAccept>"))
                .diagnostics())
        .containsExactly("6");
  }

  @Test
  void givesAFaultForABrokenEnvelopeAndLoadsNothing() {
    try (StandIn outside = new StandIn(request -> request.xml(""))) {
      String whole = envelope(SOAP_1, CAT.formatted(""));
      Map<String, String> faults =
          Map.of(
              whole.substring(0, 150),
              "Client: .*not well-formed.*",
              CAT.formatted(""),
              "Client: .*no SOAP envelope.*",
              envelope(SOAP_1, ""),
              "Client: .*no Body with a request.*",
              envelope(SOAP_1, CAT.formatted("").repeat(2)),
              "Client: .*one request only.*",
              envelope(SOAP_1, "<a>".repeat(100_000)),
              "Client: .*64 levels.*",
              envelope("urn:other", CAT.formatted("")),
              "VersionMismatch: .*",
              whole.replace("<s:Body>", "<s:Header><a s:mustUnderstand='1'/></s:Header><s:Body>"),
              "MustUnderstand: .*",
              "<!DOCTYPE a SYSTEM '" + outside.url() + "/a.dtd'>" + whole,
              "Client: .*DOCTYPE.*",
              "<!DOCTYPE a [<!ENTITY e SYSTEM '"
                  + outside.url()
                  + "/e'>]>"
                  + whole.replace("cat", "&e;"),
              "Client: .*DOCTYPE.*");
      faults.forEach(
          (body, fault) -> {
            HttpResponse<String> response = post("/fcs", "text/xml", body.getBytes(UTF_8));
            Xml xml = Xml.parse(response.body());
            assertThat(response.statusCode()).isEqualTo(500);
            assertThat(xml.texts("faultcode").get(0) + ": " + xml.texts("faultstring").get(0))
                .matches("soap:" + fault);
          });
      assertThat(outside.requests()).isEmpty();
    }
    for (String broken :
        List.of(envelope(SOAP_2, ""), "<?xml version='1.0' encoding='unknown'?><a/>")) {
      HttpResponse<String> newer = post("/fcs", "application/soap+xml", broken.getBytes(UTF_8));
      assertThat(newer.statusCode()).isEqualTo(400);
      assertThat(Xml.parse(newer.body()).at("Body/Fault/Code/Value"))
          .extracting(Xml::text)
          .containsExactly("soap:Sender");
    }
  }
}
