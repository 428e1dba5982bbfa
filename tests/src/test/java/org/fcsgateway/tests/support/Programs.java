package org.fcsgateway.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Runs other programs. */
public final class Programs {
  /** How a program ended, with all that it printed. */
  public record Run(int status, String output) {}

  public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private static final int PORTS = 5000;
  private static final AtomicInteger NEXT_PORT = new AtomicInteger(new Random().nextInt(PORTS));

  private Programs() {}

  public static Run attempt(ProcessBuilder builder) {
    try {
      Process process = builder.redirectErrorStream(true).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Run(process.waitFor(), output);
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(builder.command().toString(), e);
    }
  }

  /** Runs a program that must succeed, and gives what it printed. */
  public static String run(Path folder, Object... command) {
    Run run = attempt(command(folder, command));
    assertThat(run.status()).as("%s%n%s", List.of(command), run.output()).isZero();
    return run.output();
  }

  /** Runs a command of the gateway, which must succeed, in a JVM of its own. */
  public static String gateway(Path folder, Object... arguments) {
    return gatewayFrom(System.getProperty("java.class.path"), folder, arguments);
  }

  public static String gatewayFrom(String classPath, Path folder, Object... arguments) {
    return gatewayWith("-XX:TieredStopAtLevel=1", classPath, folder, arguments);
  }

  /** The same with an option for the JVM, beside the launcher's collector. */
  public static String gatewayWith(
      String option, String classPath, Path folder, Object... arguments) {
    Stream<Object> java =
        Stream.of(
            JAVA, option, "-XX:+UseSerialGC", "-cp", classPath, "org.fcsgateway.server.cli.Main");
    return run(folder, Stream.concat(java, Stream.of(arguments)).toArray());
  }

  public static ProcessBuilder command(Path folder, Object... command) {
    return new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
        .directory(folder.toFile());
  }

  /** Runs one of the shared tools, which must succeed. */
  public static String tool(String name, Object... arguments) {
    Stream<Object> tool =
        Stream.of(Needs.program("python3", "python3"), "-B", Needs.shared("tools/" + name));
    return run(Needs.ROOT, Stream.concat(tool, Stream.of(arguments)).toArray());
  }

  /**
   * Starts a server with its output in the folder's {@code server.log}, and waits until it listens.
   */
  public static Process serve(Path folder, int port, Object... command) throws IOException {
    return serve(folder, () -> listens(port), command);
  }

  static Process serve(Path folder, BooleanSupplier isReady, Object... command) throws IOException {
    Path log = Files.createDirectories(folder).resolve("server.log");
    Process process =
        command(folder, command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    await(command[0] + " listens", () -> !process.isAlive() || isReady.getAsBoolean());
    assertThat(process.isAlive()).as(Files.readString(log)).isTrue();
    return process;
  }

  /** Ends a process and all that it started. */
  public static void end(Process process) {
    if (process != null) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /**
   * Each JVM of a run has a range of its own, below the ports that the system hands out. So nothing
   * takes a port between this call and its use.
   */
  public static int freePort() {
    int first = 11_000 + PORTS * (Integer.getInteger("test.jvm", 0) % 4);
    for (int tried = 0; tried < PORTS; tried++) {
      int port = first + NEXT_PORT.incrementAndGet() % PORTS;
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (IOException taken) {
        continue;
      }
    }
    throw new AssertionError("No port is free from " + first + " on");
  }

  public static boolean listens(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException e) {
      return false;
    }
  }

  /** Waits for up to two minutes. */
  public static void await(String what, BooleanSupplier condition) {
    Instant end = Instant.now().plusSeconds(Integer.getInteger("patience", 120));
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as("waiting until " + what).isBefore(end);
      LockSupport.parkNanos(25_000_000);
    }
  }
}
