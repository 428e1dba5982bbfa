package org.fcsgateway.server.snapshot;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.slf4j.event.Level;

/**
 * The snapshots of a backend whose changes show. Each is used only for as long as nothing has
 * changed, so it is never stale, and needs no setting.
 */
final class AutomaticSnapshots extends SnapshotKeeper {
  private static final String PREFIX = "fcs-gateway-snapshot-";
  private static final Path TEMPORARY = Path.of(System.getProperty("java.io.tmpdir"));

  /** Records that keep changing are read for no more than a fifth of the time. */
  private static final int REST = 4;

  private static final Duration RETRY = Duration.ofMinutes(10);

  private Instant notBefore = Instant.MIN;
  private Optional<Object> failed = Optional.empty();
  private Instant failedUntil = Instant.MIN;
  private boolean isFirst = true;

  AutomaticSnapshots(SnapshotSource source) {
    super(source);
  }

  @Override
  void requestRenewal() {}

  @Override
  boolean isDue() {
    Instant now = Instant.now();
    Optional<Object> edition = source.listing().edition();
    return valid().isEmpty()
        && edition.isPresent()
        && !now.isBefore(notBefore)
        && !(edition.equals(failed) && now.isBefore(failedUntil));
  }

  @Override
  void renew() {
    Instant start = Instant.now();
    Optional<Object> edition = source.listing().edition();
    if (edition.isEmpty()) {
      return;
    }
    BooleanSupplier isUnchanged = () -> edition.equals(source.listing().edition());
    try {
      Snapshot snapshot = build(start, isUnchanged);
      hold(new Held(snapshot, isUnchanged));
      LOG.atLevel(isFirst ? Level.INFO : Level.DEBUG)
          .log(
              "Backend \"{}\" uses a temporary snapshot, with {} units.",
              source.name(),
              snapshot.units());
      isFirst = false;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (isUnchanged.getAsBoolean() && !life.isOver()) {
        failed = edition;
        failedUntil = Instant.now().plus(RETRY);
        LOG.warn(
            "Backend \"{}\": it is searched live for now, since {}",
            source.name(),
            new SnapshotFailure(TEMPORARY, e).getMessage());
      }
    }
    notBefore = Instant.now().plus(Duration.between(start, Instant.now()).multipliedBy(REST));
  }

  /**
   * The files are deleted once they are open, so nothing is left when the process ends in any way.
   */
  private Snapshot build(Instant date, BooleanSupplier isUnchanged) throws IOException {
    removeLeftovers();
    Path folder =
        Files.createTempDirectory(TEMPORARY, PREFIX + ProcessHandle.current().pid() + "-");
    try {
      BuildProgress watch =
          (what, done, total) -> {
            if (!isUnchanged.getAsBoolean()) {
              throw new BackendFailure("its records have changed");
            }
          };
      new SnapshotBuilder(source, life, watch, false).build(folder, date);
      return Snapshot.open(folder, source);
    } finally {
      SnapshotFolder.remove(folder);
    }
  }

  /** Those of a gateway that was killed while it built. */
  private static void removeLeftovers() throws IOException {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(TEMPORARY, PREFIX + "*")) {
      for (Path folder : folders) {
        String process =
            folder.getFileName().toString().substring(PREFIX.length()).replaceFirst("-.*", "");
        if (process.matches("[0-9]{1,18}") && ProcessHandle.of(Long.parseLong(process)).isEmpty()) {
          SnapshotFolder.remove(folder);
        }
      }
    }
  }
}
