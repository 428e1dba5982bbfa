package org.fcsgateway.tests.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.server.audit.RestrictionAudit;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.tests.elasticsearch.OpenSearch;
import org.fcsgateway.tests.solr.Solr;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The gateway reads a restricted resource's query string as the engine does whose index is sound.
 */
@Slow
class QueryStringsTest {
  private static final List<Map<String, Object>> DOCUMENTS =
      List.of(
          document(1, "closed", "Not for all", 1990, "1999-05-01T00:00:00Z", true),
          document(2, "Closed", "for all to read", 2000, "2999-01-01T00:00:00Z", false),
          document(3, "open", "NOT yet", 2001, "2000-01-01T12:00:00Z", false),
          document(4, "closed today", "all for one", 10, "2998-12-31T23:59:59Z", true),
          Map.of("id", "5", "text", "A lynx n5"));

  private static final List<String> FILTERS =
      List.of(
          "'access:closed'",
          "'access:\"closed today\"'",
          "'access:(closed OR open)'",
          "'access:clo*'",
          "'access:?losed'",
          "'access:/[cC]losed/'",
          "'-access:open'",
          "'*:* NOT access:*'",
          "'access:[a TO d]'",
          "'note:not'",
          "'note:\"for all\"'",
          "'note:all AND NOT note:read'",
          "'+note:all year:2000^2'",
          "'year:[1990 TO 2001}'",
          "'year:[* TO 1995] OR secret:true'",
          "'until:[NOW TO *]'",
          "'until:[* TO NOW/DAY]'",
          "'until:[2000-01-01T12:00:00Z TO 2998-12-31T23:59:59Z]'",
          "{secret: true}",
          "{year: [2000, 10]}",
          "{access: closed, year: 1990}");

  @TempDir Path folder;

  private static Map<String, Object> document(
      int id, String access, String note, int year, String until, boolean secret) {
    return Map.of(
        "id",
        "" + id,
        "text",
        "A lynx n" + id,
        "access",
        access,
        "note",
        note,
        "year",
        year,
        "until",
        until,
        "secret",
        secret);
  }

  private TestGateway serve(String settings, String filter) {
    return TestGateway.start(
        folder,
        Signer.TRUSTED.trustedIn(folder)
            + TestGateway.serving(settings + "\naudit: false")
            + "  - {pid: closed, title: C, languages: eng, backend: only, restriction: authOnly, filter: "
            + filter
            + "}\n");
  }

  /**
   * The engine's own hits are the reference, and the last check is also asked with no index at all.
   */
  private void assertReadAlike(String settings, Stream<String> filters) {
    filters.forEach(
        filter -> {
          try (TestGateway gateway = serve(settings, filter)) {
            List<String> closed =
                Signer.get(
                        gateway.url() + "/fcs?query=lynx&x-fcs-context=closed",
                        Signer.TRUSTED.token(null))
                    .hits();
            assertThat(closed).as(filter).hasSizeBetween(1, 4);
            assertThat(gateway.fcs().allHits("lynx", 2, "x-fcs-context", TestGateway.PID))
                .as(filter)
                .hasSize(5 - closed.size())
                .doesNotContainAnyElementsOf(closed);
            Federation federation = gateway.gateway().federation();
            Predicate<Fields> isClosed =
                federation
                    .backends()
                    .iterator()
                    .next()
                    .backend()
                    .membership(federation.catalogue().find("closed").orElseThrow().filter())
                    .orElseThrow();
            assertThat(
                    DOCUMENTS.stream()
                        .filter(document -> isClosed.test(fields(document)))
                        .map(document -> "A [lynx] n" + document.get("id")))
                .as(filter)
                .containsExactlyInAnyOrderElementsOf(closed);
          }
        });
  }

  private static Fields fields(Map<String, Object> document) {
    return Fields.of(
        document.entrySet().stream()
            .collect(
                Collectors.toMap(
                    Map.Entry::getKey, field -> List.of(field.getValue().toString()))));
  }

  private void assertRefused(String settings, String filter) {
    try (TestGateway gateway = serve(settings, filter)) {
      Reply reply = gateway.fcs().search("lynx", "x-fcs-context", TestGateway.PID);
      assertThat(reply.hits()).isEmpty();
      assertThat(reply.diagnostics()).as(filter).containsExactly("68");
      assertThat(Signer.get(gateway.url() + "/fcs?query=lynx", Signer.TRUSTED.token(null)).hits())
          .hasSize(5);
      Federation federation = gateway.gateway().federation();
      assertThat(
              new RestrictionAudit(federation, federation.backends().iterator().next(), 1)
                  .run(new Deadline(Duration.ofMinutes(1)))
                  .orElseThrow()
                  .faults())
          .singleElement()
          .asString()
          .contains("{field: value}");
    }
  }

  @Test
  void solr() throws IOException {
    String settings =
        "type: solr\nurl: "
            + Solr.collection(
                "querystrings",
                Solr.schema(
                    "<tokenizer name='standard'/><filter name='lowercase'/>",
                    """
                    <fieldType name='date' class='solr.DatePointField' docValues='true'/><fieldType name='flag' class='solr.BoolField'/>
                    <field name='access' type='string'/><field name='note' type='text'/><field name='year' type='number'/>
                    <field name='until' type='date'/><field name='secret' type='flag'/>
                    <field name='copy' type='text' stored='false'/><copyField source='note' dest='copy'/>"""),
                DOCUMENTS);
    assertReadAlike(
        settings,
        Stream.concat(
            FILTERS.stream()
                .map(
                    filter ->
                        filter.replace("TO 2998-12-31T23:59:59Z", "TO 2998-12-31T23:59:59.000Z")),
            Stream.of("{secret: T}", "'until:[NOW+100YEARS TO *]'")));
    assertRefused(settings, "'copy:not'");
    assertRefused(settings, "'access:closes~1'");
  }

  @Test
  void openSearch() throws IOException {
    String settings =
        "type: elasticsearch\nurl: "
            + OpenSearch.index(
                "querystrings",
                "",
                "'access': {'type': 'keyword'}, 'note': {'type': 'text', 'copy_to': 'copy'}, 'copy': {'type': 'text'}, 'until': {'type': 'date'}",
                DOCUMENTS);
    assertReadAlike(
        settings,
        Stream.concat(
            FILTERS.stream()
                .map(filter -> filter.replace("NOW/DAY", "now/d").replace("NOW", "now")),
            Stream.of(
                "'year:>=2000'",
                "'until:>now-1y'",
                "'_exists_:note'",
                "{until: 2000-01-01}",
                "{year: '2000.0'}")));
    assertRefused(settings, "'copy:not'");
    assertRefused(settings, "'closed'");
  }
}
