package org.fcsgateway.tests.spans;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.QuantifiedQueries;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.fcsgateway.tests.treebank.HitCheck;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What holds for each engine that proposes sentences of tokens. Its own texts are model-written.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class SpanEngineContract {
  protected static final String LAYERS = "layers: {text: word, lemma: lemma, pos: pos}\n";

  protected Path folder;

  /** Has the engine index a corpus, and gives the settings {@code type} and {@code url}. */
  protected abstract String host(String name, TestCorpus corpus) throws Exception;

  /** What the engine calls a document's field. */
  protected abstract String field(String name);

  /** A filter in the engine's own language, for the years 1995 to 1999. */
  protected abstract String lateNineties();

  /** Whether the engine can be asked for spans that lie outside others. */
  protected boolean negatesSpans() {
    return true;
  }

  @BeforeEach
  void takeFolder(@TempDir Path own) {
    folder = own;
  }

  protected TestGateway serve(String name, TestCorpus corpus, String further) throws Exception {
    return TestGateway.start(
        folder,
        TestGateway.serving(
            host(name, corpus)
                + "corpus: "
                + name
                + "\naudit: false\ntimeout: 60s\n"
                + LAYERS
                + further));
  }

  protected static Reply fcsQl(TestGateway gateway, String query, Object... parameters) {
    return gateway
        .fcs()
        .search(
            query, Stream.concat(Stream.of("queryType", "fcs"), Stream.of(parameters)).toArray());
  }

  protected void assertFindsInTheTreebanksWhatBruteForceAndSqlFind() throws Exception {
    String settings = "";
    StringBuilder resources = new StringBuilder("resources:\n");
    for (String name : Treebanks.CORPORA) {
      settings = host(name, TestCorpus.treebank(name));
      resources.append(
          "  - {pid: 'ud:%1$s', title: T, languages: eng, backend: ud, filter: {corpus: %1$s}}\n"
              .formatted(name));
    }
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            "backends:\n  ud:\n"
                + (settings
                        + "audit: false\ntimeout: 60s\ncorpus: "
                        + Treebanks.CORPORA
                        + "\n"
                        + LAYERS)
                    .indent(4)
                + resources)) {
      for (String name : Treebanks.CORPORA) {
        for (HitCheck check : List.of(HitCheck.TOKENS, HitCheck.PATTERNS)) {
          check.assertAgrees(
              gateway.fcs(), 1 + Treebanks.CORPORA.indexOf(name), name, "ud:" + name);
        }
      }
      QuantifiedQueries.assertSameHitsAsSql(gateway, folder);
      Audits.assertPasses(gateway, 1);
    }
  }

  @Test
  void losesNoHitAndCountsExactlyOrSaysSoForRandomQueries() throws Exception {
    assertThat(searchAtRandom("random", 0, 300)).isGreaterThan(20);
  }

  @Test
  void makesAResourceOfEachValueThatItsPartHas() throws Exception {
    DividedCorpus.assertIsDivided(
        folder, host("divided", DividedCorpus.CORPUS), lateNineties(), this::field);
  }

  @Test
  void repeatsNoHitOfRandomlyNestedSentences() throws Exception {
    searchAtRandom("tangled", 3, 120);
  }

  /**
   * A low {@code count-limit} leaves the engine's count as the only way to an exact one. Gives how
   * many of those there were.
   */
  private int searchAtRandom(String name, int depth, int queries) throws Exception {
    RandomQueries random = new RandomQueries(new Random(Long.getLong("seed", 7)));
    TestCorpus corpus = random.corpus(depth);
    try (TestGateway gateway = serve(name, corpus, "count-limit: 1\nindexes: {lemma: lemma}")) {
      return BruteForce.compare(gateway, corpus, random, queries);
    }
  }

  private static TestCorpus genres() {
    return new TestCorpus(
        List.of(
            TestCorpus.document(
                "d1", "news", 2001, Collections.nCopies(210, "The lynx¦lynx¦NOUN naps")),
            TestCorpus.document(
                "d2", "web news", 2002, List.of("A lynx¦lynx¦NOUN meets a lynx¦lynx¦NOUN")),
            TestCorpus.document("d3", "News", 2003, List.of("One lynx¦lynx¦NOUN", "No cat")),
            TestCorpus.document(
                "d4", "a \"blog\" (old)", 2004, Collections.nCopies(220, "My lynx¦lynx¦NOUN"))));
  }

  @Test
  void filtersByWholeValuesWithTheirCase() throws Exception {
    String yaml =
        TestGateway.serving(host("genres", genres()) + "corpus: genres\ncount-limit: 5\n" + LAYERS)
            + """
          - {pid: 'g:news', title: T, languages: eng, backend: only, filter: {GENRE: news}}
          - {pid: 'g:blog', title: T, languages: eng, backend: only, filter: {GENRE: 'a "blog" (old)'}}
          - {pid: 'g:late', title: T, languages: eng, backend: only, filter: {YEAR: [2003, 2004]}}
        """
                .replace("GENRE", field("genre"))
                .replace("YEAR", field("year"));
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      assertThat(gateway.fcs().allHits("lynx", 100, "x-fcs-context", "g:news"))
          .hasSize(210)
          .containsOnly("The [lynx] naps");
      Reply news = gateway.fcs().search("lynx", "x-fcs-context", "g:news", "maximumRecords", 1);
      assertThat(news.count() == 210 || !news.precision().equals("exact"))
          .as(news.toString())
          .isTrue();
      Reply blog = gateway.fcs().search("lynx", "x-fcs-context", "g:blog", "maximumRecords", 1);
      assertThat(blog.count() + " " + blog.precision()).isEqualTo("220 exact");
      assertThat(gateway.fcs().allHits("lynx", 500, "x-fcs-context", "g:blog,g:late")).hasSize(221);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      m:old,m:news       ; d1 d2 d3 d4 d5 d9
      m:old-web,m:news   ; d1 d3 d5
      m:old-web,m:blog   ; d3 d8
      m:old,m:blog,m:dash ; d1 d2 d3 d4 d8 d9 da
      """)
  void findsEachHitOnceUnderAMixOfClausesAndValues(String context, String documents)
      throws Exception {
    List<String> sentences = List.of("A lynx");
    TestCorpus corpus =
        new TestCorpus(
            List.of(
                TestCorpus.document("d1", "news", 1996, sentences),
                TestCorpus.document("d2", "News", 1997, sentences),
                TestCorpus.document("d3", "web news", 1998, sentences),
                TestCorpus.document("d4", "poem", 1999, sentences),
                TestCorpus.document("d5", "news", 2005, sentences),
                TestCorpus.document("d6", "web news", 2006, sentences),
                TestCorpus.document("d7", "News", 2007, sentences),
                TestCorpus.document("d8", "blog", 2008, sentences),
                TestCorpus.document("d9", "", 1995, sentences),
                TestCorpus.document("da", "--", 2009, sentences),
                TestCorpus.document("db", "", 2010, sentences)));
    String yaml =
        TestGateway.serving(
                host("mixed", corpus)
                    + "corpus: mixed\npage-size: 6\nlink: 'https://example.org/{%s}'"
                        .formatted(field("id")))
            + """
          - pid: 'm:old'
            title: T
            languages: eng
            backend: only
            filter: 'YEARS'
            resources: [{pid: 'm:old-web', title: T, filter: {GENRE: web news}}]
          - {pid: 'm:news', title: T, languages: eng, backend: only, filter: {GENRE: news}}
          - {pid: 'm:blog', title: T, languages: eng, backend: only, filter: {GENRE: blog}}
          - {pid: 'm:dash', title: T, languages: eng, backend: only, filter: {GENRE: '--'}}
        """
                .replace("GENRE", field("genre"))
                .replace("YEARS", lateNineties());
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      Reply reply = gateway.fcs().search("lynx", "x-fcs-context", context);
      assertThat(reply.diagnostics()).isEmpty();
      assertThat(reply.links())
          .map(link -> link.substring(link.lastIndexOf('/') + 1))
          .containsExactly(documents.split(" "));
      assertThat(reply.count() + " " + reply.precision())
          .isEqualTo(reply.links().size() + " exact");
    }
  }

  @Test
  void searchesLinksAndCountsByTheMetadata() throws Exception {
    try (TestGateway gateway =
        serve(
            "genres",
            genres(),
            "link: 'https://example.org/{%s}'\nindexes: {genre: %s, year: %s}"
                .formatted(field("id"), field("genre"), field("year")))) {
      assertThat(gateway.fcs().search("lynx AND genre == \"web news\"").links())
          .containsExactly("https://example.org/d2");
      assertThat(gateway.fcs().allHits("lynx AND genre = news", 500)).hasSize(211);
      assertThat(gateway.fcs().allHits("year > 2001 AND year < 2004", 500)).hasSize(3);
      assertThat(gateway.fcs().allHits("cat OR year == 2002", 500)).hasSize(2);
      assertThat(gateway.fcs().allHits("lynx NOT genre = news", 500)).hasSize(221);
      assertThat(gateway.fcs().allHits("lynx AND genre = poem", 500)).isEmpty();
      assertThat(fcsQl(gateway, "[pos='NOUN']", "x-term-drilldown", "genre").facet())
          .containsExactly("a \"blog\" (old) 220", "news 210", "web news 2", "News 1");
    }
  }

  @Test
  void showsEachLayerThoughValuesHaveSlashesAndSpaces() throws Exception {
    try (TestGateway gateway =
        serve(
            "slashes",
            TestCorpus.of(List.of("and/or¦a/b¦CCONJ /¦/¦SYM New_York¦New_York¦PROPN")),
            "")) {
      Reply reply = fcsQl(gateway, "[lemma='/']");
      assertThat(reply.hits()).containsExactly("and/or [/] New York");
      assertThat(reply.xml().all("Span").stream().map(Xml::text))
          .containsExactly(
              "and/or", "/", "New York", "a/b", "/", "New York", "CCONJ", "SYM", "PROPN");
    }
  }

  @Test
  void findsTheEndOfALongSentence() throws Exception {
    String filler = "word ".repeat(530);
    try (TestGateway gateway =
        serve(
            "long",
            TestCorpus.of(
                List.of("start " + filler + "end", "start " + "word ".repeat(198) + "end", "next")),
            "")) {
      assertThat(gateway.fcs().allHits("'start' []* 'end'", 5, "queryType", "fcs"))
          .containsExactly("[start " + filler + "end]", "[start " + "word ".repeat(198) + "end]");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 1000})
  void findsEachMatchOnceInTheOutermostOfNestedSentences(int pageSize) throws Exception {
    TestCorpus corpus =
        new TestCorpus(
            List.of(
                TestCorpus.document(
                    "d1",
                    "news",
                    2001,
                    List.of(
                        "hij zei « kom hier » en ging",
                        "« « « kom » dan » toch » maar",
                        "zij riep « kom » « kom » « nu « kom » »",
                        "« kom gauw »")),
                TestCorpus.document("d2", "news", 2001, List.of("ik kom")),
                TestCorpus.document("d3", "news", 2001, List.of("ik kom"))));
    try (TestGateway gateway = serve("nested", corpus, "page-size: " + pageSize)) {
      assertThat(gateway.fcs().allHits("[text='kom']", 2, "queryType", "fcs"))
          .containsExactly(
              "hij zei [kom] hier en ging",
              "[kom] dan toch maar",
              "zij riep [kom] kom nu kom",
              "zij riep kom [kom] nu kom",
              "zij riep kom kom nu [kom]",
              "[kom] gauw",
              "ik [kom]",
              "ik [kom]");
      Reply matches = fcsQl(gateway, "[text='kom']");
      assertThat(matches.count() + " " + matches.precision()).isEqualTo("8 exact");
      assertThat(matches.diagnostics()).isEmpty();
      Reply sentences = gateway.fcs().search("kom");
      assertThat(sentences.count() + " " + sentences.precision()).isEqualTo("6 exact");
      assertThat(sentences.hits()).hasSize(6).contains("zij riep [kom] [kom] nu [kom]");
      assertThat(gateway.fcs().allHits("\"zei kom\"", 2))
          .containsExactly("hij [zei kom] hier en ging");
      assertThat(gateway.fcs().allHits("hier NOT hij", 2)).isEmpty();
    }
  }

  @Test
  void doesNotTakeANestedTokenForOneOutsideSentences() throws Exception {
    try (TestGateway gateway =
        serve("balanced", TestCorpus.of(List.of("- Kop", "hij zei « kom »")), "")) {
      Reply reply = fcsQl(gateway, "[]");
      assertThat(reply.hits()).hasSize(negatesSpans() ? 4 : 3);
      assertThat(reply.diagnostics()).isEqualTo(negatesSpans() ? List.of() : List.of("59"));
    }
  }

  @Test
  void takesNoCountOfNestedSentencesFromTheEngine() throws Exception {
    TestCorpus corpus = TestCorpus.of(Collections.nCopies(250, "hij zei « kom »"));
    try (TestGateway gateway = serve("quoted", corpus, "page-size: 99")) {
      assertThat(
              List.of(
                  gateway.fcs().search("kom"),
                  gateway.fcs().search("kom", "startRecord", 241),
                  fcsQl(gateway, "[text='kom']"),
                  fcsQl(gateway, "[]")))
          .map(reply -> reply.count() + " " + reply.precision())
          .containsExactly("250 exact", "250 exact", "250 exact", "750 exact");
    }
  }

  @Test
  void findsTokensOutsideSentencesOrSaysThatItCannot() throws Exception {
    try (TestGateway gateway =
        serve("headed", TestCorpus.of(List.of("- Red lynx", "A red lynx", "An otter")), "")) {
      Reply reply = gateway.fcs().search("lynx");
      assertThat(reply.diagnostics()).isEqualTo(negatesSpans() ? List.of() : List.of("59"));
      assertThat(reply.hits())
          .isEqualTo(
              List.of("A red [lynx]", "Red [lynx] A red lynx An otter")
                  .subList(0, negatesSpans() ? 2 : 1));
      assertThat(fcsQl(gateway, "'lynx' 'A'").hits()).isEmpty();
      assertThat(gateway.fcs().search("lynx AND Red").diagnostics()).containsExactly("59");
      assertThat(gateway.fcs().allHits("otter NOT lynx", 5)).containsExactly("An [otter]");
    }
  }

  @Test
  void showsWindowsWhereACorpusHasNoSentences() throws Exception {
    try (TestGateway gateway =
        serve(
            "plain",
            TestCorpus.of(List.of("- a lynx and a Lynx " + "z ".repeat(12) + "lynx")),
            "")) {
      assertThat(gateway.fcs().allHits("lynx", 1))
          .containsExactly("a [lynx] and a Lynx z z z z z z z", "z z z z z z z z z z [lynx]");
      assertThat(gateway.fcs().allHits("\"a lynx\" OR \"a l*\"", 1)).hasSize(1);
      assertThat(fcsQl(gateway, "'a' 'LYNX'/c").count()).isEqualTo(2);
      assertThat(fcsQl(gateway, "'a' []+ 'z'").diagnostics()).containsExactly("fcs/11");
      assertThat(gateway.fcs().search("lynx AND a").diagnostics()).containsExactly("48");
      assertThat(Audits.run(gateway, 1).faults()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      corpus: genre                                    ; there is no corpus "genre"
      corpus: genres, sentence: p                      ; no structural attribute "p"
      corpus: genres, layers: {text: word, lemma: lema} ; Did you mean "lemma"?
      corpus: genres, indexes: {genre: kind}           ; no structural attribute "kind"
      corpus: genres, match: backend                   ; overlapping spans
      corpus: genres, format: xml                      ; tokens have no markup
      """)
  void refusesWhatTheEngineWouldSilentlyNotFind(String settings, String complaint)
      throws Exception {
    assertThat(
            TestGateway.problems(
                folder,
                TestGateway.serving(
                    "{" + host("genres", genres()).replace("\n", ", ") + settings + "}")))
        .singleElement()
        .asString()
        .contains(complaint)
        .doesNotContain("registry");
  }

  @Test
  void initWritesAFileThatServesAsItIs() throws Exception {
    String url = host("genres", genres()).replaceFirst("(?s).*url: (\\S+).*", "$1");
    Path file = folder.resolve("gateway.yaml");
    Programs.gateway(folder, "init", url, "--choose", "genres");
    try (TestGateway gateway = TestGateway.start(file, Map.of())) {
      assertThat(fcsQl(gateway, "'One' [lemma='lynx' & pos='NOUN']").hits())
          .as(Files.readString(file))
          .containsExactly("[One lynx]");
    }
  }
}
