package org.fcsgateway.tests.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;

/** The release archive, unpacked outside the checkout, and a folder to work in. */
public record Installation(Path home, Path folder, Map<String, String> environment) {
  private static Path unpacked;

  /** A gateway in a process of its own. */
  public record Server(Process process, int port, Path log) implements AutoCloseable {
    public Client fcs() {
      return new Client("http://127.0.0.1:" + port + "/fcs");
    }

    public void signal(String name) {
      Programs.run(log.getParent(), "sh", "-c", "kill -" + name + " " + process.pid());
    }

    public String logged() {
      try {
        return Files.readString(log);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() {
      Programs.end(process);
    }
  }

  public static synchronized Installation in(Path folder) throws IOException {
    if (unpacked == null) {
      Path archive =
          Needs.built(
              "distribution/target/fcs-gateway-"
                  + System.getProperty("project.version")
                  + ".tar.gz");
      Path place = Files.createTempDirectory("fcs gateway");
      Runtime.getRuntime()
          .addShutdownHook(new Thread(() -> Programs.run(Needs.ROOT, "rm", "-rf", place)));
      Programs.run(place, "tar", "-xzf", archive, "--strip-components=1");
      unpacked = place;
    }
    return new Installation(
        unpacked,
        Files.createDirectories(folder),
        new HashMap<>(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "JAVA_OPTS",
                "-Xmx128m -XX:TieredStopAtLevel=1")));
  }

  Object[] command(Object... arguments) {
    return Stream.of(
            Stream.of("env"),
            environment.entrySet().stream(),
            Stream.of(home.resolve("bin/fcs-gateway")),
            Stream.of(arguments))
        .flatMap(part -> part)
        .toArray();
  }

  public String run(Object... arguments) {
    return Programs.run(folder, command(arguments));
  }

  public Programs.Run attempt(Object... arguments) {
    return Programs.attempt(Programs.command(folder, command(arguments)));
  }

  public Server serve(Object... arguments) throws IOException {
    int port = Programs.freePort();
    return new Server(
        Programs.serve(
            folder,
            port,
            command(Stream.concat(Stream.of(arguments), Stream.of("--port", port)).toArray())),
        port,
        folder.resolve("server.log"));
  }

  String configuration() throws IOException {
    return Files.readString(folder.resolve("gateway.yaml"));
  }
}
