package org.fcsgateway.tests.load;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Live SQLite, on rows with accents and on rows of many megabytes. */
@Slow
class LongRowsTest {
  @TempDir Path folder;

  private TestGateway serve(List<String> texts, String settings) {
    return Engine.SQLITE
        .create(folder)
        .texts("t", texts)
        .serve(folder, "table: t, text: text, audit: false, " + settings, false);
  }

  /** A long text is tested in pieces of a megabyte, so these words lie across the first border. */
  @Test
  void findsWhatAnInvisibleCharacterOrAnAccentHidesInRowsOfAnyLength() {
    List<String> texts =
        new ArrayList<>(
            List.of("Un café, a ly\u00ADnx.", "Un café, a ly\uDB40\uDC01nx.", "Un café."));
    for (int shift = 2; shift <= 6; shift += 2) {
      String start = "Café. " + "x".repeat((1 << 20) - 10 - shift) + ".\n\n";
      texts.add(start + "ly\u2060nx.\n\n" + start);
      texts.add(start + "Rüder otter.\n\n" + start);
    }
    try (TestGateway gateway = serve(texts, "timeout: 80s")) {
      assertThat(gateway.fcs().allHits("lynx", 10)).hasSize(5);
      assertThat(gateway.fcs().allHits("\"Rüder otter\"", 10)).hasSize(3);
      assertThat(gateway.fcs().allHits("cql.serverChoice =/ignoreCase/ignoreAccents ruder", 10))
          .hasSize(3);
    }
  }

  /** Left alone, the statement would run for a quarter of an hour inside this one row. */
  @Test
  void endsAStatementThatIsInsideOneRowOf28MegabytesAtItsTimeout() {
    String query =
        IntStream.range(0, 200)
            .mapToObj(i -> "cql.serverChoice =/ignoreCase absent" + i)
            .collect(joining(" OR "));
    try (TestGateway gateway = serve(List.of("Un café noir. ".repeat(1_870_000)), "timeout: 1s")) {
      assertThat(gateway.fcs().search(query).diagnostics()).containsExactly("2");
      Programs.await("the statement has ended", () -> Waiting.threadsIn("NativeDB") == 0);
    }
  }
}
