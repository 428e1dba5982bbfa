package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TreebankTest {
  @ParameterizedTest
  @CsvSource({
    "SQLITE, fulltext: sentence_fts, 10",
    "SQLITE, fulltext: none, 20",
    "POSTGRESQL, timeout: 30s, 30",
    "MARIADB, timeout: 30s, 40"
  })
  void findsWhatBruteForceFindsInEachCorpusAndInAll(
      Engine engine, String setting, int seed, @TempDir Path folder) {
    try (TestGateway gateway =
        TestGateway.start(
            folder, Treebanks.configuration(Treebanks.load(engine, folder), setting))) {
      String url = gateway.fcs().url();
      assertThat(gateway.fcs().search("The").count()).isEqualTo(121);
      for (String corpus : Treebanks.CORPORA) {
        Programs.tool(
            "check-hits",
            "--seed",
            seed + Treebanks.CORPORA.indexOf(corpus),
            "--context",
            corpus,
            url,
            Treebanks.file(corpus));
      }
      Programs.tool(
          "check-hits",
          "--seed",
          seed + 3,
          url,
          Treebanks.file("en"),
          Treebanks.file("de"),
          Treebanks.file("ru"));
    }
  }

  @ParameterizedTest
  @CsvSource({"SQLITE, 50", "POSTGRESQL, 60", "MARIADB, 70"})
  void findsTheTokenPatternsThatBruteForceFinds(Engine engine, int seed, @TempDir Path folder) {
    try (TestGateway gateway =
        TestGateway.start(
            folder, Treebanks.configuration(Treebanks.load(engine, folder), Treebanks.TOKENS))) {
      for (String corpus : Treebanks.CORPORA) {
        Programs.tool(
            "check-hits",
            "--advanced",
            "--seed",
            seed + Treebanks.CORPORA.indexOf(corpus),
            "--context",
            corpus,
            gateway.fcs().url(),
            Treebanks.file(corpus));
      }
    }
  }
}
