package org.fcsgateway.server.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.camel.util.FileUtil;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Decoding;
import org.fcsgateway.server.config.Adapters;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.snapshot.index.Digest;

/**
 * What a command is to work on: a configuration, or else a folder or file of texts. For those it
 * writes one in the user's cache, where their snapshot is kept too. Nothing is written among the
 * texts.
 */
final class Target {
  static final String LABEL = "FILE|FOLDER";
  static final String DESCRIPTION =
      "The configuration, such as gateway.yaml, or a folder or file of texts.";

  private static final String USUAL = "gateway.yaml";
  private static final Pattern SETTING =
      Pattern.compile("(?m)(^|\\A\\s*\\{(?s:.*?))[\"']?(backends|registry)[\"']?\\s*:");

  private Target() {}

  /** A folder's own configuration goes first, since it may restrict what is there. */
  static Path configuration(Path given, Map<String, String> environment) {
    if (Files.isDirectory(given) && Files.isRegularFile(given.resolve(USUAL))) {
      return given.resolve(USUAL);
    }
    if (!Files.isDirectory(given) && isConfiguration(given)) {
      return given;
    }
    try {
      Path texts = given.toRealPath();
      return write(given, texts, cacheOrTemporary(texts, environment));
    } catch (IOException e) {
      throw new StartFailure(
          given
              + " cannot be served: "
              + BackendFailure.describe(e)
              + ". Set CACHE_DIRECTORY to a folder that this user may write.");
    }
  }

  /**
   * A configuration may have any name. What cannot be told is taken for one, whose reader then says
   * what is wrong.
   */
  private static boolean isConfiguration(Path file) {
    if (!Files.isRegularFile(file) || file.toString().matches("(?i).*\\.ya?ml")) {
      return true;
    }
    try (InputStream content = Files.newInputStream(file)) {
      String start = Decoding.file(content.readNBytes(1 << 16));
      return start.isBlank() || SETTING.matcher(start).find();
    } catch (IOException e) {
      return true;
    }
  }

  /** A user without a home can still serve a folder, which is then read at each start. */
  private static Path cacheOrTemporary(Path texts, Map<String, String> environment)
      throws IOException {
    try {
      return cache(texts, environment);
    } catch (IOException e) {
      Path folder = Files.createTempDirectory("fcs-gateway-texts");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtil.removeDir(folder.toFile())));
      return folder;
    }
  }

  private static Path cache(Path texts, Map<String, String> environment) throws IOException {
    String given = environment.getOrDefault("CACHE_DIRECTORY", "").split(":", -1)[0];
    String usual = environment.getOrDefault("XDG_CACHE_HOME", "");
    Path root =
        !given.isEmpty()
            ? Path.of(given)
            : (usual.isEmpty()
                    ? Path.of(
                        environment.getOrDefault("HOME", System.getProperty("user.home")), ".cache")
                    : Path.of(usual))
                .resolve("fcs-gateway");
    Path folder =
        Files.createDirectories(
            root.toAbsolutePath().resolve("texts-" + Digest.of(texts.toString()).substring(0, 16)));
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }
    return folder;
  }

  private static Path write(Path given, Path texts, Path folder) throws IOException {
    Adapter adapter =
        Adapters.all().stream()
            .filter(own -> own.readsFiles() && !own.listsResources())
            .findFirst()
            .orElseThrow();
    Lead lead =
        new Lead(
            texts.toString(),
            folder,
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            new Deadline(Duration.ofDays(1)));
    Draft draft;
    try {
      draft =
          adapter
              .guess(lead)
              .orElseThrow()
              .set(BackendSettings.SNAPSHOT, Map.of("folder", "snapshots"));
    } catch (Lead.Unfit e) {
      throw new StartFailure(
          given
              + " cannot be served. "
              + e.getMessage()
              + "\nFor a database or a service, run \"fcs-gateway init\" first.");
    }
    String yaml =
        "endpoint: {title: "
            + Proposal.value(draft.title(), true)
            + "}\n"
            + new Proposal(adapter, draft).yaml();
    return Files.move(
        Files.writeString(Files.createTempFile(folder, USUAL, ".tmp"), yaml),
        folder.resolve(USUAL),
        StandardCopyOption.ATOMIC_MOVE);
  }
}
