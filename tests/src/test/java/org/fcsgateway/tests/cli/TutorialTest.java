package org.fcsgateway.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands in one shell, on free ports, and compares their output. */
@Slow
class TutorialTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```console\n(.*?)```");

  @Test
  void eachCommandPrintsWhatTheTutorialSays(@TempDir Path folder) throws IOException {
    Map.of("sqlite3", "sqlite3", "curl", "curl", "openssl", "openssl", "nginx", "nginx-light")
        .forEach(Needs::program);
    Path archive =
        Needs.built(
            "distribution/target/fcs-gateway-" + System.getProperty("project.version") + ".tar.gz");
    Files.copy(archive, folder.resolve(archive.getFileName()));
    String tutorial =
        Files.readString(Needs.ROOT.resolve("docs/tutorial.md"))
            .replace("8080", "" + Programs.freePort())
            .replace("8443", "" + Programs.freePort());
    StringBuilder script =
        new StringBuilder(
            "set -e\nexport XDG_CACHE_HOME=$PWD/cache\nunset http_proxy https_proxy HTTPS_PROXY\ntrap 'kill $(jobs -p) 2>/dev/null || :' EXIT\n");
    StringBuilder expected = new StringBuilder();
    for (String line :
        BLOCK.matcher(tutorial).results().flatMap(block -> block.group(1).lines()).toList()) {
      if (line.startsWith("$ ") || line.startsWith("> ")) {
        script
            .append(line.startsWith("$") ? "echo '$'\n" : "")
            .append(line.substring(2))
            .append('\n');
        expected.append(line.startsWith("$") ? "\\$\n" : "");
      } else {
        expected.append(Pattern.quote(line).replace("…", "\\E.*\\Q")).append('\n');
      }
    }
    assertThat(script).contains("fcs-gateway init", "fcs-gateway check", "https://localhost");
    assertThat(Programs.run(folder, Needs.program("bash", "bash"), "-c", script))
        .matches(expected.toString());
  }
}
