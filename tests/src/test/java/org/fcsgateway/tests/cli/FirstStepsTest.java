package org.fcsgateway.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.tests.korp.KorpLines;
import org.fcsgateway.tests.korp.KorpStandIn;
import org.fcsgateway.tests.opensearch.FeedServer;
import org.fcsgateway.tests.solr.Solr;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.sru.Zebra;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * From a backend to an endpoint with the release archive: init, check, serve and search, with no
 * edit.
 */
@Slow
class FirstStepsTest {
  @TempDir Path folder;
  private Installation gateway;

  @BeforeEach
  void unpack() throws IOException {
    gateway = Installation.in(folder.resolve("work"));
  }

  private void assertServes(String address, String query, long hits, String... options)
      throws IOException {
    assertThat(gateway.run(Stream.concat(Stream.of("init", address), Stream.of(options)).toArray()))
        .contains("Wrote gateway.yaml");
    assertThat(gateway.configuration().lines().filter(line -> !line.startsWith("#")))
        .hasSizeLessThanOrEqualTo(15);
    assertThat(gateway.run("check", "gateway.yaml")).containsPattern("ok +resource");
    try (Installation.Server server = gateway.serve("serve", "gateway.yaml")) {
      assertThat(server.fcs().allHits(query, 50)).hasSize((int) hits);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SQLITE", "POSTGRESQL", "MARIADB"})
  void findsTheTextsTheIndexAndTheTokensInADatabase(Engine engine) throws IOException {
    TestDatabase database = Treebanks.load(engine, folder);
    gateway.environment().put("BACKEND_PASSWORD", database.password());
    assertServes(
        engine == Engine.SQLITE
            ? folder.resolve("treebanks.db").toString()
            : database.url() + "?user=" + database.user() + "&password=" + database.password(),
        "The",
        Treebanks.count("The"));
    assertThat(gateway.configuration())
        .contains(
            "table: sentence\n",
            "unit: record",
            "FILL IN",
            "layers: {text: word, lemma: lemma, pos: pos}",
            "--choose: document.")
        .doesNotContain("sesame");
    assertThat(gateway.run("search", "gateway.yaml", "[pos='ADJ'] [lemma='cat']", "--explain"))
        .contains("native query", "SELECT", "native answer", "stylesheet: ", " hit");
  }

  @Test
  void findsZebrasSchemaAndIndexes() throws IOException {
    try (Zebra zebra = new Zebra(folder, AdapterContract.SENTENCES)) {
      assertServes(
          zebra.url() + "?operation=explain&version=1.2", "heron AND dc.title = Sentence", 20);
      assertThat(gateway.run("search", "gateway.yaml", "n7", "--explain"))
          .contains("query=%22n7%22", "<zs:numberOfRecords>1<", "Entry [n7] names");
    }
  }

  @Test
  void findsKiwixFromItsFrontPage() throws IOException {
    try (FeedServer kiwix =
        FeedServer.kiwix(
            folder, AdapterContract.SENTENCES.stream().map("In the "::concat).toList())) {
      assertServes(kiwix.url(), "heron", 20);
    }
  }

  @Test
  void findsOmega() throws IOException {
    try (FeedServer omega =
        FeedServer.omega(
            folder, AdapterContract.SENTENCES.stream().map("In the "::concat).toList())) {
      assertServes(omega.url(), "heron", 20);
    }
  }

  @Test
  void findsSolrsCollectionAndTextField() throws IOException {
    Solr.load(Map.of("en", AdapterContract.SENTENCES));
    // Other tests add collections to the same cluster.
    assertServes(
        Solr.nodes().get(0).replace("/" + Solr.TEXTS, ""), "heron", 20, "--choose", Solr.TEXTS);
  }

  @Test
  void findsKorpsCorpora() throws IOException {
    try (StandIn korp = new StandIn(new KorpStandIn(AdapterContract.SENTENCES))) {
      assertServes(korp.url(), "heron", 20);
      assertThat(gateway.configuration()).contains("corpus: [FIRST, SECOND]", "lemma: lemma");
    }
  }

  @Test
  void takesForSetsOnlyTheAttributesWhoseValuesMostlyAre() throws IOException {
    try (StandIn korp =
        new StandIn(
            KorpLines.of(
                "Rain=|rain|=NOUN, fell=|fall|fell|=VERB, |x|=|=|x|, on=|on|=ADP, Le Mans=|Le Mans|=PROPN"))) {
      gateway.run("init", korp.url());
      assertThat(gateway.configuration()).contains("sets: [lemma]");
    }
  }

  @Test
  void findsAnFcsEndpointSuchAsTheArchivesOwnDemo() throws IOException {
    try (Installation.Server demo = Installation.in(folder).serve("demo")) {
      assertServes(demo.fcs().url() + "/legacy", "cat", 23);
    }
  }

  @Test
  void offersACorpusWithoutSentences() throws IOException {
    TestGateway.write(
        gateway.folder().resolve("registry/verse"),
        "ID verse\nHOME /data\nATTRIBUTE word\nSTRUCTURE stanza\n");
    gateway.run("init", "registry");
    assertThat(gateway.configuration()).contains("corpus: [verse]", "window of tokens", "stanza");
  }

  @Test
  void readsACwbRegistry() throws IOException {
    TestGateway.write(
        gateway.folder().resolve("registry/news"),
        "ID news\nHOME /data\nATTRIBUTE word\nATTRIBUTE lemma\nSTRUCTURE sentence\nSTRUCTURE text_id # [annotations]\n");
    gateway.run("init", "registry");
    assertThat(gateway.configuration())
        .contains(
            "type: cqp\n    registry: registry\n    corpus: [news]\n    layers: {text: word, lemma: lemma}\n    sentence: sentence\n",
            "text_id");
  }

  @Test
  void overwritesNothingAndSaysWhyAnAddressIsOfNoUse() throws IOException {
    assertThat(gateway.attempt("init", "http://127.0.0.1:" + Programs.freePort()))
        .extracting(Programs.Run::output)
        .asString()
        .contains("does not answer");
    assertThat(gateway.attempt("init", "missing.db").output())
        .contains("No backend was recognised");
    TestGateway.write(gateway.folder().resolve("gateway.yaml"), "mine");
    assertThat(gateway.attempt("init", "missing.db"))
        .isEqualTo(
            new Programs.Run(
                1,
                "gateway.yaml exists already, and is left as it is. Name another file with --output.\n"));
    assertThat(gateway.configuration()).isEqualTo("mine");
  }

  @Test
  void checkFailsAResourceWithoutText() {
    TestDatabase database =
        Engine.SQLITE.create(folder).texts("t", List.of("The cat sleeps in the sun."));
    TestGateway.write(
        gateway.folder().resolve("gateway.yaml"),
        database.configuration("table: t, text: text")
            + "    resources: [{pid: none, title: None, filter: {id: 9}}]\n");
    Programs.Run run = gateway.attempt("check", "gateway.yaml");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.output())
        .containsPattern("FAILED +resource none +holds no text")
        .doesNotContain("could be better");
  }
}
