package org.fcsgateway.tests.cqp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.QuantifiedQueries;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.treebank.HitCheck;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The treebanks in a real Corpus Workbench, against brute force and against the gateway's own
 * matcher.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Slow
class RealTreebankTest {

  private TestGateway gateway;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    Workbench.cqp();
    StringBuilder resources = new StringBuilder("resources:\n");
    for (String name : Treebanks.CORPORA) {
      Workbench.encode(folder, name, "utf8", Workbench.verticalOf(Workbench.sentences(name)));
      resources.append(
          "  - {pid: 'cqp:%s', title: T, languages: eng, backend: cqp, filter: {corpus: %s}}\n"
              .formatted(name, name));
    }
    gateway =
        TestGateway.start(
            folder,
            "backends:\n  cqp:\n"
                + ("type: cqp\nregistry: registry\ntimeout: 60s\ncorpus: "
                        + Treebanks.CORPORA
                        + "\n"
                        + Workbench.LAYERS)
                    .indent(4)
                + resources);
  }

  @AfterAll
  void stop() {
    if (gateway != null) {
      gateway.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"en, 1", "de, 2", "ru, 3"})
  void findsWhatBruteForceFinds(String name, int seed) {
    for (HitCheck check : List.of(HitCheck.TOKENS, HitCheck.PATTERNS)) {
      check.assertAgrees(gateway.fcs(), seed, name, "cqp:" + name);
    }
  }

  @Test
  void findsWhatSqlFindsForQueriesWithQuantifiersAndFlags(@TempDir Path folder) {
    QuantifiedQueries.assertSameHitsAsSql(gateway, folder);
  }
}
