package org.fcsgateway.tests.load;

import java.nio.file.Path;
import java.util.Optional;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;

/** Large generated tables, which SQLite makes by itself. */
final class Tables {
  private Tables() {}

  /**
   * The table {@code t} in {@code t.db}. Each row is a sentence with "the", and every thousandth
   * has "cat". {@link #creator} gives its further column.
   */
  static void sentences(Path folder, int rows) {
    Sqlite.run(
        folder.resolve("t.db"),
        """
        CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, creator TEXT, year INTEGER);
        WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < %d)
        INSERT INTO t SELECT i, 'Near the gate ' || iif(i %% 1000 = 0, 'a cat', 'one dog') || ' saw n' || i || ' go by.',
          iif(i %% 97 = 0, NULL, printf('c%%05d', i * 7919 %% 70001)), i %% 3 FROM n"""
            .formatted(rows));
  }

  static Optional<String> creator(long row) {
    return row % 97 == 0
        ? Optional.empty()
        : Optional.of("c" + String.valueOf(100_000 + row * 7919 % 70001).substring(1));
  }

  /** The number of the row that a hit is from. */
  static int row(String hit) {
    return Integer.parseInt(hit.replaceFirst(".* n([0-9]+) .*", "$1"));
  }

  static String serving(String settings) {
    return "endpoint: {access-log: false}\n"
        + TestGateway.serving(
            "type: sql\nurl: jdbc:sqlite:t.db\ntable: t\ntext: text\naudit: false\nindexes: {dc.creator: creator, dc.date: year}\n"
                + settings);
  }
}
