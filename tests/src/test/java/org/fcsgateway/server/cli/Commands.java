package org.fcsgateway.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Programs;

/** Runs the command line in the test's own JVM. */
public final class Commands {
  private Commands() {}

  /** Gives the exit status. */
  public static int run(Object... arguments) {
    // Or the command would quieten the log for all later tests.
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.org.fcsgateway", "info");
    return Main.run(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
  }

  /** The same, with what it prints. */
  public static Programs.Run attempt(Object... arguments) {
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      return new Programs.Run(run(arguments), printed.toString(UTF_8));
    } finally {
      System.setOut(original);
    }
  }

  /**
   * The configuration that a command writes for a folder or file of texts, given where its cache
   * is.
   */
  public static Path configuration(Path texts, Path cache) {
    return Target.configuration(texts, Map.of("CACHE_DIRECTORY", cache.toString()));
  }
}
