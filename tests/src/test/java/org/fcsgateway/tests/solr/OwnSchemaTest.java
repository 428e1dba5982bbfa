package org.fcsgateway.tests.solr;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.MisbehavingPages;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Scans;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Real collections whose analysers and handlers are not the example's. The texts are model-written.
 */
@Slow
class OwnSchemaTest {
  private static final String STANDARD = "<tokenizer name='standard'/><filter name='lowercase'/>";

  @TempDir Path folder;

  private TestGateway serve(String url, String settings) {
    return TestGateway.start(
        folder, TestGateway.serving("type: solr\nunit: record\nurl: " + url + "\n" + settings));
  }

  private static Map<String, Object> document(int id, String text, String who) {
    return Map.of("id", "d" + id, "text", text, "who", who, "year", 1900 + id % 2);
  }

  private static String letters(String name, String defaults) throws IOException {
    return Solr.collection(
        name,
        Solr.schema(
            STANDARD + "<filter name='stop'/>",
            "<field name='who' type='string'/><field name='year' type='number'/>"),
        defaults,
        List.of(
            document(1, "the mill wheel", "Abel"),
            document(2, "the mill pond", "Zorn"),
            document(3, "a mill race", "Zorn"),
            document(4, "mill and barn", "Berg"),
            Map.of("id", "d5", "text", "no mill")));
  }

  @Test
  void refusesAClauseThatSolrWouldLeaveOut() throws IOException {
    try (TestGateway gateway =
        serve(letters("dropping", ""), "match: backend\nindexes: {who: who}")) {
      for (String query :
          List.of("the", "pond AND the", "the NOT pond", "pond OR \"and the\"", "pond NOT A")) {
        Reply reply = gateway.fcs().search(query);
        assertThat(reply.diagnostics()).as(query).containsExactly("35");
        assertThat(reply.hits()).isEmpty();
      }
      assertThat(gateway.fcs().search("pond AND \"¶\"").diagnostics()).containsExactly("48");
      assertThat(gateway.fcs().allHits("\"mill and barn\" OR lake OR who = the", 5)).hasSize(1);
    }
  }

  @Test
  void aHandlersDefaultsChangeNothing() throws IOException {
    String defaults =
        Stream.of(
                "sort=id desc",
                "start=2",
                "rows=1",
                "defType=edismax",
                "group=true",
                "group.field=who",
                "facet.sort=index",
                "facet.missing=true",
                "facet.offset=1",
                "facet.mincount=3",
                "f.who.facet.sort=index",
                "f.who.facet.prefix=A",
                "f.who.facet.contains=b",
                "f.who.facet.matches=A.*",
                "f.who.facet.excludeTerms=Zorn")
            .map(pair -> pair.replaceFirst("(.*?)=(.*)", "<str name='$1'>$2</str>"))
            .collect(joining());
    String url = letters("defaults", defaults);
    for (String settings : List.of("match: backend", "match: exact", "snapshot: true")) {
      try (TestGateway gateway = serve(url, "indexes: {who: who, year: year}\n" + settings)) {
        Client fcs =
            settings.startsWith("snapshot") ? gateway.fcs().awaitSnapshot() : gateway.fcs();
        assertThat(fcs.allHits("mill sortBy who/descending", 2))
            .as(settings)
            .containsExactly(
                "the [mill] pond",
                "a [mill] race",
                "[mill] and barn",
                "the [mill] wheel",
                "no [mill]");
        assertThat(fcs.search("mill", "x-term-drilldown", "who:2").facet())
            .as(settings)
            .containsExactly("Zorn 2", "Abel 1");
        assertThat(fcs.search("mill", "x-term-drilldown", "year").facet())
            .as(settings)
            .containsExactly("1900 2", "1901 2");
      }
    }
  }

  private void assertTheAuditFailsAndASnapshotFinds(
      String url, String settings, String... queries) {
    try (TestGateway live = serve(url, "audit: false\n" + settings)) {
      assertThat(Audits.run(live, 1).faults())
          .isNotEmpty()
          .allMatch(fault -> fault.contains("snapshot: true"));
    }
    try (TestGateway gateway = serve(url, "snapshot: true\n" + settings)) {
      Client fcs = gateway.fcs().awaitSnapshot();
      for (String query : queries) {
        assertThat(fcs.allHits('"' + query + '"', 5))
            .as(query)
            .singleElement()
            .asString()
            .contains("[" + query + "]");
      }
    }
  }

  private static List<Map<String, Object>> texts(String... texts) {
    return IntStream.range(0, texts.length)
        .mapToObj(i -> Map.<String, Object>of("id", "d" + i, "text", texts[i]))
        .toList();
  }

  @Test
  void aSnapshotFindsWhatACharacterFilterHides() throws IOException {
    String schema =
        Solr.schema(
            "<charFilter name='patternReplace' pattern='[^\\p{L}\\p{N}]' replacement=' '/><tokenizer name='whitespace'/>",
            "");
    assertTheAuditFailsAndASnapshotFinds(
        Solr.collection(
            "punctuation", schema, texts("Ann's boat (red), at last.", "No sail today.")),
        "",
        "boat",
        "Ann's",
        "red",
        "sail today");
  }

