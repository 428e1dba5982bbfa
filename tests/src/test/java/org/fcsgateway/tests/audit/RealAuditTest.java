package org.fcsgateway.tests.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fcsgateway.server.reading.ReadingReport;
import org.fcsgateway.tests.solr.Solr;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.sru.Zebra;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The audit must not fail a sound backend, whatever the seed. */
@Slow
class RealAuditTest {
  private static final int SEEDS = 10;

  @TempDir Path folder;

  private void assertPasses(String yaml) {
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      Audits.assertPasses(gateway, SEEDS);
    }
  }

  @Test
  void passesPostgresql() {
    assertPasses(
        Treebanks.configuration(
            Treebanks.load(Engine.POSTGRESQL, folder), Treebanks.TOKENS + ", audit: false"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sentence", "document"})
  void findsNothingMisreadInTheTreebanks(String table) {
    TestDatabase database = Treebanks.load(Engine.SQLITE, folder);
    for (String corpus : Treebanks.CORPORA) {
      try (TestGateway gateway =
          database.serve(
              folder,
              "audit: false, text: text, table: " + table,
              "    filter: {corpus: " + corpus + "}\n",
              false)) {
        assertThat(Audits.run(gateway, 1).reading().get().warnings()).as(corpus).isEmpty();
        assertThat(
                ReadingReport.ofFirstRecords(
                        gateway.gateway().federation().backends().iterator().next())
                    .warnings())
            .as(corpus)
            .isEmpty();
      }
    }
  }

  @Test
  void passesZebra() throws IOException {
    List<String> texts = new ArrayList<>();
    for (String corpus : Treebanks.CORPORA) {
      texts.addAll(Treebanks.texts(corpus));
    }
    try (Zebra zebra = new Zebra(folder, texts)) {
      assertPasses(
          TestGateway.serving(
              "type: sru\nschema: dc\ntext: description\nunit: record\ntimeout: 60s\nmatch: exact\naudit: false\nurl: "
                  + zebra.url()));
    }
  }

  @Test
  void passesSolr() throws IOException {
    Solr.load(
        Map.of(
            "en", Treebanks.texts("en"), "de", Treebanks.texts("de"), "ru", Treebanks.texts("ru")));
    assertPasses(
        TestGateway.serving(
            "type: solr\nindexes: {corpus: corpus, number: number}\naudit: false\nurl: "
                + Solr.nodes().get(0)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "files",
        "sql",
        "cqp",
        "solr",
        "route",
        "http",
        "opensearch",
        "sru",
        "fcs",
        "korp",
        "meresco",
        "starts"
      })
  void passesEachExample(String name) throws Exception {
    try (RunningExample example = new RunningExample(name, folder)) {
      Audits.assertPasses(example.gateway(), SEEDS);
    }
  }
}
