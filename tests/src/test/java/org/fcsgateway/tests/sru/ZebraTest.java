package org.fcsgateway.tests.sru;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fcsgateway.tests.support.Described;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.treebank.HitCheck;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Slow
class ZebraTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1.1, 1", "1.2, 2"})
  void findsWhatBruteForceFindsInTheEnglishTreebank(String version, int seed) throws IOException {
    try (Zebra zebra = new Zebra(folder, Treebanks.texts("en"));
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving(
                    "type: sru\nschema: dc\ntext: description\nmatch: exact\nunit: record\ntimeout: 60s\nversion: "
                        + version
                        + "\nurl: "
                        + zebra.url()))) {
      assertThat(gateway.fcs().search("The").count())
          .isEqualTo(
              Treebanks.texts("en").stream()
                  .filter(Pattern.compile("\\bThe\\b").asPredicate())
                  .count());
      HitCheck.LETTERS.assertAgrees(gateway.fcs(), seed, List.of(Treebanks.file("en")));
    }
  }

  @Test
  void runsTheExampleAndNamesWhatTheServiceLacks() throws IOException {
    Path example = Needs.ROOT.resolve("examples/sru");
    try (Zebra zebra = new Zebra(folder, Files.readAllLines(example.resolve("sentences.txt")));
        TestGateway gateway =
            TestGateway.start(example.resolve("gateway.yaml"), Map.of("ZEBRA_URL", zebra.url()))) {
      Reply reply = gateway.fcs().search("river");
      assertThat(reply.hits()).containsExactly("Two maps of the [river] were found in the attic.");
      assertThat(reply.links()).containsExactly("https://example.org/2");
      assertThat(gateway.fcs().allHits("map* AND dc.title = 4", 5))
          .containsExactly("Readers may copy a [map] but not a letter.");
      assertThat(
              TestGateway.problems(
                  folder,
                  TestGateway.serving(
                      "type: sru\nschema: dc\nindexes: {who: dc.creator}\nurl: " + zebra.url())))
          .singleElement()
          .asString()
          .contains("gateway.yaml:5", "dc.creator");
    }
  }

  @Test
  void makesAResourceOfEachValueThatItsScanLists(@TempDir Path own) throws IOException {
    try (Zebra service = new Zebra(own, Collections.nCopies(130, "A lynx"));
        TestGateway divided =
            TestGateway.start(
                own,
                TestGateway.serving(
                        "type: sru\nschema: dc\ntext: description\nurl: " + service.url())
                    .replace("only}", "only, for-each: {field: dc.title, pid: 't-{dc.title}'}}"))) {
      Described described = new Described(divided.fcs());
      assertThat(described.pids().stream().skip(1))
          .hasSize(130)
          .startsWith("t-sentence%201", "t-sentence%202")
          .allSatisfy(pid -> assertThat(described.count("lynx", pid)).isEqualTo("1"));
    }
  }
}
