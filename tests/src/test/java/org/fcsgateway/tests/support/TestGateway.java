package org.fcsgateway.tests.support;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.Demo;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.http.Gateway;

/** A gateway in the test's own JVM, on a free port. */
public record TestGateway(Gateway gateway) implements AutoCloseable {
  /** The resource in a configuration from {@link #serving}. */
  public static final String PID = "hdl:1/1";

  /** A configuration with one backend, whose settings start at line 3, and one resource on it. */
  public static String serving(String backend) {
    return "backends:\n  only:\n"
        + backend.indent(4)
        + "resources:\n  - {pid: '"
        + PID
        + "', title: Texts, languages: eng, backend: only}\n";
  }

  /** Writes {@code gateway.yaml} into a folder and serves it. */
  public static TestGateway start(Path folder, String yaml) {
    return start(write(folder.resolve("gateway.yaml"), yaml), Map.of());
  }

  public static TestGateway start(Path file, Map<String, String> environment) {
    return new TestGateway(Gateway.start(file, environment, "127.0.0.1", 0));
  }

  public static TestGateway demo(Path folder) {
    try {
      return start(
          ServiceLoader.load(Demo.class).findFirst().orElseThrow().install(folder), Map.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The lines with which a configuration is refused, each starting as {@code gateway.yaml:12:}. */
  public static List<String> problems(Path folder, String yaml) {
    try {
      start(folder, yaml).close();
      return List.of();
    } catch (StartFailure e) {
      return e.getMessage()
          .lines()
          .map(line -> line.replaceFirst("^" + Pattern.quote(folder + File.separator), ""))
          .toList();
    }
  }

  public static Path write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String url() {
    return gateway.url();
  }

  public Client fcs() {
    return at("/fcs");
  }

  public Client at(String path) {
    return new Client(url() + path);
  }

  @Override
  public void close() {
    gateway.close();
  }
}