  @Test
  void aSnapshotFindsWhatElisionHides() throws IOException {
    String schema =
        Solr.schema(
            "<tokenizer name='standard'/><filter name='elision' ignoreCase='true'/><filter name='lowercase'/><filter name='frenchLightStem'/>",
            "");
    assertTheAuditFailsAndASnapshotFinds(
        Solr.collection(
            "elision",
            schema,
            texts("Puisqu'il pleut, l'enfant attend jusqu'au soir.", "Rien ne bouge.")),
        "",
        "Puisqu'il",
        "l'enfant",
        "jusqu'au",
        "bouge");
  }

  @Test
  void aSnapshotFindsWhatACutCopyLacks() throws IOException {
    String schema =
        Solr.schema(
            STANDARD,
            "<field name='start' type='text' stored='false'/><copyField source='text' dest='start' maxChars='25'/>");
    assertTheAuditFailsAndASnapshotFinds(
        Solr.collection(
            "cut",
            schema,
            texts("First comes a long and winding road, and then the harbour.", "Short.")),
        "search-field: start",
        "First",
        "harbour");
  }

  @ParameterizedTest
  @ValueSource(strings = {"match: exact", "match: backend", "snapshot: true"})
  void scansTheWordsOfTheTextAndNotThoseOfTheAnalyser(String way) throws IOException {
    String url =
        Solr.collection(
            "scanned" + Math.abs(way.hashCode()),
            Solr.schema(
                "<tokenizer name='standard'/><filter name='lowercase'/><filter name='porterStem'/>",
                "<field name='town' type='string' indexed='true' stored='true'/>"),
            List.of(
                Map.of("id", "1", "text", "Running cats.", "town", "The Hague"),
                Map.of("id", "2", "text", "A cat", "town", "Delft")));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(
                "type: solr\ntimeout: 60s\nindexes: {town: town}\ntext: text\nurl: "
                    + url
                    + "\n"
                    + way))) {
      Client fcs = way.startsWith("snapshot") ? gateway.fcs().awaitSnapshot() : gateway.fcs();
      List<String> words = Scans.allTerms(fcs, "cql.serverChoice any", () -> 3);
      assertThat(words).map(Scans::value).containsExactly("A", "cat", "cats", "Running");
      Scans.assertSearchesAgree(fcs, "cql.serverChoice any", words);
      assertThat(fcs.scan("town == a").terms()).containsExactly("Delft 1", "The Hague 1");
    }
  }

  @Test
  void noticesAChangedSchemaWithoutARestart() throws IOException {
    String analyser = "<tokenizer class='solr.StandardTokenizerFactory'/>";
    String year = "<field name='year' type='string' docValues='false' indexed='%s'/>";
    String url =
        Solr.collection(
            "changing",
            Solr.schema(analyser, year.formatted(true)),
            List.of(Map.of("id", "1", "text", "A cat", "year", "1900")));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            "cache: false\n"
                + TestGateway.serving(
                    "type: solr\naudit: false\nsuspend-after: 100000\nindexes: {year: year}\nurl: "
                        + url))) {
      assertThat(gateway.fcs().allHits("cat AND year = 1900", 5)).hasSize(1);
      Solr.changeSchema("changing", Solr.schema(analyser, ""));
      // Solr takes this search as before, so only its schema can tell.
      Programs.await(
          "the field is missed", () -> !gateway.fcs().search("cat").diagnostics().isEmpty());
      Solr.changeSchema("changing", Solr.schema(analyser, year.formatted(false)));
      Programs.await(
          "the field is back", () -> gateway.fcs().search("cat").diagnostics().isEmpty());
      // By the first schema the index would be asked, which no longer has the field.
      assertThat(gateway.fcs().allHits("cat AND year = 1900", 5)).hasSize(1);
    }
  }

  @Test
  void keepsTheParametersOfLookupsBesideARouteThatSetsItsOwn() throws IOException {
    String url =
        Solr.collection(
            "tenanted",
            Solr.schema("<tokenizer class='solr.StandardTokenizerFactory'/>", ""),
            List.of(Map.of("id", "1", "text", "A cat")));
    String root = url.replaceFirst("/solr/.*", "");
    TestGateway.write(
        folder.resolve("own.yaml"),
        "- route: {from: {uri: 'direct:call', steps: [to: 'http://backend?throwExceptionOnFailure=false&tenant=a']}}");
    try (StandIn proxy = new StandIn(new MisbehavingPages(root));
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving(
                    "type: solr\nroute: own.yaml\nurl: " + url.replace(root, proxy.url())))) {
      assertThat(gateway.fcs().allHits("cat", 5)).containsExactly("A [cat]");
      assertThat(proxy.requests())
          .hasSizeGreaterThan(3)
          .allMatch(
              request -> request.get("tenant").equals("a") && request.get("wt").equals("json"));
    }
  }

  @Test
  void readsItsSchemaBesideARouteThatSendsSearchesElsewhere() throws IOException {
    String url =
        Solr.collection(
            "diverted",
            Solr.schema("<tokenizer class='solr.StandardTokenizerFactory'/>", ""),
            List.of(Map.of("id", "1", "text", "A cat")));
    TestGateway.write(
        folder.resolve("own.yaml"),
        """
        - route:
            from:
              uri: direct:call
              steps:
                - setHeader: {name: CamelHttpUri, constant: "%s/select?fq=id:1"}
                - to: http://backend?httpMethod=POST&throwExceptionOnFailure=false
        """
            .formatted(url));
    try (TestGateway gateway =
        TestGateway.start(
            folder, TestGateway.serving("type: solr\nroute: own.yaml\nurl: " + url))) {
      assertThat(gateway.fcs().allHits("cat", 5)).containsExactly("A [cat]");
    }
  }
}
