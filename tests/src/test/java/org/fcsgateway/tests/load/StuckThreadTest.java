package org.fcsgateway.tests.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The thread that has read a request runs its search, and a centre's route may never give it back.
 */
@Slow
class StuckThreadTest {
  @Test
  void answersAtTheDeadlineAndStopsWhileTheRouteStillWaits(@TempDir Path folder) {
    Sqlite.texts(folder.resolve("t.db"), "t", List.of("A cat."));
    TestGateway.write(
        folder.resolve("stuck.yaml"),
        """
        - route:
            from:
              uri: direct:call
              steps:
                - delay: {constant: 3600000, asyncDelayed: false}
        """);
    Log log = new Log();
    try (log;
        TestGateway gateway =
            TestGateway.start(
                folder,
                """
        backends:
          stuck: {type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text, route: stuck.yaml, timeout: 2s, audit: false}
          well: {type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text}
        resources:
          - {pid: stuck, title: Stuck, languages: eng, backend: stuck}
          - {pid: well, title: Well, languages: eng, backend: well}
        """)) {
      Reply reply = gateway.fcs().search("cat");

      assertThat(reply.hits()).containsExactly("A [cat].");
      assertThat(reply.diagnostics()).containsExactly("2");
      assertThat(reply.http().headers().firstValue("Connection")).contains("close");
      assertThat(Waiting.threadsIn("OvertakingAnswers")).isPositive();
      assertThat(gateway.fcs().search("cat", "x-fcs-context", "well").diagnostics()).isEmpty();
    }
    Programs.await("the thread has ended", () -> Waiting.threadsIn("OvertakingAnswers") == 0);
    assertThat(log.text()).doesNotContain("Forcing", "Error occurred");
  }
}
