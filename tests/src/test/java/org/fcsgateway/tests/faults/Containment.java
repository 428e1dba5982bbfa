package org.fcsgateway.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.server.load.Guard;
import org.fcsgateway.tests.support.Fault;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * One sick backend beside a healthy one. A subclass supplies the sick one, in which {@code cat} has
 * at least six hits.
 */
@Slow
abstract class Containment {
  @TempDir Path folder;

  /** Its settings, for a mapping in braces. */
  abstract String start() throws Exception;

  abstract void fail(Fault fault) throws Exception;

  abstract void heal() throws Exception;

  /** Connections or processes that the gateway holds. */
  abstract long held();

  private TestGateway gateway() throws Exception {
    Sqlite.texts(folder.resolve("well.db"), "t", Collections.nCopies(20, "A well cat."));
    return TestGateway.start(
        folder,
        """
        cache: false
        backends:
          sick: {%s, timeout: 1500ms, max-answer: 1MB, concurrent: 2}
          well: {type: sql, url: 'jdbc:sqlite:well.db', table: t, text: text}
        resources:
          - {pid: 'hdl:1/sick', title: Sick texts, languages: eng, backend: sick}
          - {pid: 'hdl:1/well', title: Well texts, languages: eng, backend: well}
        """
            .formatted(start()));
  }

  private static Reply page(TestGateway gateway, int start) {
    return gateway.fcs().search("cat", "startRecord", start, "maximumRecords", 4);
  }

  private static void assertContained(Reply reply) {
    assertThat(reply.diagnostics()).as("%s", reply).singleElement().isIn("1", "2");
    assertThat(reply.diagnostic("message").get(0))
        .contains("Sick texts", "hdl:1/sick")
        .doesNotContain("127.0.0.1");
    assertThat(reply.hits()).hasSize(4).containsOnly("A well [cat].");
    assertThat(reply.precision()).isEqualTo("minimum");
  }

  /** Those that are busy with a search, and not merely idle in their pool. */
  private static long busyThreads() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(
            thread ->
                thread.getKey().getName().equals("sql-cancel")
                    || Stream.of(thread.getValue())
                        .anyMatch(
                            frame ->
                                frame.getClassName().equals(Guard.class.getPackageName() + ".Job")))
        .count();
  }

  /**
   * The fault strikes between two pages, so REFUSED is also a backend that is killed in the middle
   * of paging.
   */
  @ParameterizedTest
  @EnumSource(Fault.class)
  void containsAFaultAndRecoversWithNothingLeaked(Fault fault) throws Exception {
    try (TestGateway gateway = gateway()) {
      Programs.await("the first page is whole", () -> page(gateway, 1).diagnostics().isEmpty());
      List<String> second = page(gateway, 5).hits();
      fail(fault);
      assertContained(page(gateway, 5));
      assertContained(page(gateway, 1));
      Programs.await("no thread waits for the backend", () -> busyThreads() == 0);
      heal();
      Programs.await(
          "the backend is searched again", () -> page(gateway, 5).diagnostics().isEmpty());
      assertThat(page(gateway, 5).hits()).isEqualTo(second).anyMatch(hit -> !hit.contains("well"));
      Programs.await("only the pool is left", () -> held() <= 3);
    }
    Programs.await("all is released", () -> held() == 0 && busyThreads() == 0);
  }
}
