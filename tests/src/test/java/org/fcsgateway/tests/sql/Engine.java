package org.fcsgateway.tests.sql;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** The kinds of database. H2 stands for those that get portable SQL. */
public enum Engine {
  SQLITE,
  POSTGRESQL,
  MARIADB,
  H2;

  /** A new, empty database: a file in the folder, or one on a server that all tests share. */
  public TestDatabase create(Path folder) {
    return switch (this) {
      case SQLITE -> new TestDatabase(this, "jdbc:sqlite:" + folder.resolve("texts.db"), "any", "");
      case H2 ->
          new TestDatabase(
              this, "jdbc:h2:" + folder.resolve("texts") + ";DB_CLOSE_DELAY=5", "sa", "");
      case POSTGRESQL, MARIADB -> DatabaseServer.createOnShared(this);
    };
  }

  public String textType() {
    return this == MARIADB ? "LONGTEXT" : "TEXT";
  }

  public static Stream<Arguments> liveAndFromASnapshot() {
    return Stream.of(values())
        .flatMap(engine -> Stream.of(Arguments.of(engine, false), Arguments.of(engine, true)));
  }
}
