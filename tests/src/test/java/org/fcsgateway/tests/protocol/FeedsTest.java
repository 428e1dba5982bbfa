package org.fcsgateway.tests.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.rometools.rome.feed.synd.SyndEntry;
import com.rometools.rome.feed.synd.SyndFeed;
import com.rometools.rome.io.FeedException;
import com.rometools.rome.io.SyndFeedInput;
import java.io.StringReader;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** OpenSearch as an output. Feeds are read by ROME. */
class FeedsTest {
  private static final String ATOM = "application/atom+xml";
  private static final String RSS = "application/rss+xml";
  private static final List<String> TEXTS =
      List.of(
          "The black cat <b>sat</b> & slept.",
          "A cat is black.",
          "A cat. A cat. A cat.",
          "Why? The cat’s 5\" tail, OR not.",
          "No one.");

  @TempDir static Path folder;
  private static TestGateway gateway;

  @BeforeAll
  static void start() {
    Sqlite.texts(folder.resolve("t.db"), "t", TEXTS);
    gateway =
        TestGateway.start(
            folder,
            "endpoint: {title: The <Centre> for Very Long Titles}\n"
                + TestGateway.serving(
                    "type: sql\nurl: jdbc:sqlite:t.db\ntable: t\ntext: text\nlink: https://example.org/{id}?a&b"));
  }

  @AfterAll
  static void stop() {
    gateway.close();
  }

  private static HttpResponse<String> get(String address) {
    return Client.send(HttpRequest.newBuilder(URI.create(address)));
  }

  private static String address(TestGateway from, String type, String terms, String count) {
    return Xml.parse(get(from.url() + "/opensearch.xml").body()).at("Url").stream()
        .filter(url -> url.attribute("type").equals(type))
        .findFirst()
        .orElseThrow()
        .attribute("template")
        .replace("{startIndex?}", "")
        .replace("{count?}", count)
        .replace("{searchTerms}", URLEncoder.encode(terms, UTF_8));
  }

  private static SyndFeed read(String address) throws FeedException {
    HttpResponse<String> response = get(address);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return new SyndFeedInput().build(new StringReader(response.body()));
  }

  private static String html(SyndEntry entry) {
    return (entry.getContents().isEmpty() ? entry.getDescription() : entry.getContents().get(0))
        .getValue()
        .replaceAll("</?div[^>]*>", "");
  }

