package org.fcsgateway.tests.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LauncherTest {
  @TempDir Path folder;

  /**
   * Runs a copy of the launcher that finds a "java" and a "mvn" which only print their versions.
   */
  private Programs.Run launch(String java, String maven) throws IOException {
    for (String file : List.of("fcs-gateway", "distribution/bin/find-java")) {
      TestGateway.write(folder.resolve(file), Files.readString(Needs.ROOT.resolve(file)));
    }
    for (var program : Map.of("java", java, "javac", java, "mvn", maven).entrySet()) {
      if (!program.getValue().isEmpty()) {
        TestGateway.write(
                folder.resolve("bin/" + program.getKey()),
                "#!/bin/sh\necho '" + program.getValue() + "'")
            .toFile()
            .setExecutable(true);
      }
    }
    ProcessBuilder command =
        Programs.command(folder, Needs.program("sh", "dash"), "fcs-gateway", "demo");
    command.environment().put("JAVA_HOME", folder.toString());
    command.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    return Programs.attempt(command);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ''                        | Apache Maven 3.9.9 | needs Java 17 or later, and found no
      java version "1.8.0_402"  | Apache Maven 3.9.9 | is version 8
      openjdk version "11.0.2"  | Apache Maven 3.9.9 | is version 11
      openjdk version "21"      | Apache Maven 3.6.3 | needs Maven 3.8 or later, and found 3.6
      openjdk version "17.0.1"  | not found          | needs Maven 3.8 or later, and found none
      """)
  void saysPlainlyWhatIsMissing(String java, String maven, String message) throws IOException {
    Programs.Run run = launch(java, maven);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.output()).contains(message);
  }
}
