package org.fcsgateway.core.backend;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.Urls;

/**
 * The value of {@code snapshot}.
 *
 * @param every the age at which one is renewed
 */
public record Snapshots(boolean isOn, Optional<Path> folder, Duration every) {
  private static final Duration DAILY = Duration.ofDays(1);

  private static final Key<Path> FOLDER =
      Key.optional(
          "folder",
          Shapes.PATH,
          "Where it is kept. Default: $CACHE_DIRECTORY, or else snapshots beside this file.");
  private static final Key<Duration> EVERY =
      Key.optional("every", Shapes.DURATION, "How often it is renewed. Default: 24h.");

  static final Shape<Snapshots> SHAPE =
      Shapes.FLAG
          .map(on -> new Snapshots(on, Optional.empty(), DAILY))
          .orMapping(
              Shapes.section(List.of(FOLDER, EVERY))
                  .map(
                      section ->
                          new Snapshots(
                              true, section.find(FOLDER), section.find(EVERY).orElse(DAILY))));

  /** That of one backend's own folder. It never has a full stop. */
  public static String folderName(String backend) {
    return Urls.encode(backend).replace(".", "%2E").replace("*", "%2A");
  }

  /** Where all backends' snapshots are kept, unless their settings say otherwise. */
  public static Path defaultFolder(Problems file, Map<String, String> environment) {
    // systemd lists several folders with colons between them.
    String cache = environment.getOrDefault("CACHE_DIRECTORY", "").split(":", -1)[0];
    return file.folder().resolve(cache.isEmpty() ? "snapshots" : cache);
  }
}
