package org.fcsgateway.tests.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.tests.blacklab.BlackLab;
import org.fcsgateway.tests.cqp.Workbench;
import org.fcsgateway.tests.korp.KorpStandIn;
import org.fcsgateway.tests.nosketch.BonitoStandIn;
import org.fcsgateway.tests.spans.TestCorpus;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Seeded. Two sets of data differ only in their restricted records, so without a token no response
 * may tell them apart.
 */
@Slow
class TwinsTest {
  private static final List<String> CONTEXTS = List.of("", "delft", "closed");
  private static final List<WayIn> WAYS =
      Stream.of(
              WayIn.ALL.stream(),
              Stream.of(
                      "/frequencies?query=alibi&by=layer:text",
                      "/frequencies?query=*&by=layer:text&limit=3",
                      "/frequencies?query=zebra&limit=0",
                      "/frequencies?query=lynx&x-gateway-filter=speaker%3DAb*",
                      "/collocations?query=zebra&window=9",
                      "/collocations?query=%5B%5D&queryType=fcs",
                      "/export?query=alibi",
                      "/export?query=lynx&x-gateway-sample=3&format=jsonl")
                  .map(
                      address ->
                          new WayIn(address, address.split("\\?")[0], address.split("\\?")[1], "")),
              Stream.of(
                      "alibi",
                      "from",
                      "ali*&maximumRecords=0",
                      "lynx+NOT+alibi&x-term-drilldown=speaker",
                      "speaker%3DAb*",
                      "speaker%3D%3DAbner&maximumRecords=0",
                      "lynx&startRecord=4&maximumRecords=2",
                      "lynx&startRecord=400",
                      "zebra&maximumRecords=1",
                      "otter&maximumRecords=2",
                      "lynx")
                  .map(query -> new WayIn(query, "/fcs", "query=" + query, "")))
          .flatMap(ways -> ways)
          .toList();

  @TempDir Path folder;

  private TestGateway serve(String backend, String closed, String open) throws IOException {
    TestGateway gateway =
        TestGateway.start(
            Files.createTempDirectory(folder, "gateway"),
            Signer.TRUSTED.trustedIn(folder)
                + "endpoint: {access-log: false, public-url: 'https://example.org'}\nbackends:\n  talks:\n"
                + (backend + "\naudit: false").indent(4)
                + """
                resources:
                  - pid: all
                    title: All
                    languages: eng
                    backend: talks
                    resources:
                      - {pid: closed, title: Closed, filter: %s, restriction: authOnly}
                      - {pid: delft, title: Delft, filter: %s}
                """
                    .formatted(closed, open));
    Programs.await(
        "any snapshot is there",
        () ->
            !backend.contains("snapshot: true")
                || !gateway.gateway().federation().snapshotDates().isEmpty());
    return gateway;
  }

