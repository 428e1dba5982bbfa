package org.fcsgateway.tests.cqp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Scan, on recorded exchanges about model-written texts. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CorpusScanTest {
  Path folder;
  private TestGateway gateway;

  /** The setting that starts CQP. */
  String command() throws IOException {
    return Replay.command(folder);
  }

  @BeforeAll
  void start(@TempDir Path own) throws IOException {
    folder = own;
    gateway =
        TestGateway.start(
            folder,
            """
        backends:
          b: {type: cqp, %s, registry: registry, processes: 1, corpus: [odd, headed, bare], timeout: 60s,
            layers: {text: word, lemma: lemma}, sets: [lemma], indexes: {title: text_title, corpus: corpus}}
        resources:
          - pid: all
            title: All
            languages: eng
            backend: b
            resources:
              - {pid: odd, title: Odd, filter: {corpus: odd}}
              - {pid: other, title: Other, filter: {corpus: odd, text_title: Other mills}}
              - {pid: headed, title: Headed, filter: {corpus: headed}}
              - {pid: bare, title: Bare, filter: {corpus: bare}}
        """
                .formatted(command()));
  }

  @AfterAll
  void stop() {
    if (gateway != null) {
      gateway.close();
    }
  }

  private List<String> terms(String context, String clause, int position, int size) {
    Reply reply =
        gateway
            .fcs()
            .scan(
                clause,
                "x-fcs-context",
                context,
                "responsePosition",
                position,
                "maximumTerms",
                size);
    assertThat(reply.diagnostics()).isEmpty();
    return reply.terms();
  }

  @Test
  void listsTheTokensOfAllCorporaInAndOutsideSentences() {
    assertThat(terms("all", "Signed", 4, 4))
        .containsExactly("saw 1", "See 2", "sell 1", "Signed 1");
    assertThat(terms("all", "w9", 1, 1)).containsExactly("w9 1");
    assertThat(terms("headed", "mill", 1, 3))
        .containsExactlyInAnyOrder("mill 1", "Mill 1", "miller 1");
  }

  @Test
  void keepsATokenWithASpaceWholeAndCountsItAsASearchDoes() {
    assertThat(terms("odd", "text == \"San Remo\"", 1, 1)).containsExactly("San Remo 1");
    assertThat(terms("odd", "\"San Remo\"", 1, 1))
        .containsExactly(
            "San Remo "
                + gateway
                    .fcs()
                    .search("\"San Remo\"", "x-fcs-context", "odd", "maximumRecords", 0)
                    .count());
  }

  @Test
  void listsTheMembersOfSets() {
    assertThat(terms("all", "lemma == \"\"", 1, 9))
        .containsExactly("leaf 1", "leave 1", "mouse 1", "saw 1", "see 1");
  }

  @Test
  void listsStructuralAttributesWithinTheContext() {
    assertThat(terms("odd", "title == \"\"", 1, 9))
        .containsExactly("Other mills 5", "Über Mühlen 6");
    assertThat(terms("other", "title any \"\"", 1, 9)).containsExactly("mills 5", "Other 5");
    assertThat(terms("other", "corpus == \"\"", 1, 9)).containsExactly("odd 5");
    assertThat(terms("other", "San", 1, 2)).containsExactly("saw 1", "Strasse 1");
    assertThat(gateway.fcs().scan("title == a", "x-fcs-context", "bare").diagnostics())
        .containsExactly("48");
  }
}