  @Test
  void describesItselfAndIsLinkedFromThePage() {
    HttpResponse<String> response = get(gateway.url() + "/opensearch.xml");
    Xml description = Xml.parse(response.body());
    assertThat(response.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("application/opensearchdescription+xml");
    assertThat(description.namespace()).isEqualTo("http://a9.com/-/spec/opensearch/1.1/");
    assertThat(description.texts("ShortName")).containsExactly("The <Centre>…");
    assertThat(get(gateway.url()).body())
        .contains(
            "<link rel=\"search\" type=\"application/opensearchdescription+xml\" href=\"opensearch.xml\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {ATOM, RSS})
  void pagesByItsLinksAndGivesEachHitAnIdOfItsOwn(String type) throws FeedException {
    List<SyndEntry> entries = new ArrayList<>();
    Optional<String> next = Optional.of(address(gateway, type, "cat", "4"));
    while (next.isPresent()) {
      HttpResponse<String> response = get(next.get());
      Xml page = Xml.parse(response.body());
      Map<String, String> links =
          page.all("link").stream()
              .filter(link -> link.attribute("type").equals(type))
              .collect(
                  Collectors.toMap(link -> link.attribute("rel"), link -> link.attribute("href")));
      assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith(type);
      assertThat(page.texts("totalResults")).containsExactly("6");
      assertThat(page.texts("startIndex")).containsExactly(String.valueOf(entries.size() + 1));
      assertThat(links.containsKey("previous")).isEqualTo(!entries.isEmpty());
      assertThat(links.get("last")).endsWith("startRecord=5");
      entries.addAll(read(links.get("self")).getEntries());
      next = Optional.ofNullable(links.get("next"));
    }
    assertThat(entries)
        .extracting(SyndEntry::getUri)
        .hasSize(6)
        .doesNotHaveDuplicates()
        .isEqualTo(
            read(address(gateway, ATOM, "cat", "")).getEntries().stream()
                .map(SyndEntry::getUri)
                .toList());
    assertThat(entries.get(0).getTitle()).isEqualTo(TEXTS.get(0));
    assertThat(entries.get(0).getLink()).isEqualTo("https://example.org/1?a&b");
    assertThat(html(entries.get(0)))
        .isEqualTo("The black <mark>cat</mark> &lt;b&gt;sat&lt;/b&gt; &amp; slept.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "black cat | 2",
        "\"black cat\" | 1",
        "“black cat” | 1",
        "„black cat“ slept | 1",
        "« black cat » | 1",
        "‘black cat’ | 1",
        "\"black cat | 1",
        "cat’s | 1",
        "5\" tail | 1",
        "OR not | 1",
        "Why? | 1",
        "black, cat? | 2",
        "(\"black cat\"), | 1",
        "'black cat' | 1",
        "‘cat’s 5’ | 1",
        "one \u200F | 1",
        "? | 1",
        "の「black cat」 | 0",
        "c?t | 0",
        "(cat = ^ \\ | 0",
        "\"\" one | 1"
      })
  void takesSearchTermsAsPeopleTypeThem(String terms, int hits) throws FeedException {
    assertThat(read(address(gateway, ATOM, terms, "")).getEntries()).hasSize(hits);
    HttpResponse<String> page = get(address(gateway, "text/html", terms, ""));
    assertThat(page.statusCode()).isEqualTo(303);
    assertThat(
            gateway
                .fcs()
                .get(page.headers().firstValue("Location").orElseThrow().replace("./?", ""))
                .count())
        .isEqualTo(hits);
  }

  @Test
  void givesAFeedOfAnySearchThatAcceptsOne() throws FeedException {
    assertThat(
            read(gateway.url() + "/fcs?query=cat+NOT+A&httpAccept=application/rss+xml")
                .getEntries())
        .hasSize(2);
    assertThat(
            read(gateway.url() + "/fcs?query=cat&startRecord=9&httpAccept=application/atom+xml")
                .getDescription())
        .isEqualTo("6 hits.");
    assertThat(gateway.fcs().get("httpAccept=application/atom+xml").diagnostics())
        .containsExactly("6");
  }

  @Test
  void neverSendsAnErrorAsAnEmptyFeed(@TempDir Path own) throws FeedException {
    for (String request :
        List.of(
            "query=",
            "query=(cat",
            "query=title=cat",
            "query=cat&maximumRecords=x",
            "query=cat&x-fcs-context=none")) {
      HttpResponse<String> response =
          get(gateway.url() + "/fcs?httpAccept=application/atom+xml&" + request);
      assertThat(response.statusCode()).as(request).isEqualTo(400);
      assertThat(response.body()).contains("diagnostic/");
    }
    try (TestGateway half =
        TestGateway.start(
            own,
            """
        backends:
          up: {type: sql, url: 'jdbc:sqlite:%s', table: t, text: text}
          down: {type: sru, url: 'http://127.0.0.1:%d/'}
        resources:
          - {pid: up, title: Up, languages: eng, backend: up}
          - {pid: down, title: Down, languages: eng, backend: down}
        """
                .formatted(folder.resolve("t.db"), Programs.freePort()))) {
      assertThat(get(address(half, RSS, "zebra", "")).statusCode()).isEqualTo(503);
      assertThat(read(address(half, ATOM, "cat", "")).getDescription())
          .startsWith("At least 6 hits.")
          .contains("\"Down\"");
      try (TestGateway second = second(half, own)) {
        Reply reply = second.fcs().search("cat");
        assertThat(reply.count() + " " + reply.precision()).isEqualTo("6 minimum");
      }
    }
  }

  private static TestGateway second(TestGateway first, Path own) {
    return TestGateway.start(
        own.resolve("second"),
        TestGateway.serving("type: opensearch\ndescription: " + first.url() + "/opensearch.xml"));
  }

  @Test
  void aSecondGatewayFindsEachHitOnce(@TempDir Path own) {
    try (TestGateway demo = TestGateway.demo(own);
        TestGateway second = second(demo, own);
        TestGateway repeating = second(gateway, own)) {
      for (int size : List.of(7, 1000)) {
        assertThat(second.fcs().allHits("the", size))
            .hasSizeGreaterThan(25)
            .isEqualTo(demo.fcs().allHits("the", 100));
      }
      for (int size : List.of(1, 2, 10)) {
        assertThat(repeating.fcs().allHits("cat", size))
            .isEqualTo(gateway.fcs().allHits("cat", 100));
      }
    }
  }

  @Test
  void keepsTheIdsOfHitsWhenOthersComeBeforeThemAndInASnapshot(@TempDir Path own)
      throws FeedException {
    TestDatabase database =
        Engine.SQLITE.create(own).texts("t", List.of("A dog.", "No. A cat. A cat.", "A cat."));
    List<List<String>> ids = new ArrayList<>();
    for (boolean snapshot : List.of(false, true)) {
      try (TestGateway served =
          database.serve(own, "table: t, text: text, link: 'https://example.org/{id}'", snapshot)) {
        ids.add(
            read(address(served, RSS, "cat", "")).getEntries().stream()
                .map(SyndEntry::getUri)
                .toList());
      }
      database.run("UPDATE t SET text = 'A cat.' WHERE id = 1");
    }
    assertThat(ids.get(1))
        .hasSize(4)
        .doesNotHaveDuplicates()
        .endsWith(ids.get(0).toArray(String[]::new));
  }
}
