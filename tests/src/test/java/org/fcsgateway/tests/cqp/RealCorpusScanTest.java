package org.fcsgateway.tests.cqp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fcsgateway.tests.support.Scans;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealCorpusScanTest extends CorpusScanTest {
  @Override
  String command() throws IOException {
    Replay.encode(folder);
    return "command: cqp";
  }

  private static TestGateway serve(Path own, String further) {
    return TestGateway.start(
        own,
        TestGateway.serving(
            "type: cqp\nregistry: registry\ncorpus: own\ntimeout: 120s\nindexes: {title: text_title}\n"
                + Workbench.LAYERS
                + further));
  }

  @ParameterizedTest
  @ValueSource(strings = {"utf8", "latin1"})
  void pagesThroughValuesThatLookLikeSyntax(String charset, @TempDir Path own) throws IOException {
    List<String> tokens =
        List.of("New_York", "-::-EOL-::-", "C++", "\"", ";", "\\", "Ärger", "(none)", "a*");
    Workbench.encode(
        own,
        "own",
        charset,
        "<text title=\"Ä\tb &quot;c&quot;\t1\">\n"
            + Workbench.vertical(List.of(String.join(" ", tokens)))
            + "</text>\n");
    try (TestGateway gateway = serve(own, "")) {
      List<String> all = Scans.allTerms(gateway.fcs(), "text ==", () -> 2);
      assertThat(all)
          .containsExactlyInAnyOrderElementsOf(
              tokens.stream().map(token -> token.replace('_', ' ') + " 1").toList());
      Scans.assertSearchesAgree(
          gateway.fcs(),
          "cql.serverChoice =",
          Scans.allTerms(gateway.fcs(), "cql.serverChoice =", () -> 4));
      assertThat(gateway.fcs().scan("title == \"\"").terms()).containsExactly("Ä b \"c\" 1 1");
    }
  }

  @Test
  void goesOnAfterAFailureAndReadsEachSliceOnce(@TempDir Path own) throws IOException {
    List<String> sentences = new ArrayList<>(Collections.nCopies(200_001, "filler"));
    List<Integer> borders = List.of(0, 99_999, 100_000, 199_999, 200_000);
    borders.forEach(at -> sentences.set(at, "w" + at));
    Workbench.encode(own, "own", "utf8", Workbench.vertical(sentences));
    TestGateway.write(
        own.resolve("once.sh"),
        """
        while IFS= read -r line; do
          case $line in 'cut Part1 100000 '*) mkdir failed 2>/dev/null && exit ;; esac
          printf '%s\\n' "$line" >>commands
          printf '%s\\n' "$line"
        done | cqp "$@"
        """);
    try (TestGateway gateway = serve(own, "command: sh once.sh")) {
      assertThat(gateway.fcs().scan("w").diagnostics()).containsExactly("1");
      assertThat(gateway.fcs().scan("w").terms())
          .containsExactlyInAnyOrderElementsOf(
              borders.stream().map(at -> "w" + at + " 1").toList());
      assertThat(gateway.fcs().scan("a", "maximumTerms", 1).terms())
          .containsExactly("filler 199996");
      assertThat(Files.readAllLines(own.resolve("commands")))
          .filteredOn(line -> line.startsWith("cut Part1 "))
          .hasSize(3);
    }
  }
}
