package org.fcsgateway.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;

/** A gateway or the bare route, in a JVM of its own. */
record Server(Process process, int port, Path folder) implements AutoCloseable {
  /** The launcher's choice. */
  private static final String COLLECTOR = "-XX:+UseSerialGC";

  static Server gateway(String name, String yaml, String... options) throws IOException {
    Path file = TestGateway.write(Benchmark.WORK.resolve(name).resolve("gateway.yaml"), yaml);
    int port = Programs.freePort();
    return start(
        name, port, options, "org.fcsgateway.server.cli.Main", "serve", file, "--port", port);
  }

  static Server bare(String body) throws IOException {
    int port = Programs.freePort();
    return start(
        "bare",
        port,
        new String[0],
        BareRoute.class.getName(),
        port,
        Files.writeString(Benchmark.WORK.resolve("body"), body, ISO_8859_1));
  }

  /** JAVA_OPTS reaches each server, for instance to start a flight recording. */
  private static Server start(String name, int port, String[] options, Object... main)
      throws IOException {
    List<Object> command =
        new ArrayList<>(
            List.of(Programs.JAVA, COLLECTOR, "-cp", System.getProperty("java.class.path")));
    Stream.concat(
            Stream.of(System.getenv().getOrDefault("JAVA_OPTS", "").split(" ")), Stream.of(options))
        .filter(option -> !option.isEmpty())
        .forEach(command::add);
    command.addAll(List.of(main));
    Path folder = Benchmark.WORK.resolve(name);
    return new Server(Programs.serve(folder, port, command.toArray()), port, folder);
  }

  /** Runs one of the gateway's commands to its end, and gives what it printed. */
  static String command(Path folder, String option, Object... arguments) {
    return Programs.gatewayWith(option, System.getProperty("java.class.path"), folder, arguments);
  }

  /** The line of its log that holds a text, once there is one. */
  String awaitLine(String text) throws IOException, InterruptedException {
    while (true) {
      Optional<String> line =
          Files.readAllLines(folder.resolve("server.log")).stream()
              .filter(logged -> logged.contains(text))
              .findFirst();
      if (line.isPresent()) {
        return line.get();
      }
      Benchmark.require(process.isAlive(), "the server has ended");
      Thread.sleep(500);
    }
  }

  /** The heap that is in use after a full collection, in MB. */
  double liveHeap() throws IOException {
    String histogram =
        Programs.run(
                folder, Programs.JAVA.resolveSibling("jcmd"), process.pid(), "GC.class_histogram")
            .strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / 1048576.0;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
