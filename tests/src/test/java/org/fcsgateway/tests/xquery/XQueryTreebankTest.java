package org.fcsgateway.tests.xquery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.treebank.HitCheck;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds exact hits against brute force, on the treebanks. */
@Slow
class XQueryTreebankTest {
  /** Of each treebank. A live search reads them all for each page. */
  private static final int SENTENCES = 100;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void findsWhatBruteForceFindsLiveAndFromASnapshot(XmlDatabase server) throws IOException {
    Map<String, String> documents = new HashMap<>();
    List<Path> files = new ArrayList<>();
    for (String corpus : Treebanks.CORPORA) {
      documents.putAll(
          XmlDatabase.paragraphs(corpus, Treebanks.texts(corpus).subList(0, SENTENCES), 40));
      List<String> sentences =
          Stream.of(Files.readString(Treebanks.file(corpus)).split("\n\n"))
              .limit(SENTENCES)
              .toList();
      files.add(
          Files.writeString(
              folder.resolve(Treebanks.file(corpus).getFileName()),
              String.join("\n\n", sentences) + "\n\n"));
    }
    String settings =
        server.settings(server.load("sentences", false, documents))
            + "text: //tei:p\nunit: record\naudit: false\n";
    try (TestGateway live = TestGateway.start(folder, TestGateway.serving(settings));
        TestGateway kept =
            TestGateway.start(folder, TestGateway.serving(settings + "snapshot: true"))) {
      kept.fcs().awaitSnapshot();
      for (TestGateway gateway : List.of(live, kept)) {
        assertThat(gateway.fcs().search("The").snapshotDate().isPresent())
            .isEqualTo(gateway.equals(kept));
        HitCheck.TEXT.assertAgrees(gateway.fcs(), 1 + server.ordinal(), files);
      }
      assertThat(kept.fcs().allHits("in", 50)).isEqualTo(live.fcs().allHits("in", 50));
    }
  }
}
