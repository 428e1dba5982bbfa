package org.fcsgateway.tests.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.elasticsearch.OpenSearch;
import org.fcsgateway.tests.solr.Solr;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.xquery.XmlDatabase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The engines leave restricted records out of an open resource, and keep those that lack the field.
 */
@Slow
class OtherBackendsTest {
  private static final List<Map<String, Object>> DOCUMENTS =
      List.of(
          Map.of("id", "1", "text", "A lynx", "secret", "no"),
          Map.of("id", "2", "text", "My lynx", "secret", "yes"),
          Map.of("id", "3", "text", "One lynx"));

  @TempDir Path folder;

  private void assertSeparated(String settings, String condition) {
    for (String further : List.of("match: exact", "match: backend", "snapshot: true")) {
      for (String filter : List.of("{secret: yes}", condition)) {
        try (TestGateway gateway =
            TestGateway.start(
                folder,
                Signer.TRUSTED.trustedIn(folder)
                    + TestGateway.serving(settings + "\naudit: false\n" + further)
                    + "  - {pid: closed, title: C, languages: eng, backend: only, restriction: authOnly, filter: "
                    + filter
                    + "}\n")) {
          Programs.await(
              "any snapshot is there",
              () ->
                  further.startsWith("match")
                      || !gateway.gateway().federation().snapshotDates().isEmpty());
          assertThat(
                  Signer.get(gateway.url() + "/fcs?query=lynx", Signer.TRUSTED.token(null)).hits())
              .as(further)
              .hasSize(3);
          assertThat(gateway.fcs().allHits("lynx", 1, "x-fcs-context", TestGateway.PID))
              .as(further + " " + filter)
              .containsExactlyInAnyOrder("A [lynx]", "One [lynx]");
        }
      }
    }
  }

  @Test
  void solr() throws IOException {
    assertSeparated(
        "type: solr\nurl: "
            + Solr.collection(
                "secrets",
                Solr.schema("<tokenizer name='standard'/>", "<field name='secret' type='string'/>"),
                DOCUMENTS),
        "'secret:yes'");
  }

  @Test
  void openSearch() throws IOException {
    assertSeparated(
        "type: elasticsearch\nurl: " + OpenSearch.index("secrets", "", "", DOCUMENTS),
        "'secret:yes'");
  }

  @ParameterizedTest
  @EnumSource
  void xml(XmlDatabase server) throws IOException {
    String address =
        server.load(
            "secrets",
            true,
            Map.of(
                "a.xml",
                XmlDatabase.tei("T", "<p n='no'>A lynx</p><p n='yes'>My lynx</p><p>One lynx</p>")));
    assertSeparated(
        server.settings(address) + "text: //tei:p\nfields: {secret: '@n'}", "\"@n = 'yes'\"");
  }

  /** eXist-db's marker reads on into the text after a record. */
  @ParameterizedTest
  @EnumSource
  void marksDoNotSpellOutTheClosedRecordThatFollows(XmlDatabase server) throws IOException {
    String records =
        "<p n='no'>A zebra and a lynx </p><p n='yes'>false alibi</p><p>An otter, an otter</p><p n='yes'>hush</p>";
    String address = server.load("following", true, Map.of("a.xml", XmlDatabase.tei("T", records)));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            Signer.TRUSTED.trustedIn(folder)
                + TestGateway.serving(
                    server.settings(address)
                        + "text: //tei:p\nfields: {secret: '@n'}\naudit: false\nmatch: backend")
                + "  - {pid: closed, title: C, languages: eng, backend: only, restriction: authOnly, filter: {secret: yes}}\n")) {
      for (String guess : List.of("false alibi", "false claim")) {
        assertThat(
                gateway
                    .fcs()
                    .allHits(
                        "zebra OR \"lynx " + guess + "\"", 1, "x-fcs-context", TestGateway.PID))
            .as(guess)
            .containsExactly("A [zebra] and a lynx");
      }
      assertThat(gateway.fcs().allHits("otter", 1, "x-fcs-context", TestGateway.PID))
          .containsExactly("An [otter], an [otter]");
    }
  }
}
