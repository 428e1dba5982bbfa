package org.fcsgateway.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;

/**
 * The {@code console} blocks of a page, as one script. A command follows a {@code $} and goes on
 * after a {@code >}. The other lines are what it prints, with {@code …} for anything.
 */
record Transcript(String script, String expected) {
  static Transcript of(String page) {
    StringBuilder script = new StringBuilder();
    StringBuilder expected = new StringBuilder();
    for (String line : lines(page, "console")) {
      if (line.startsWith("$ ")) {
        script.append("echo '$'\n");
        expected.append("\\$\n");
      }
      if (line.startsWith("$ ") || line.startsWith("> ")) {
        script.append(line.substring(2)).append('\n');
      } else {
        expected.append(Pattern.quote(line).replace("…", "\\E.*\\Q")).append('\n');
      }
    }
    return new Transcript(script.toString(), expected.toString());
  }

  /** Those of a page's blocks in one language. */
  static List<String> lines(String page, String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .flatMap(block -> block.group(1).lines())
        .toList();
  }

  /** Runs it in one shell, after some commands of the test's own. */
  void assertHolds(Path folder, String preparation) {
    String start =
        "export XDG_CACHE_HOME=$PWD/cache\nunset http_proxy https_proxy HTTPS_PROXY\ntrap 'kill $(jobs -p) 2>/dev/null || :' EXIT\n";
    String printed =
        Programs.run(
            folder,
            Needs.program("bash", "bash"),
            "-c",
            start + preparation + "\n" + script + "true");
    assertThat(printed.replaceAll("(?m) +$", "")).matches(expected);
  }
}
