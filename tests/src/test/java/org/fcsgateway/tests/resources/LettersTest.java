package org.fcsgateway.tests.resources;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.access.Signer;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Described;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a table of letters, and a gateway that divides it. */
abstract class LettersTest {
  static final String BY_COLLECTION =
      "    for-each: {field: collection, pid: 'hdl:1/{collection}', title: '{name}'}\n";

  @TempDir Path folder;
  TestDatabase database;
  TestGateway gateway;
  Described described;
  private int rows;

  void create(Engine engine) {
    database =
        engine
            .create(folder)
            .run(
                "CREATE TABLE letter (id INTEGER PRIMARY KEY, text VARCHAR(99), collection VARCHAR(99), name VARCHAR(99), lang VARCHAR(99), kind VARCHAR(99), page VARCHAR(99))");
  }

  /**
   * Each is its collection, name, language, kind and page with a bar between them. Each row has one
   * ship.
   */
  void insert(String... values) {
    for (String row : values) {
      List<Object> cells = new ArrayList<>(List.of(++rows, "A ship, number " + rows + "."));
      Stream.of((row + "||||").split("\\|", -1))
          .limit(5)
          .forEach(cell -> cells.add(cell.isEmpty() ? null : cell));
      database.insert("letter", List.of(cells));
    }
  }

  void serve(String resource, boolean snapshot) {
    gateway =
        TestGateway.start(
            folder,
            "cache: false\n"
                + Signer.TRUSTED.trustedIn(folder)
                + database.configuration("table: letter, text: text, snapshot: " + snapshot)
                + resource);
    described = new Described(snapshot ? gateway.fcs().awaitSnapshot() : gateway.fcs());
  }

  @AfterEach
  void stop() {
    if (gateway != null) {
      gateway.close();
    }
  }
}
