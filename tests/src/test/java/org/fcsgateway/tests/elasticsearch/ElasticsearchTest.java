package org.fcsgateway.tests.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.elasticsearch.ElasticsearchAdapter;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.treebank.HitCheck;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On a real OpenSearch. The texts that are not the treebanks' are model-written. */
@Slow
class ElasticsearchTest {
  private static final String FIELDS =
      "'text': {'type': 'text', 'fields': {'stemmed': {'type': 'text', 'analyzer': 'english'}, 'french': {'type': 'text', 'analyzer': 'french'},"
          + "'spaced': {'type': 'text', 'analyzer': 'whitespace'}, 'cjk': {'type': 'text', 'analyzer': 'cjk'}, 'raw': {'type': 'keyword', 'ignore_above': 9}, 'off': {'type': 'text', 'index': false}}}";
  private static String letters;

  @TempDir Path folder;

  @BeforeAll
  static void load() throws IOException {
    letters =
        OpenSearch.index(
            "letters",
            ", 'highlight.max_analyzed_offset': 100",
            "'by': {'type': 'nested'}",
            List.of(
                Map.of(
                    "letter",
                    Map.of("body", List.of("No word.", " The mill pond.")),
                    "town",
                    "Den Haag",
                    "by",
                    List.of(Map.of("name", "Zorn"), Map.of("name", "Zorn"))),
                Map.of(
                    "letter.body",
                    "A mill wheel.",
                    "town",
                    "den haag",
                    "by",
                    Map.of("name", "Abel")),
                Map.of("letter.body", "A barn." + " Hay.".repeat(40))));
  }

  private TestGateway serve(String url, String settings) {
    return TestGateway.start(
        folder,
        "cache: false\n"
            + TestGateway.serving(
                "type: elasticsearch\nunit: record\naudit: false\ntimeout: 60s\nurl: "
                    + url
                    + "\n"
                    + settings));
  }

  @Test
  void theExampleFindsWhatBruteForceFinds() throws IOException {
    List<Object> documents = new ArrayList<>();
    for (String corpus : Treebanks.CORPORA) {
      documents.addAll(OpenSearch.documents(corpus, Treebanks.texts(corpus)));
    }
    String url = OpenSearch.index("texts", "", FIELDS, documents);
    String example =
        Files.readString(Needs.ROOT.resolve("examples/elasticsearch/gateway.yaml"))
            .replace("unit:", "timeout: 60s\n    unit:");
    Set<List<String>> sorted = new HashSet<>();
    for (String way : List.of("text: text", "text: text.stemmed", "snapshot: true")) {
      try (TestGateway gateway =
          TestGateway.start(
              TestGateway.write(folder.resolve("gateway.yaml"), example.replace("text: text", way)),
              Map.of("NODE_1", url, "NODE_2", url))) {
        Client fcs = way.startsWith("snapshot") ? gateway.fcs().awaitSnapshot() : gateway.fcs();
        (way.endsWith("stemmed") ? HitCheck.LETTERS : HitCheck.TEXT)
            .assertAgrees(fcs, 1, Treebanks.files());
        Reply reply = fcs.search("in sortBy corpus/descending number", "startRecord", 3);
        assertThat(reply.snapshotDate().isPresent()).isEqualTo(way.startsWith("snapshot"));
        sorted.add(reply.hits());
        if (way.equals("text: text")) {
          Audits.assertPasses(gateway, 1);
        }
      }
    }
    assertThat(sorted).singleElement().satisfies(hits -> assertThat(hits).isNotEmpty());
  }

  @Test
  void findsWordsThatAnalysersHide() throws IOException {
    OpenSearch.index(
        "odd",
        "",
        FIELDS,
        OpenSearch.documents(
            "en",
            List.of(
                "Bush's",
                "file_string",
                "jusqu'au l'île",
                "(running), the",
                "東京都に",
                "har\u00ADbour",
                "x".repeat(250) + "_lighthouse",
                "Ka\u0308fer")));
    try (StandIn reader = OpenSearch.allowing("_search|_field_caps|_termvectors")) {
      for (String server : List.of(OpenSearch.url(), reader.url())) {
        for (String field :
            List.of(
                "text",
                "text.stemmed",
                "text.french",
                "text.spaced",
                "text.cjk",
                "text.raw",
                "text.off")) {
          try (TestGateway gateway = serve(server + "/od*", "text: " + field)) {
            for (String word :
                List.of(
                    "Bush",
                    "s",
                    "string",
                    "jusqu",
                    "île",
                    "running",
                    "runn*",
                    "the",
                    "\",\"",
                    "京",
                    "harbour",
                    "lighthouse",
                    "Käfer")) {
              assertThat(gateway.fcs().allHits(word, 5)).as("%s in %s", word, field).hasSize(1);
            }
          }
        }
      }
      assertThat(reader.requests()).anyMatch(request -> request.body().contains("(bush("));
    }
  }

