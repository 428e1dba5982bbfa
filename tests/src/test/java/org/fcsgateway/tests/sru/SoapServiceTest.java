package org.fcsgateway.tests.sru;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SoapServiceTest {
  private static final String FAULT =
      "<e:Envelope xmlns:e='http://schemas.xmlsoap.org/soap/envelope/'><e:Body><e:Fault><faultcode>e:Server</faultcode>"
          + "<faultstring>The shelf is locked</faultstring></e:Fault></e:Body></e:Envelope>";

  private Path folder;
  private Zebra zebra;

  @BeforeAll
  void start(@TempDir Path own) throws IOException {
    folder = own;
    zebra = new Zebra(folder, List.of("A ferry & a <raft>", "Die Fähre", "One ferry"));
  }

  @AfterAll
  void stop() {
    if (zebra != null) {
      zebra.close();
    }
  }

  private TestGateway serve(StandIn service, String further) {
    return TestGateway.start(
        folder,
        TestGateway.serving(
            "type: sru\nbinding: soap\nschema: dc\ntext: description\nurl: "
                + service.url()
                + further));
  }

  @ParameterizedTest
  @CsvSource({"1.1, <version>1.1</version>", "1.2, <version>1.2</version>", "2.0, ns/search-ws/"})
  void searchesAndScansInEachVersion(String version, String sign) {
    try (StandIn service = new StandIn(SoapOnly.before(zebra.url()));
        TestGateway gateway = serve(service, "\nversion: '" + version + "'")) {
      assertThat(gateway.fcs().allHits("ferry OR Fähre", 2))
          .containsExactly("A [ferry] & a <raft>", "Die [Fähre]", "One [ferry]");
      assertThat(gateway.fcs().search("\"& a <raft>\"").count()).isOne();
      assertThat(gateway.fcs().scan("ferry", "responsePosition", 2, "maximumTerms", 3).terms())
          .containsExactly("die 1", "ferry 2", "fähre 1");
      assertThat(service.requests())
          .allMatch(SoapOnly::isSoap)
          .allMatch(request -> request.body().contains(sign));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 500})
  void takesAFaultForAFailureAndLogsItsText(int status) {
    try (StandIn service = new StandIn(SoapOnly.before(zebra.url()));
        TestGateway gateway = serve(service, "");
        Log log = new Log()) {
      service.behave(request -> request.send(status, "text/xml", FAULT.getBytes(UTF_8)));
      assertThat(gateway.fcs().search("ferry").diagnostics()).containsExactly("1");
      assertThat(gateway.fcs().scan("ferry").diagnostics()).containsExactly("1");
      assertThat(log.text()).contains("SOAP fault", "The shelf is locked");
    }
  }

  @Test
  void initWritesTheBindingOnlyWhereGetDoesNotSearch() {
    assertThat(Init.settings(zebra.url(), folder)).doesNotContainKey("binding");
    StandIn.Behaviour soap = SoapOnly.before(zebra.url());
    try (StandIn service = new StandIn(soap)) {
      assertThat(Init.settings(service.url(), folder))
          .containsEntry("binding", "soap")
          .containsEntry("schema", "dc")
          .containsEntry("indexes", Map.of("dc.title", "dc.title"));
      service.behave(
          request -> {
            if (SoapOnly.isSoap(request)) {
              soap.answer(request);
            } else {
              request.xml("<explainResponse/>");
            }
          });
      assertThat(Init.settings(service.url(), folder)).containsEntry("binding", "soap");
    }
  }

  @Test
  void initFindsTheOneVersionThatIsNoFault() {
    StandIn.Behaviour soap = SoapOnly.before(zebra.url());
    try (StandIn service =
        new StandIn(
            request -> {
              if (request.body().contains("ns/search-ws/")) {
                soap.answer(request);
              } else {
                request.send(500, "text/xml", FAULT.getBytes(UTF_8));
              }
            })) {
      assertThat(Init.settings(service.url(), folder))
          .containsEntry("binding", "soap")
          .containsEntry("version", "2.0");
    }
  }

  @Test
  void refusesSoapForMeresco() {
    assertThat(
            TestGateway.problems(
                folder,
                TestGateway.serving(
                    "type: sru\nbinding: soap\ndialect: meresco\nurl: " + zebra.url())))
        .singleElement()
        .asString()
        .contains("gateway.yaml:4", "no form in SOAP");
  }
}
