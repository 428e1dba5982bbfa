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
import org.fcsgateway.tests.support.SharedServer;

/** The release archive, unpacked outside the checkout, and a folder to work in. */
public record Installation(Path home, Path folder, Map<String, String> environment) {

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

  /** All tests share it, and so its class-data archive, which needs a path without spaces. */
  public static Installation in(Path folder) throws IOException {
    String home =
        SharedServer.once(
            "installation",
            () -> {
              Path place = Files.createTempDirectory("fcs-gateway-installation");
              Runtime.getRuntime()
                  .addShutdownHook(
                      new Thread(
                          () -> {
                            SharedServer.awaitOtherJvms();
                            Programs.run(Needs.ROOT, "rm", "-rf", place);
                          }));
              at(unpack(place), place).run("search", "--help");
              return place.toString();
            });
    return at(Path.of(home), folder);
  }

  /** Gives the folder, which becomes the installation's home. */
  public static Path unpack(Path place) throws IOException {
    Path archive =
        Needs.built(
            "distribution/target/fcs-gateway-" + System.getProperty("project.version") + ".tar.gz");
    Programs.run(Files.createDirectories(place), "tar", "-xzf", archive, "--strip-components=1");
    return place;
  }

  private static Installation at(Path home, Path folder) throws IOException {
    return new Installation(
        home,
        Files.createDirectories(folder),
        new HashMap<>(
            Map.of(
                "JAVA_HOME",
                System.getProperty("java.home"),
                "JAVA_OPTS",
                "-Xmx128m -XX:TieredStopAtLevel=1 -XX:+IgnoreUnrecognizedVMOptions -XX:+UseTransparentHugePages")));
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
