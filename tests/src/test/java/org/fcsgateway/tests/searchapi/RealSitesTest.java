package org.fcsgateway.tests.searchapi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Sentences;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.treebank.HitCheck;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From {@code init} to the right hits, on the real software. */
@Slow
class RealSitesTest {
  @TempDir Path folder;
  private Path corpus;

  /** The first sentences of the English treebank that the gateway takes for one sentence each. */
  private List<String> sentences(int most) throws IOException {
    Function<String, String> text =
        block -> Characters.squeeze(block.replaceFirst("(?s).*?# text = ([^\n]*).*", "$1"));
    List<String> blocks =
        Stream.of(Files.readString(Treebanks.file("en")).split("\n\n"))
            .filter(block -> block.contains("# text = "))
            .filter(block -> Sentences.of(text.apply(block)).size() == 1)
            .limit(most)
            .toList();
    corpus =
        Files.writeString(folder.resolve("corpus.conllu"), String.join("\n\n", blocks) + "\n\n");
    return blocks.stream().map(text).toList();
  }

  /** Serves what {@code init} writes as it is, and gives that. */
  private String assertServesFromInit(String address, String preset) throws IOException {
    Path file = folder.resolve("gateway.yaml");
    assertThat(Commands.run("init", address, "-o", file)).isZero();
    assertThat(Files.readString(file)).contains("preset: " + preset, "snapshot: true");
    try (TestGateway gateway = TestGateway.start(file, Map.of())) {
      gateway.fcs().awaitSnapshot();
      for (int seed = 1; seed <= 2; seed++) {
        HitCheck.LETTERS.assertAgrees(gateway.fcs(), seed, List.of(corpus));
      }
      Reply reply = gateway.fcs().search("Bush");
      assertThat(Client.send(HttpRequest.newBuilder(URI.create(reply.links().get(0)))).statusCode())
          .isIn(200, 301, 302);
    }
    assertThat(Commands.run("check", file)).isZero();
    return Files.readString(file)
        .replace("    snapshot: true\n", "    timeout: 60s\n    audit: false\n");
  }

  private static List<String> with(String word, List<String> texts) {
    return texts.stream().filter(Pattern.compile("\\b" + word + "\\b").asPredicate()).toList();
  }

  private List<String> unmarked(String yaml, String query, Object... parameters) {
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      return gateway.fcs().allHits(query, 100, parameters).stream()
          .map(hit -> hit.replaceAll("(?i)\\[(" + query + ")]", "$1"))
          .toList();
    }
  }

  @Test
  void servesWordpress() throws IOException {
    List<String> texts = sentences(1000);
    try (RealSites.Site site = RealSites.wordpress(folder.resolve("site"), texts)) {
      String live = assertServesFromInit(site.url(), "wordpress");
      assertThat(unmarked(live, "Bush")).isEqualTo(with("Bush", texts));
      assertThat(unmarked(live.replace("audit: false", "match: backend"), "Bush"))
          .containsAll(with("Bush", texts));
      String shelved = live + "    resources: [{pid: odd, title: Odd, filter: {categories: 2}}]\n";
      assertThat(unmarked(shelved, "the", "x-fcs-context", "odd"))
          .isEqualTo(
              with(
                  "the",
                  IntStream.range(0, texts.size())
                      .filter(i -> i % 2 == 1)
                      .mapToObj(texts::get)
                      .toList()));
    }
  }

  @Test
  void servesMediawiki() throws IOException {
    List<String> texts = sentences(250);
    try (RealSites.Site site = RealSites.mediawiki(folder.resolve("site"), texts)) {
      String live = assertServesFromInit(site.url() + "/index.php?title=Note_1", "mediawiki");
      assertThat(unmarked(live.replace("audit: false", "match: backend"), "Bush"))
          .containsAll(with("Bush", texts));
    }
  }

  @Test
  void servesDatasette() throws IOException {
    List<String> texts = sentences(2000);
    try (RealSites.Site site = RealSites.datasette(folder.resolve("site"), texts)) {
      String live = assertServesFromInit(site.url(), "datasette");
      assertThat(live).contains("url: " + site.url() + "/archive/letters");
      try (TestGateway gateway = TestGateway.start(folder, live)) {
        HitCheck.TEXT.assertAgrees(gateway.fcs(), 1, List.of(corpus));
      }
    }
  }
}
