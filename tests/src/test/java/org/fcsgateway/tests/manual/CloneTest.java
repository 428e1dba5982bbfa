package org.fcsgateway.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.fcsgateway.tests.cli.Installation;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the commands of the README, and those with which the tutorial starts, in a clone of the last
 * commit from a git URL.
 */
@Slow
@TestMethodOrder(MethodOrderer.MethodName.class)
class CloneTest {
  /**
   * The whole of {@code mvn verify} is what runs this test, so the clone's has one suite and no
   * linter.
   */
  private static final String SHORT_BUILD =
      "-Dquick\n--projects=distribution\n--also-make\n-Dtest=CqlParserTest\n-Dsurefire.failIfNoSpecifiedTests=false\n";

  private static final Pattern IN_TABLE =
      Pattern.compile("(?m)^\\|.*\\| `\\./fcs-gateway ([^`]+)` \\|");

  @TempDir static Path home;
  private static Path clone;

  @TempDir Path folder;

  @BeforeAll
  static void cloneIt() {
    Needs.program("mvn", "maven");
    Needs.commit("HEAD");
    Programs.run(
        home, "git", "clone", "-q", Needs.ROOT.toUri().toString().replaceFirst("/$", ""), "clone");
    clone = home.resolve("clone");
    TestGateway.write(clone.resolve(".mvn/maven.config"), SHORT_BUILD);
  }

  private static String read(String page) throws IOException {
    return Files.readString(clone.resolve(page));
  }

  /** A server has to find a word, and is then ended. */
  private static void run(Path place, String line) throws IOException {
    String command = line.replaceFirst(" +#.*", "");
    String start = "export XDG_CACHE_HOME='" + home + "/cache' JAVA_OPTS=-XX:TieredStopAtLevel=1; ";
    if (!command.matches(".*fcs-gateway'? (serve|demo).*")) {
      Programs.run(place, "bash", "-ec", start + command);
      return;
    }
    int port = Programs.freePort();
    Process server =
        Programs.serve(place, port, "bash", "-c", start + "exec " + command + " --port " + port);
    try {
      assertThat(
              new Client("http://127.0.0.1:" + port + "/fcs").awaitSnapshot().search("ship").hits())
          .as(line)
          .isNotEmpty();
    } finally {
      Programs.end(server);
    }
  }

  @Test
  void theReadmesBlocksRun() throws IOException {
    Needs.program("sqlite3", "sqlite3");
    List<String> lines = Transcript.lines(read("README.md"), "sh");
    assertThat(lines)
        .anyMatch(line -> line.startsWith("mvn verify"))
        .anyMatch(line -> line.startsWith("./fcs-gateway demo"));
    run(clone, "./fcs-gateway --version");
    for (String line : lines) {
      run(clone, line);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theReadmesTableServesDataOutsideTheCheckout(boolean byClone) throws IOException {
    Path launcher =
        byClone
            ? clone.resolve("fcs-gateway")
            : Installation.unpack(folder.resolve("fcs gateway")).resolve("bin/fcs-gateway");
    TestGateway.write(folder.resolve("texts/log.txt"), "A ship lay in the fog.");
    Sqlite.texts(
        folder.resolve("letters.db"), "letter", List.of("The ship came in on Monday, with salt."));
    List<String> commands =
        IN_TABLE.matcher(read("README.md")).results().map(row -> row.group(1)).distinct().toList();
    assertThat(commands).containsExactly("serve FOLDER", "init DATABASE", "init ADDRESS");

    String start = "'" + launcher + "' ";
    try (TestGateway demo = TestGateway.demo(Files.createDirectory(folder.resolve("demo")))) {
      for (String command : commands) {
        run(
            folder,
            start
                + command
                    .replace("FOLDER", "texts")
                    .replace("DATABASE", "letters.db")
                    .replace("ADDRESS", demo.fcs().url()));
        if (command.contains("DATABASE")) {
          run(folder, start + "serve gateway.yaml");
        }
        assertThat(Files.deleteIfExists(folder.resolve("gateway.yaml")))
            .isEqualTo(command.startsWith("init"));
      }
    }
  }

  /** The packages are only looked up, and not installed. */
  @Test
  void theTutorialsFirstStepsGiveTheArchive() throws IOException {
    Needs.program("apt-get", "apt");
    for (String line : Transcript.lines(read("docs/tutorial.md"), "sh")) {
      run(clone, line.replace("sudo apt ", "apt-get --simulate ").replace("~", folder.toString()));
    }
    assertThat(
            folder.resolve(
                "trial/fcs-gateway-" + System.getProperty("project.version") + ".tar.gz"))
        .isNotEmptyFile();
  }
}
