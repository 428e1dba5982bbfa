package org.fcsgateway.tests.numbers;

import java.nio.file.Path;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;

/** Model-written letters, whose dates and towns are as untidy as a catalogue's. */
public final class Letters {
  private Letters() {}

  /** Makes the table {@code t} in {@code t.db}. */
  public static void write(Path folder) {
    Sqlite.run(
        folder.resolve("t.db"),
        """
        CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, day TEXT, town TEXT, year INTEGER, shelf TEXT);
        INSERT INTO t VALUES
          (1, 'The ship sails. A big ship, a small Ship.', '1650-03-01', 'Delft', 1650, 'a'),
          (2, 'No ship came', '1650-04-01T23:30:00-05:00', 'delft', 1650, 'a'),
          (3, 'An old ship sank', '1661', 'Gouda', 1661, 'b'),
          (4, 'Every ship arrives', '1650/1655', NULL, NULL, 'b'),
          (5, 'Zeal steers ships', '0000-00-00', 'unknown', 1700, 'c'),
          (6, 'Nothing but rain', '1670-01-01', 'Delft', 1670, 'c')""");
  }

  /** A backend on it, with further settings that each follow a comma. */
  public static String backend(String further) {
    return "{type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text, id: id, audit: false, indexes: {dc.date: day, town: town, year: year}"
        + further
        + "}";
  }

  /** Serves them as {@code all}, with the shelves {@code a} and {@code b} as its parts. */
  static TestGateway serve(Path folder, boolean snapshot, String further) {
    write(folder);
    TestGateway gateway =
        TestGateway.start(
            folder,
            """
        backends:
          t: %s
        resources:
          - pid: all
            title: All
            languages: eng
            backend: t
            resources:
              - {pid: a, title: Shelf A, filter: {shelf: a}, words: 999}
              - {pid: b, title: Shelf B, filter: {shelf: b}}
        """
                .formatted(backend(", snapshot: " + snapshot + further)));
    if (snapshot) {
      gateway.fcs().awaitSnapshot();
    }
    return gateway;
  }
}
