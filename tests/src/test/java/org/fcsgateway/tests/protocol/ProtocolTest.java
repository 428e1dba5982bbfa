package org.fcsgateway.tests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Conformance;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtocolTest {
  private static final String ENGLISH = "urn:fcs-gateway:demo:eng";
  private static TestGateway demo;
  private static Client fcs;

  @BeforeAll
  static void start(@TempDir Path folder) {
    demo = TestGateway.demo(folder);
    fcs = demo.fcs();
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  @ParameterizedTest
  @CsvSource({"/fcs, 2", "/fcs/1.0, 1.0"})
  void speaksEachGeneration(String path, String generation) {
    Conformance.assertSpeaks(demo.at(path), generation, "cat");
  }

  @Test
  void marksHitsAndNamesTheirNarrowestResource() {
    Reply reply = fcs.search("cat AND barked");
    assertThat(reply.hits()).containsExactly("The dog [barked] twice, but the [cat] did not move.");
    assertThat(reply.pids()).containsExactly(ENGLISH + ":stories");
    assertThat(fcs.search("cat").count()).isBetween(10L, 200L);
  }

  @Test
  void findsEachHitOnceWhenAParentAndItsChildAreNamed() {
    assertThat(fcs.allHits("cat", 7, "x-fcs-context", ENGLISH + ":notes," + ENGLISH))
        .isEqualTo(fcs.allHits("cat", 100));
  }

  @Test
  void searchesTheKnownResourcesOfAContext() {
    Reply reply = fcs.search("cat", "x-fcs-context", "hdl:0/0, " + ENGLISH + ":letters");
    assertThat(reply.diagnostics()).containsExactly("fcs/1");
    assertThat(reply.diagnostic("details")).containsExactly("hdl:0/0");
    assertThat(reply.pids()).hasSize(4).containsOnly(ENGLISH + ":letters");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      cat and dc.type = letters          | 4
      cat and DC.TYPE exact letters      | 4
      cat and type == letter             | 0
      cat and dc.type any "letters x"    | 4
      cat and dc.type all "letters x"    | 0
      cat and dc.type adj let*           | 4
      >d="info:srw/cql-context-set/1/dc-v1.1" cat and d.type = letters | 4
      """)
  void searchesMappedIndexes(String query, int count) {
    assertThat(fcs.allHits(query, 10)).hasSize(count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      /fcs     | query=a&query=b                         | 6
      /fcs     | query=a&httpAccept=application/json     | 6
      /fcs     | query=a&renderedBy=server               | 6
      /fcs     | query=a&resultSetTTL=x                  | 6
      /fcs     | query=a&startRecord=99999999999999999999 | 61
      /fcs     | query=                                  | 7
      /fcs/1.0 | query=a                                 | 7
      /fcs/1.0 | version=2.0                             | 5
      /fcs/1.0 | operation=searchRetrieve&query=a&queryType=cql | 8
      /fcs/1.0 | operation=searchRetrieve&query=a&recordXPath=x | 72
      /fcs     | query=a&x-fcs-endpoint-description=true | 8
      /fcs     | x-fcs-context=a                         | 8
      /fcs     | query=a&queryType=sparql                   | 47
      /fcs     | query=a&recordPacking=x                 | 71
      /fcs     | query=a&stylesheet=javascript:x         | 111
      /fcs     | scanClause=fcs.resource=root            | 16
      /fcs     | query=dc.type+encloses+x                | 19
      /fcs     | query=a%5Eb                             | 32
      /fcs     | query=a%5Cb                             | 26
      """)
  void saysPreciselyWhatIsWrong(String path, String request, String diagnostic) {
    assertThat(demo.at(path).get(request).diagnostics()).containsExactly(diagnostic);
  }

  @Test
  void echoesTheRequestWithItsTreeInSru1() {
    Xml echo =
        demo.at("/fcs/1.0")
            .search("cat or dog", "operation", "searchRetrieve")
            .xml()
            .at("echoedSearchRetrieveRequest")
            .get(0);
    assertThat(echo.texts("query")).containsExactly("cat or dog");
    assertThat(echo.at("xQuery/triple/rightOperand/searchClause/term").get(0).text())
        .isEqualTo("dog");
    assertThat(echo.all("triple").get(0).namespace())
        .isEqualTo("http://www.loc.gov/zing/cql/xcql/");
  }

  @Test
  void keepsAStylesheetsAddressInsideItsInstruction() {
    assertThat(fcs.search("cat", "stylesheet", "/a.xsl?x=\"?><b>&y").toString())
        .contains("<?xml-stylesheet type=\"text/xsl\" href=\"/a.xsl?x=%22?%3E%3Cb%3E&amp;y\"?>");
  }

  @Test
  void describesIndexesInstitutionsAndExamples() {
    Xml explain = fcs.get("x-fcs-endpoint-description=true").xml();
    assertThat(explain.all("index").stream().flatMap(index -> index.texts("title").stream()))
        .contains("cql.serverChoice", "dc.type");
    Xml english = explain.all("Resource").get(0);
    assertThat(english.at("Institution")).hasSize(1);
    assertThat(english.at("Resources/Resource")).hasSize(3);
    assertThat(explain.all("ExampleQuery"))
        .isNotEmpty()
        .allSatisfy(
            example ->
                assertThat(
                        fcs.search(
                                example.texts("Query").get(0),
                                "queryType",
                                example.attribute("type"))
                            .count())
                    .isPositive());
    assertThat(demo.at("/fcs/1.0").get("x-fcs-endpoint-description=true").toString())
        .doesNotContain("Institution", "ExampleQuery");
  }
}
