package org.fcsgateway.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Compiles and packs Java. */
public final class Jars {
  private Jars() {}

  /** Compiles all sources below a folder, and packs them with the folder {@code classes} in it. */
  public static Path compile(Path folder, String classPath, Path jar) throws IOException {
    Path classes = Files.createDirectories(folder.resolve("classes"));
    try (Stream<Path> files = Files.walk(folder)) {
      run(
          "javac",
          Stream.concat(
              Stream.of("-proc:none", "-encoding", "UTF-8", "-cp", classPath, "-d", classes),
              files.filter(file -> file.toString().endsWith(".java"))));
    }
    return pack(classes, jar);
  }

  public static Path pack(Path classes, Path jar) {
    run("jar", Stream.of("--create", "--file", jar, "-C", classes, "."));
    return jar;
  }

  private static void run(String tool, Stream<Object> arguments) {
    StringWriter output = new StringWriter();
    int status =
        ToolProvider.findFirst(tool)
            .orElseThrow()
            .run(
                new PrintWriter(output),
                new PrintWriter(output),
                arguments.map(String::valueOf).toArray(String[]::new));
    assertThat(status).as(output.toString()).isZero();
  }
}
