package org.fcsgateway.tests.support;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Starts each real server once for a test run, whose suites run side by side in several JVMs. The
 * first JVM that needs a server starts it and writes its address down. It then stays, and the
 * server with it, until the others are done.
 */
public final class SharedServer {
  private static final AtomicInteger NAMES = new AtomicInteger();
  private static final List<Path> WRITTEN = new ArrayList<>();

  /** A server ends when its input is closed, as it would be if its process were collected. */
  private static final List<Process> STARTED = new ArrayList<>();

  private static Path run;
  private static FileLock presence;

  private SharedServer() {}

  /** What a step gave that is taken once for all JVMs, such as a server's address. */
  public static synchronized String once(String name, Callable<String> step) {
    try (FileChannel turn = FileChannel.open(join().resolve(name + ".lock"), CREATE, WRITE);
        FileLock held = turn.lock()) {
      Path result = run.resolve(name);
      if (!Files.exists(result)) {
        WRITTEN.add(Files.writeString(result, step.call()));
      }
      return Files.readString(result);
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new AssertionError("Cannot start " + name, e);
    }
  }

  /** A new folder that lasts as long as the run. */
  public static synchronized Path folder(String name) throws IOException {
    return Files.createTempDirectory(join(), name);
  }

  /** A name for a database or collection that no other test of the run has. */
  public static String uniqueName(String start) {
    return start + ProcessHandle.current().pid() + "x" + NAMES.incrementAndGet();
  }

  /**
   * Starts a server from a module of the tests, with its output in the folder's {@code server.log}.
   */
  public static synchronized Process start(
      Path module, Path folder, BooleanSupplier isReady, String main, Object... arguments)
      throws IOException {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Programs.JAVA,
                "-Xmx600m",
                "-XX:TieredStopAtLevel=" + (isBusy(module) ? 4 : 1),
                "-XX:ReservedCodeCacheSize=240m",
                "-XX:-UseCodeCacheFlushing",
                "-XX:+UseSerialGC",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                module.resolve("test-classes")
                    + ":"
                    + Files.readString(module.resolve("classpath")),
                main));
    command.addAll(List.of(arguments));
    Process process = Programs.serve(folder, isReady, command.toArray());
    STARTED.add(process);
    return process;
  }

  /** Only these work long enough for the optimising compiler to pay. */
  private static boolean isBusy(Path module) {
    return module.getParent().endsWith("opensearch") || module.getParent().endsWith("blacklab");
  }

  /** Called as this JVM ends, before it stops a server that others may still use. */
  public static synchronized void awaitOtherJvms() {
    if (presence == null || !presence.isValid()) {
      return;
    }
    try (FileChannel users = presence.channel()) {
      presence.release();
      users.lock();
      for (Path result : WRITTEN) {
        Files.delete(result);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path join() throws IOException {
    if (run == null) {
      run =
          Files.createDirectories(
              Needs.ROOT
                  .resolve("tests/target/servers")
                  .resolve(System.getProperty("test.run", "jvm" + ProcessHandle.current().pid())));
      presence =
          FileChannel.open(run.resolve("users"), CREATE, READ, WRITE).lock(0, Long.MAX_VALUE, true);
      Runtime.getRuntime().addShutdownHook(new Thread(SharedServer::awaitOtherJvms));
    }
    return run;
  }
}
