package org.fcsgateway.server.cli;

import java.util.stream.Stream;

/** Runs the command line in the test's own JVM. */
public final class Commands {
  private Commands() {}

  /** Gives the exit status. */
  public static int run(Object... arguments) {
    // Or the command would quieten the log for all later tests.
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.org.fcsgateway", "info");
    return Main.run(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
  }
}
