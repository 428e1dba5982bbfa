package org.fcsgateway.tests.sru;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers that real services gave. */
class RecordedAnswersTest {
  @TempDir Path folder;

  private Reply search(String name, String settings, String query, Object... parameters)
      throws IOException {
    byte[] answer = Files.readAllBytes(Needs.shared("responses/sru/" + name + ".xml"));
    try (StandIn service = new StandIn(request -> request.send(200, "text/xml", answer));
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving("type: sru\nurl: " + service.url() + "\n" + settings))) {
      return gateway.fcs().search(query, parameters);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      alma-marcxml            | way        | 3  | 3  | The eightfold [way]                              | ''
      loc-marcxml             | Relativity | 1  | 1  | [Relativity] : the special and the general theory | http://hdl.loc.gov/loc.nls/db.52877
      loc-mods                | book       | 1  | 1  | The RSpec [book]: behaviour-driven development   | ''
      marc-in-srw-namespace   | journal    | 4  | 4  | Code4Lib [journal]                               | ''
      namespace-without-slash | Zürich     | 10 | 10 | [Zürich]                                         | ''
      ndl-string-packing      | 劇場版      | 1  | 1  | [劇場版]天元突破グレンラガン                        | http://iss.ndl.go.jp/books/R100000002-I000010273695-00
      """)
  void readsAKnownSchemaUnaided(
      String name, String query, int count, int records, String text, String link)
      throws IOException {
    Reply reply = search(name, "", query);
    assertThat(reply.diagnostics()).isEmpty();
    assertThat(reply.count()).isEqualTo(count);
    assertThat(reply.hits()).hasSize(records).first().asString().startsWith(text);
    assertThat(reply.links().get(0).replaceFirst("#.*", "")).isEqualTo(link);
    assertThat(reply.next()).isZero();
  }

  @Test
  void readsALaterPageButNotAsTheFirstOneAgain() throws IOException {
    Reply reply = search("dnb-later-page", "", "2021", "startRecord", 10, "maximumRecords", 12);
    assertThat(reply.count()).isEqualTo(790);
    assertThat(reply.hits()).hasSize(12).first().isEqualTo("[2021],Nr.1");
    assertThat(reply.next()).isEqualTo(22);
    assertThat(search("dnb-later-page", "", "2021", "startRecord", 100).diagnostics())
        .containsExactly("1");
  }

  @Test
  void readsAnyOtherSchemaByAnXpath() throws IOException {
    Reply reply =
        search(
            "gvk-pica",
            "text: datafield[@tag='021A']/subfield[@code='a']\nfields: {ppn: \"datafield[@tag='003@']\"}\nlink: https://example.org/{ppn}",
            "L");
    assertThat(reply.hits()).containsExactly("@[L] - N");
    assertThat(reply.links()).containsExactly("https://example.org/797485368");
  }

  @Test
  void warnsThatNoHitsMayMeanABadQuery() throws IOException {
    Reply reply = search("gvk-bad-query-zero", "", "\"two words\"");
    assertThat(reply.count()).isZero();
    assertThat(reply.diagnostics()).containsExactly("fcs/14");
  }

  @ParameterizedTest
  @ValueSource(strings = {"loc-diagnostic", "ndl-diagnostic", "archive-explain"})
  void neverTakesAFailureForNoHits(String name) throws IOException {
    Reply reply = search(name, "", "cat");
    assertThat(reply.diagnostics()).containsExactly("1");
    assertThat(reply.precision()).isEqualTo("minimum");
    assertThat(reply.toString()).doesNotContain("voyager", "itemno");
  }

  @Test
  void readsMerescosRecordsAndFacets() throws IOException {
    Reply hit =
        search(
            "meresco-edurep-hit",
            "dialect: meresco\ntext: //czp:title",
            "unit",
            "maximumRecords",
            1);
    assertThat(hit.count()).isEqualTo(42_119);
    assertThat(hit.hits()).containsExactly("For [unit] test");
    Reply facets =
        search(
            "meresco-edurep-drilldown",
            "dialect: meresco\nindexes: {cost: lom.rights.cost}",
            "unit",
            "maximumRecords",
            0,
            "x-term-drilldown",
            "cost");
    assertThat(facets.count()).isEqualTo(42_118);
    assertThat(facets.facet()).containsExactly("no 41846", "yes 272");
  }

  @Test
  void findsTheStartPageAndThePidInDidl() {
    String didl =
        """
        <DIDL xmlns="urn:mpeg:mpeg21:2002:02-DIDL-NS"><Item>
          <Descriptor><Statement><Identifier>urn:nbn:nl:hs:1-2</Identifier></Statement></Descriptor>
          <Item><Component><Resource><mods xmlns="http://www.loc.gov/mods/v3">
            <titleInfo><title>Dijken</title></titleInfo><abstract>Over water.</abstract></mods></Resource></Component></Item>
          <Item><Component><Resource ref="https://example.org/2.pdf"/></Component></Item>
          <Item><Descriptor><Statement><type>info:eu-repo/semantics/humanStartPage</type></Statement></Descriptor>
            <Component><Resource ref="https://example.org/2"/></Component></Item>
        </Item></DIDL>""";
    String failed = "<diagnostic><uri>info:srw/diagnostic/1/64</uri></diagnostic>";
    try (StandIn service =
            new StandIn(request -> request.xml(Responses.of(2, List.of(failed, didl))));
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving("type: sru\nviews: {native: {}}\nurl: " + service.url()))) {
      Reply reply = gateway.fcs().search("water", "x-fcs-dataviews", "native");
      assertThat(reply.records().get(0).texts("uri")).containsExactly("info:srw/diagnostic/1/63");
      assertThat(reply.hits()).containsExactly("Dijken\n\nOver [water].");
      assertThat(reply.pids()).containsExactly("urn:nbn:nl:hs:1-2");
      assertThat(reply.links()).containsExactly("https://example.org/2");
      assertThat(reply.xml().all("DIDL")).hasSize(1);
      assertThat(gateway.fcs().search("water").xml().all("DIDL")).isEmpty();
    }
  }
}