  /** The entitled search comes first, so that the cache has its answer. */
  private static void assertAlike(TestGateway one, TestGateway other, String what) {
    String token = Signer.TRUSTED.token(null);
    for (String context : CONTEXTS) {
      for (WayIn way : WAYS) {
        if (context.isEmpty()) {
          way.ask(one, context, token);
        }
        assertThat(way.ask(one, context, ""))
            .as("%s: %s in %s", what, way.name(), context)
            .isEqualTo(way.ask(other, context, ""))
            .doesNotContain("diagnostic/1/1<", "pid=\"closed\"");
      }
    }
    String secret = "/fcs?query=alibi";
    assertThat(Signer.get(one.url() + secret, token).hits()).as(what).isNotEmpty();
    assertThat(Signer.get(other.url() + secret, token).hits()).as(what).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void recordsThatAreLeftOutChangeNoResponse(Store store) throws IOException {
    Random random = new Random(store.ordinal());
    List<Talk> open = Talk.open(random, 16 + random.nextInt(10));
    List<Talk> closed = Talk.closed(random, 20 + random.nextInt(20));
    String with = store.load(folder, Stream.concat(open.stream(), closed.stream()).toList());
    String without = store.load(folder, open);
    List<String> modes = new ArrayList<>(List.of("snapshot: false", "snapshot: true"));
    if (store != Store.H2) {
      modes.add("match: backend");
    }
    for (String mode : modes) {
      for (String filter : List.of("{access: closed}", store.condition())) {
        // A low limit brings out what an estimate rests on.
        int limit = filter.startsWith("{") == random.nextBoolean() ? 3 + random.nextInt(6) : 10_000;
        String further =
            "\n%s\nunit: record\ncount-limit: %d\nindexes: {speaker: speaker}"
                .formatted(mode, limit);
        try (TestGateway one = serve(with + further, filter, "{town: Delft}");
            TestGateway other = serve(without + further, filter, "{town: Delft}")) {
          assertAlike(one, other, mode + " " + filter + " " + limit);
          assertThat(one.fcs().search("zebra").hits())
              .as("%s %s", mode, filter)
              .hasSize((int) open.stream().filter(talk -> talk.text().contains("zebra")).count());
        }
      }
    }
  }

  /** Gives the settings of a backend with the corpora {@code first} and {@code second}. */
  private interface Corpora {
    String host(String name, List<String> first, List<String> second) throws IOException;
  }

  private void assertCorporaAreKeptApart(Corpora corpora) throws IOException {
    Random random = new Random(7);
    List<String> open = Talk.open(random, 20).stream().map(Talk::text).toList();
    List<String> closed = Talk.closed(random, 20).stream().map(Talk::text).toList();
    List<String> harmless = Collections.nCopies(20, "nothing at all");
    try (TestGateway one =
            serve(corpora.host("one", open, closed), "{corpus: second}", "{corpus: first}");
        TestGateway other =
            serve(corpora.host("other", open, harmless), "{corpus: second}", "{corpus: first}")) {
      assertAlike(one, other, "corpora");
      assertThat(one.fcs().allHits("zebra", 3, "x-fcs-context", "delft"))
          .hasSize((int) open.stream().filter(text -> text.contains("zebra")).count());
    }
  }

  @Test
  void aClosedCorpusOfKorpChangesNoResponse() throws IOException {
    try (StandIn one = new StandIn(request -> {});
        StandIn other = new StandIn(request -> {})) {
      assertCorporaAreKeptApart(
          (name, first, second) -> {
            StandIn korp = name.equals("one") ? one : other;
            korp.behave(new KorpStandIn(Stream.concat(first.stream(), second.stream()).toList()));
            return "type: korp\ncorpus: [first, second]\nurl: " + korp.url();
          });
    }
  }

  @Test
  void aClosedCorpusOfNoSketchEngineChangesNoResponse() throws IOException {
    try (StandIn one = new StandIn(request -> {});
        StandIn other = new StandIn(request -> {})) {
      assertCorporaAreKeptApart(
          (name, first, second) -> {
            StandIn server = name.equals("one") ? one : other;
            BonitoStandIn bonito = new BonitoStandIn();
            server.behave(bonito);
            bonito.host(server, "first", TestCorpus.of(first));
            return bonito.host(server, "second", TestCorpus.of(second)) + "corpus: [first, second]";
          });
    }
  }

  @Test
  void aClosedCorpusOfCqpChangesNoResponse() throws IOException {
    assertCorporaAreKeptApart(
        (name, first, second) -> {
          Path own = folder.resolve(name);
          Workbench.encode(own, "first", "utf8", Workbench.vertical(first));
          Workbench.encode(own, "second", "utf8", Workbench.vertical(second));
          return "type: cqp\ncorpus: [first, second]\nregistry: " + own.resolve("registry");
        });
  }

  /** Its one server has each corpus under one name, so the twins share the open one. */
  @Test
  void aClosedCorpusOfBlackLabChangesNoResponse() throws IOException {
    Random random = new Random(8);
    Function<List<Talk>, TestCorpus> corpus =
        talks -> TestCorpus.of(talks.stream().map(Talk::text).toList());
    BlackLab.host(4, "twinopen", corpus.apply(Talk.open(random, 20)));
    BlackLab.host(4, "twinone", corpus.apply(Talk.closed(random, 20)));
    String settings = BlackLab.host(4, "twinother", corpus.apply(Talk.open(random, 5)));
    try (TestGateway one =
            serve(
                settings + "corpus: [twinone, twinopen]",
                "{corpus: twinone}",
                "{corpus: twinopen}");
        TestGateway other =
            serve(
                settings + "corpus: [twinother, twinopen]",
                "{corpus: twinother}",
                "{corpus: twinopen}")) {
      assertAlike(one, other, "corpora");
    }
  }
}
