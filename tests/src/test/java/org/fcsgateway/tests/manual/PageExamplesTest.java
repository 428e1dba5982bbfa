package org.fcsgateway.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.tests.cli.Installation;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each page's {@code console} blocks with the archive, beside its examples and a demo. */
@Slow
class PageExamplesTest {
  static Stream<String> pages() throws IOException {
    List<String> pages = new ArrayList<>();
    for (Path page : Manual.pages()) {
      if (!page.endsWith("tutorial.md")
          && !Transcript.of(Files.readString(page)).script().isEmpty()) {
        pages.add(Needs.ROOT.relativize(page).toString());
      }
    }
    assertThat(pages).hasSizeGreaterThan(10);
    return pages.stream();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void printWhatThePageSays(String name, @TempDir Path folder) throws IOException {
    Map.of("sqlite3", "sqlite3", "curl", "curl").forEach(Needs::program);
    Path home = Installation.in(folder).home();
    try (TestGateway demo = TestGateway.demo(Files.createDirectory(folder.resolve("demo")))) {
      Transcript.of(
              Files.readString(Needs.ROOT.resolve(name))
                  .replace("http://127.0.0.1:8080", demo.url())
                  .replace("8081", "" + Programs.freePort()))
          .assertHolds(
              folder,
              "exec 2> progress.log\nexport PATH='%1$s/bin':$PATH JAVA_OPTS=-XX:TieredStopAtLevel=1\ncp -r '%1$s/examples' ."
                  .formatted(home));
    }
  }
}
