package org.fcsgateway.tests.cqp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Needs;

/**
 * A backend that replays what a real {@code cqp} said about the demo's sentences and some small
 * corpora. With -Drecord=true it asks anew.
 */
public final class Replay {
  private static final Path FOLDER = Needs.ROOT.resolve("tests/src/test/resources/cqp");

  private Replay() {}

  static void encode(Path folder) throws IOException {
    Workbench.encode(folder, "demo", "utf8", Workbench.demo());
    for (String name : List.of("odd", "headed", "bare")) {
      Workbench.encode(folder, name, "utf8", Files.readString(FOLDER.resolve(name + ".vrt")));
    }
  }

  static String command(Path folder) throws IOException {
    if (Boolean.getBoolean("record")) {
      encode(folder);
      Files.writeString(folder.resolve("record"), "");
    }
    return "command: ['%s', '%s', '%s']"
        .formatted(
            Needs.program("python3", "python3"),
            FOLDER.resolve("replay.py"),
            FOLDER.resolve("demo.json"));
  }

  /** Its settings, for a mapping in braces. */
  public static String settings(Path folder) throws IOException {
    return "type: cqp, %s, registry: registry, corpus: demo, processes: 1, indexes: {title: text_title}, link: 'https://example.org/{text_genre}', %s"
        .formatted(command(folder), Workbench.LAYERS.strip());
  }
}
