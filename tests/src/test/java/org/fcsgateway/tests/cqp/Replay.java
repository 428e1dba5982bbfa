package org.fcsgateway.tests.cqp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fcsgateway.tests.support.Needs;

/**
 * A backend that replays what a real {@code cqp} said about the demo's sentences. With
 * -Drecord=true it asks anew.
 */
public final class Replay {
  private static final Path FOLDER = Needs.ROOT.resolve("tests/src/test/resources/cqp");

  private Replay() {}

  /** Its settings, for a mapping in braces. */
  public static String settings(Path folder) throws IOException {
    if (Boolean.getBoolean("record")) {
      Workbench.encode(folder, "demo", "utf8", Workbench.demo());
      Files.writeString(folder.resolve("record"), "");
    }
    return "type: cqp, command: ['%s', '%s', '%s'], registry: registry, corpus: demo, processes: 1, indexes: {title: text_title}, link: 'https://example.org/{text_genre}', %s"
        .formatted(
            Needs.program("python3", "python3"),
            FOLDER.resolve("replay.py"),
            FOLDER.resolve("demo.json"),
            Workbench.LAYERS.strip());
  }
}
