package org.fcsgateway.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands in one shell, on free ports, and compares their output. */
@Slow
class TutorialTest {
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
    Transcript transcript = Transcript.of(tutorial);

    assertThat(transcript.script())
        .contains("fcs-gateway init", "fcs-gateway check", "https://localhost");
    transcript.assertHolds(folder, "set -e");
  }
}
