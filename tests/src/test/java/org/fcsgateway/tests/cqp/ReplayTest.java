package org.fcsgateway.tests.cqp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recorded exchanges with a real cqp, held against the same sentences in SQL. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReplayTest {
  private Path folder;
  private TestGateway cqp;
  private TestGateway sql;

  private String configuration(String further) throws IOException {
    return """
        backends:
          cqp: {%s}
        resources:
          - pid: all
            title: All
            languages: eng
            backend: cqp
            resources:
              - {pid: dutch, title: Dutch, filter: {text_genre: nld}}
              - {pid: broken, title: Broken, filter: 'match.text_genre = = "nld"'}
        """
        .formatted(Replay.settings(folder) + further);
  }

  @BeforeAll
  void start(@TempDir Path own, @TempDir Path demo) throws IOException {
    folder = own;
    cqp = TestGateway.start(folder, configuration(""));
    sql = TestGateway.demo(demo);
  }

  @AfterAll
  void stop() {
    Stream.of(cqp, sql).filter(Objects::nonNull).forEach(TestGateway::close);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[pos='ADJ'] [lemma='cat']",
        "'KATZE'/c []{0,2} [pos='VERB']",
        "'uber'/d [pos='DET']",
        "'dog' | 'Hund' []",
        "'no\\'such;\\n\"word'"
      })
  void findsTheMatchesThatSqlFinds(String query) {
    assertThat(cqp.fcs().allHits(query, 6, "queryType", "fcs"))
        .isEqualTo(sql.fcs().allHits(query, 100, "queryType", "fcs"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"cat AND dog", "(dog OR Hund) NOT cat", "\"the cat*\"", "cat prox/distance<=3 on"})
  void findsTheSentencesThatSqlFinds(String query) {
    assertThat(cqp.fcs().allHits(query, 100))
        .isNotEmpty()
        .map(hit -> hit.replace(" ", ""))
        .isEqualTo(
            sql.fcs().allHits(query, 100).stream().map(hit -> hit.replace(" ", "")).toList());
  }

  @Test
  void takesResourcesLinksAndIndexesFromStructures() {
    Reply reply = cqp.fcs().search("kat AND title = letters", "x-fcs-context", "dutch");
    assertThat(reply.count())
        .isPositive()
        .isEqualTo(sql.fcs().search("kat AND dc.type == letters").count());
    assertThat(reply.links()).containsOnly("https://example.org/nld");
    assertThat(reply.pids()).containsOnly("dutch");
  }

  @Test
  void neverTakesTheOldResultForThatOfAFailedQuery() {
    assertThat(cqp.fcs().search("dog", "maximumRecords", 0).count()).isPositive();
    Reply reply = cqp.fcs().search("dog", "x-fcs-context", "broken");
    assertThat(reply.diagnostics()).containsExactly("1");
    assertThat(reply.count()).isZero();
  }

  @Test
  void refusesACqpThatIsTooOld(@TempDir Path own) {
    TestGateway.write(
        own.resolve("old.sh"),
        """
        while read -r line; do
          case $line in .EOL.*)
            printf 'CQP version 3.0.0\\nA\\n-::-EOL-::-\\n'
            printf "Corpus \\140FcsGatewayEnd' is undefined\\n" >&2
          esac
        done
        """);
    assertThat(
            TestGateway.problems(
                own, TestGateway.serving("type: cqp\ncorpus: a\ncommand: sh old.sh")))
        .singleElement()
        .asString()
        .contains("3.0.0 is too old");
  }

  @Test
  void namesACorpusOrAttributeThatIsMissing() throws IOException {
    assertThat(
            TestGateway.problems(folder, configuration("").replace("corpus: demo", "corpus: dem")))
        .singleElement()
        .asString()
        .contains("Did you mean \"DEMO\"?");
    assertThat(
            TestGateway.problems(
                folder, configuration(", sentence: p").replace("pos: pos", "pos: upos")))
        .hasSize(2);
    assertThat(
            TestGateway.problems(
                folder, TestGateway.serving("type: cqp\ncorpus: a\ncommand: no-such-cqp")))
        .singleElement()
        .asString()
        .contains("cannot be run");
  }
}