  @ParameterizedTest
  @CsvSource({"exact, .*", "backend, .*", "exact, _search", "backend, _search"})
  void readsPathsArraysAndWholeValues(String match, String rights) throws IOException {
    try (StandIn server = OpenSearch.allowing(rights);
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving(
                        "type: elasticsearch\ntext: letter.body\nlink: 'https://example.org/{_id}'\nmatch: "
                            + match
                            + "\nurl: "
                            + server.url()
                            + "/letters")
                    .replace("only}", "only, filter: {town: Den Haag}}"))) {
      Reply reply = gateway.fcs().search("mill");
      assertThat(reply.hits()).singleElement().asString().endsWith("The [mill] pond.");
      assertThat(reply.links()).containsExactly("https://example.org/d10000");
    }
  }

  @Test
  void trustsTheEngineButRefusesWhatItWouldDrop() {
    try (TestGateway gateway =
        serve(letters, "match: backend\ntext: letter.body\nindexes: {who: by.name}")) {
      assertThat(gateway.fcs().search("mill AND \"¶\"").diagnostics()).containsExactly("48");
      assertThat(gateway.fcs().allHits("MIL* AND who = abel", 5))
          .containsExactly("A [mill] wheel.");
      assertThat(gateway.fcs().allHits("mill OR barn sortBy who", 1))
          .map(hit -> hit.substring(0, 5))
          .containsExactly("A [mi", "No wo", "A [ba");
      assertThat(gateway.fcs().search("mill", "x-term-drilldown", "who").facet())
          .containsExactly("Abel 1", "Zorn 1");
    }
  }

  @Test
  void namesWhatTheServerLacks() throws IOException {
    assertThat(
            TestGateway.problems(
                folder,
                TestGateway.serving("type: elasticsearch\ntext: letter.bdy\nurl: " + letters)))
        .singleElement()
        .asString()
        .contains(":4:", "Did you mean \"letter.body\"?");
    assertThat(
            TestGateway.problems(
                folder,
                TestGateway.serving("type: elasticsearch\nurl: " + OpenSearch.url() + "/none*")))
        .singleElement()
        .asString()
        .contains(":4:", "no index");
  }

  @Test
  void initFindsTheIndexAndItsText() throws IOException {
    for (String address : List.of(OpenSearch.url() + "/", letters + "/_search")) {
      Lead lead =
          new Lead(
              address,
              folder,
              Optional.empty(),
              Optional.empty(),
              Optional.of("letters"),
              new Deadline(Duration.ofMinutes(1)));
      assertThat(new ElasticsearchAdapter().recognise(lead).orElseThrow().settings())
          .isEqualTo(Map.of("url", letters, "text", "letter.body"));
    }
  }

  @Test
  void pagesWhereTheClusterForbidsSortingByIds() throws IOException {
    OpenSearch.Server strict = OpenSearch.join("strict", "indices.id_field_data.enabled=false");
    String url =
        OpenSearch.index(
            "numbered",
            ", 'max_result_window': 10" + OpenSearch.ON_NODE + "'strict'",
            "",
            OpenSearch.documents("en", AdapterContract.SENTENCES));
    try {
      assertThat(Client.send(HttpRequest.newBuilder(URI.create(url + "/_search?sort=_id"))).body())
          .contains("id_field_data");
      for (String match : List.of("exact", "backend")) {
        try (TestGateway gateway = serve(url, "match: " + match)) {
          assertThat(gateway.fcs().allHits("today", 7)).hasSize(60).doesNotHaveDuplicates();
        }
      }
    } finally {
      OpenSearch.send("DELETE", url, "");
      Programs.end(strict.process());
    }
  }

  @Test
  void givesEachHitOnceWhenANodeIsKilledDuringPaging() throws IOException {
    String first =
        OpenSearch.index("doubled", "", "", OpenSearch.documents("en", AdapterContract.SENTENCES));
    OpenSearch.Server second = OpenSearch.join("second", "indices.id_field_data.enabled=true");
    try (TestGateway gateway =
        serve("[" + second.url() + "/doubled, " + first + "]", "count-limit: 5")) {
      OpenSearch.send(
          "GET",
          OpenSearch.url() + "/_cluster/health/doubled?wait_for_active_shards=4&timeout=80s",
          "");
      List<String> hits = new ArrayList<>();
      for (int start = 1; start < 60; start += 10) {
        if (start == 31) {
          Programs.end(second.process());
        }
        Reply page = gateway.fcs().search("today", "startRecord", start, "maximumRecords", 10);
        assertThat(page.diagnostics()).isEmpty();
        hits.addAll(page.hits());
      }
      assertThat(hits)
          .map(hit -> hit.replaceAll("[\\[\\]]", ""))
          .isEqualTo(AdapterContract.SENTENCES);
    } finally {
      Programs.end(second.process());
    }
  }
}
