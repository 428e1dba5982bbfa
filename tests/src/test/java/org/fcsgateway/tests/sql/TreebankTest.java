package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.treebank.HitCheck;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Slow
class TreebankTest {
  @ParameterizedTest
  @CsvSource({
    "SQLITE, false, 10",
    "SQLITE, true, 20",
    "POSTGRESQL, false, 30",
    "POSTGRESQL, true, 35",
    "MARIADB, false, 40",
    "MARIADB, true, 45"
  })
  void findsWhatBruteForceFindsInEachCorpusAndInAll(
      Engine engine, boolean snapshot, int seed, @TempDir Path folder) {
    try (TestGateway gateway = Treebanks.serve(engine, folder, "timeout: 30s", snapshot)) {
      assertThat(gateway.fcs().search("The").count()).isEqualTo(Treebanks.count("The"));
      for (String corpus : Treebanks.CORPORA) {
        HitCheck.TEXT.assertAgrees(
            gateway.fcs(), seed + Treebanks.CORPORA.indexOf(corpus), corpus, corpus);
      }
      HitCheck.TEXT.assertAgrees(gateway.fcs(), seed + 3, Treebanks.files());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SQLITE, false, 50",
    "SQLITE, true, 55",
    "POSTGRESQL, false, 60",
    "POSTGRESQL, true, 65",
    "MARIADB, false, 70",
    "MARIADB, true, 75"
  })
  void findsTheTokenPatternsThatBruteForceFinds(
      Engine engine, boolean snapshot, int seed, @TempDir Path folder) {
    try (TestGateway gateway = Treebanks.serve(engine, folder, Treebanks.TOKENS, snapshot)) {
      for (String corpus : Treebanks.CORPORA) {
        HitCheck.PATTERNS.assertAgrees(
            gateway.fcs(), seed + Treebanks.CORPORA.indexOf(corpus), corpus, corpus);
      }
    }
  }
}
