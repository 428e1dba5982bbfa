package org.fcsgateway.tests.reading;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.SharedServer;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.xquery.XmlDatabase;

/** A folder of the shared cases, set up on a real backend of the kind that it names. */
record SharedCase(Path file, Optional<Process> service) implements AutoCloseable {

  /** Takes a name such as {@code editions/tei-join}, and lines to add to its backend. */
  static SharedCase load(String name, Path folder, String... further) throws IOException {
    Path source = Needs.shared("cases/" + name);
    String yaml = Files.readString(source.resolve("gateway.yaml"));
    Process service = null;
    String access;
    if (Files.exists(source.resolve("mock.py"))) {
      int port = Programs.freePort();
      service =
          Programs.command(
                  folder, Needs.program("python3", "python3"), source.resolve("mock.py"), port)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      Programs.await("the service listens", () -> Programs.listens(port));
      access = "type: sru\nurl: http://127.0.0.1:" + port + "/sru";
    } else if (Files.exists(source.resolve("data.xml"))) {
      Map<String, String> documents =
          Map.of("data.xml", Files.readString(source.resolve("data.xml")));
      access =
          XmlDatabase.BASEX.settings(
              XmlDatabase.BASEX.load(SharedServer.uniqueName("case"), false, documents));
    } else {
      Engine engine =
          yaml.contains("jdbc:postgresql")
              ? Engine.POSTGRESQL
              : yaml.contains("jdbc:mariadb") ? Engine.MARIADB : Engine.SQLITE;
      TestDatabase database =
          engine.create(folder).run(Files.readString(source.resolve("data.sql")).split(";\n"));
      access =
          "type: sql\nurl: '%s'\nuser: %s\npassword: '%s'"
              .formatted(database.url(), database.user(), database.password());
    }
    String lines = (access.strip() + "\n" + String.join("\n", further)).strip().indent(4);
    return new SharedCase(
        TestGateway.write(
            folder.resolve("gateway.yaml"),
            yaml.replaceAll("(?m)^    (type|url|user|password): .*\n", "")
                .replace("resources:\n", lines + "resources:\n")),
        Optional.ofNullable(service));
  }

  @Override
  public void close() {
    service.ifPresent(Process::destroy);
  }
}
