package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.SharedServer;
import org.fcsgateway.tests.support.TestGateway;
import org.jspecify.annotations.Nullable;

/**
 * Debian's PostgreSQL or MariaDB on a free port of the loopback address. It ends with the JVM at
 * the latest.
 */
public final class DatabaseServer implements AutoCloseable {
  private static final boolean ROOT = System.getProperty("user.name").equals("root");
  private static final String USER = "tester";
  private static final String PASSWORD = "open-sesame";

  private final Engine engine;
  private final Path folder;
  private final int port = Programs.freePort();
  private @Nullable Process mariadb;
  private boolean running;

  /** Sets the server up and starts it. */
  public DatabaseServer(Engine engine) {
    this.engine = engine;
    try {
      // Not in a test's own folder, which the server's user may not enter.
      folder = Files.createTempDirectory("fcs-database");
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  SharedServer.awaitOtherJvms();
                  close();
                }));
    if (engine == Engine.POSTGRESQL) {
      Path secret = TestGateway.write(folder.resolve("password"), PASSWORD);
      postgres(
          "initdb",
          "-E",
          "UTF8",
          "--locale=C.UTF-8",
          "--no-sync",
          "-A",
          "md5",
          "-U",
          USER,
          "--pwfile=" + secret);
    } else {
      TestGateway.write(
          folder.resolve("init.sql"),
          "CREATE USER IF NOT EXISTS %1$s@'127.0.0.1' IDENTIFIED BY '%2$s';\nGRANT ALL ON *.* TO %1$s@'127.0.0.1';\n"
              .formatted(USER, PASSWORD));
      Programs.run(folder, maria("mariadb-install-db", "--skip-test-db"));
    }
    start();
  }

  /** A new database on the server that all tests share. */
  static TestDatabase createOnShared(Engine engine) {
    String port =
        SharedServer.once(engine.name(), () -> String.valueOf(new DatabaseServer(engine).port));
    return create(engine, Integer.parseInt(port), defaultOptions(engine));
  }

  public TestDatabase create() {
    return create(defaultOptions(engine));
  }

  /** A new database with some options of CREATE DATABASE. */
  public TestDatabase create(String options) {
    return create(engine, port, options);
  }

  private static String defaultOptions(Engine engine) {
    return engine == Engine.MARIADB ? "CHARACTER SET utf8mb4" : "";
  }

  private static TestDatabase create(Engine engine, int port, String options) {
    String name = SharedServer.uniqueName("texts");
    database(engine, port, engine == Engine.POSTGRESQL ? "postgres" : "")
        .run("CREATE DATABASE " + name + " " + options);
    return database(engine, port, name);
  }

  public synchronized void start() {
    if (engine == Engine.POSTGRESQL) {
      postgres(
          "pg_ctl",
          "start",
          "-w",
          "-l",
          folder.resolve("log"),
          "-o",
          "-c listen_addresses=127.0.0.1 -c fsync=off -c autovacuum=off -c max_connections=300 -p "
              + port
              + " -k "
              + folder);
    } else {
      Object[] command =
          maria(
              "mariadbd",
              "--bind-address=127.0.0.1",
              "--port=" + port,
              "--socket=" + folder.resolve("socket"),
              "--init-file=" + folder.resolve("init.sql"),
              "--skip-name-resolve",
              "--max-connections=300",
              "--innodb-flush-log-at-trx-commit=0");
      try {
        Process process =
            Programs.command(folder, command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        mariadb = process;
        Programs.await("MariaDB listens", () -> !process.isAlive() || Programs.listens(port));
        assertThat(process.isAlive()).as(Files.readString(folder.resolve("log"))).isTrue();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    running = true;
    database(engine, port, engine == Engine.POSTGRESQL ? "postgres" : "").run("SELECT 1");
  }

  public synchronized void stop() {
    if (mariadb != null) {
      mariadb.destroy();
      mariadb.onExit().join();
    } else if (running) {
      postgres("pg_ctl", "stop", "-w", "-m", "fast");
    }
    running = false;
  }

  @Override
  public synchronized void close() {
    // MariaDB can take long to write out data that is about to be deleted.
    if (mariadb != null) {
      mariadb.destroyForcibly();
    }
    stop();
    Programs.run(Needs.ROOT, "rm", "-rf", folder);
  }

  private static TestDatabase database(Engine engine, int port, String name) {
    return new TestDatabase(
        engine,
        "jdbc:" + engine.name().toLowerCase(Locale.ROOT) + "://127.0.0.1:" + port + "/" + name,
        USER,
        PASSWORD);
  }

  /** PostgreSQL refuses to run as root. */
  private void postgres(String program, Object... arguments) {
    Path[] versions =
        IntStream.iterate(30, version -> version >= 12, version -> version - 1)
            .mapToObj(version -> Path.of("/usr/lib/postgresql/" + version + "/bin"))
            .toArray(Path[]::new);
    List<Object> command =
        new ArrayList<>(
            ROOT
                ? List.of(Needs.program("runuser", "util-linux"), "-u", "postgres", "--")
                : List.of());
    command.addAll(
        List.of(Needs.program(program, "postgresql", versions), "-D", folder.resolve("data")));
    command.addAll(List.of(arguments));
    Programs.run(folder, command.toArray());
  }

  private Object[] maria(String program, Object... arguments) {
    List<Object> command =
        new ArrayList<>(
            List.of(
                Needs.program(program, "mariadb-server"),
                "--no-defaults",
                "--datadir=" + folder.resolve("data"),
                "--innodb-log-file-size=16M"));
    if (ROOT) {
      command.add("--user=mysql");
    }
    command.addAll(List.of(arguments));
    return command.toArray();
  }
}
