package org.fcsgateway.adapters.cqp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.fcsgateway.core.tokens.Tokens;

/** Lets the fuzzer reach the reading of what CQP prints. */
public final class OutputTarget {
  private OutputTarget() {}

  public static void read(String text) {
    Output output = new Output(text);
    if (text.startsWith("p")) {
      output.corpus("demo");
      return;
    }
    for (Output.Row row : output.rows(output.size())) {
      Tokens tokens =
          new Tokens(
              Map.of("word", output.spaced(row).orElseGet(() -> output.tabbed(row))), "word");
      assertThat(tokens.inText(List.of(row.run()))).hasSize(1);
    }
    output.end();
  }
}
