package org.fcsgateway.tests.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.fcsgateway.tests.cli.Installation;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code check} says of restrictions, and of what CLARIN's Aggregator would show. */
@Slow
class CheckTest {
  private static final String TABLE =
      "type: sql, url: 'jdbc:sqlite:t.db', text: text, id: id, snapshot: false, table: ";
  private static final String PARENT =
      """
      resources:
        - pid: all
          title: All
          languages: eng
          backend: talks
          resources: [{pid: closed, title: C, filter: {id: [4, 5, 6]}, restriction: authOnly}]
      """;

  @TempDir Path folder;

  @BeforeEach
  void fill() {
    Sqlite.texts(
        folder.resolve("t.db"),
        "t",
        List.of(
            "Here the lynx sleeps.",
            "There the otter swims.",
            "Nobody saw the heron leave.",
            "Nobody saw the heron leave.",
            "I buried the letters under a birch.",
            "Her brother knew the password."));
    Sqlite.run(folder.resolve("t.db"), "CREATE VIEW v AS SELECT * FROM t");
  }

  private Programs.Run check(String yaml) throws IOException {
    TestGateway.write(folder.resolve("gateway.yaml"), Signer.TRUSTED.trustedIn(folder) + yaml);
    return Installation.in(folder).attempt("check", "gateway.yaml");
  }

  @Test
  void probesWithoutATokenAndWarnsOfAStricterChild() throws IOException {
    Programs.Run run = check("backends: {talks: {" + TABLE + "t}}\n" + PARENT);
    assertThat(run.output())
        .contains(
            "none of 3 restricted probes found without a token",
            "asks for less than closed",
            "Aggregator sends only the token")
        .doesNotContain("no exact count");
    assertThat(run.status()).isZero();
  }

  @Test
  void failsWhereAViewGivesRestrictedTextWithoutAToken() throws IOException {
    Programs.Run run =
        check(
            "backends: {talks: {"
                + TABLE
                + "t}, copy: {"
                + TABLE
                + "v}}\n"
                + PARENT
                + "  - {pid: copy, title: Copy, languages: eng, backend: copy}\n");
    assertThat(run.output())
        .contains("the backend \"copy\" gives text of the restricted closed, for 3 of 3 probes");
    assertThat(run.status()).isOne();
  }

  @Test
  void warnsWhereACommonWordGetsAnEstimate() throws IOException {
    Sqlite.texts(folder.resolve("t.db"), "many", Collections.nCopies(300, "Here the lynx sleeps."));
    Sqlite.run(folder.resolve("t.db"), "INSERT INTO many (text) VALUES ('One otter.')");
    Programs.Run run =
        check(
            "backends: {talks: {"
                + TABLE
                + "many, count-limit: 20}}\n"
                + "resources: [{pid: all, title: A, languages: eng, backend: talks, examples: [{query: otter, description: D}]}]");
    assertThat(run.output())
        .contains("has no exact count for the", "as if it were exact", "snapshot: true");
    assertThat(run.status()).isZero();
  }
}
