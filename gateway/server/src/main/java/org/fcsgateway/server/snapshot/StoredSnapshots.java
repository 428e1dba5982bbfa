package org.fcsgateway.server.snapshot;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Snapshots;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Section;
import org.jspecify.annotations.Nullable;

/**
 * The snapshots that the configuration asks for. They outlive the process, and age until renewed.
 */
public final class StoredSnapshots extends SnapshotKeeper {
  private static final Duration FIRST_RETRY = Duration.ofSeconds(2);
  private static final Duration LAST_RETRY = Duration.ofHours(1);

  /** Looking at each file costs as much as a search, so a busy gateway does it only this often. */
  private static final long BETWEEN_CHECKS = 20_000_000;

  private static final int MOST_LOGGED = 30;

  private final SnapshotFolder folder;
  private final Duration every;
  private final String fingerprint;

  /** The last one that was opened or found damaged. */
  private @Nullable Path seen;

  private @Nullable Path opened;
  private Set<File> seenFiles = Set.of();

  private volatile Instant wantedAfter = Instant.MIN;
  private Instant notBefore = Instant.MIN;
  private Duration retry = FIRST_RETRY;
  private String complaint = "";

  StoredSnapshots(SnapshotSource source, Map<String, String> environment) {
    super(source);
    Section section = source.settings().section();
    Snapshots settings = section.get(BackendSettings.SNAPSHOT);
    Path root =
        settings.folder().orElse(Snapshots.defaultFolder(section.place().problems(), environment));
    folder = new SnapshotFolder(root.resolve(Snapshots.folderName(source.name())));
    every = settings.every();
    fingerprint = source.fingerprint();
    adopt();
  }

  public Path folder() {
    return folder.path();
  }

  /** Takes the folder's newest snapshot into use, whoever has built it. */
  private void adopt() {
    try {
      Path newest =
          folder.snapshots().stream()
              .filter(one -> SnapshotFolder.isFor(one, fingerprint))
              .findFirst()
              .orElse(null);
      if (newest != null && !newest.equals(seen)) {
        open(newest);
      }
    } catch (IOException | UncheckedIOException e) {
      complain(
          "its snapshot in "
              + folder.path()
              + " is damaged or unreadable, and is not used: "
              + BackendFailure.describe(e));
    }
  }

  private Snapshot open(Path path) throws IOException {
    seen = path;
    Map<File, List<Long>> files = SnapshotFolder.files(path);
    Snapshot snapshot = Snapshot.open(path, source);
    opened = path;
    seenFiles = files.keySet();
    AtomicLong checked = new AtomicLong(System.nanoTime());
    hold(
        new Held(
            snapshot,
            () -> {
              if (System.nanoTime() - checked.get() < BETWEEN_CHECKS) {
                return true;
              }
              boolean isIntact = SnapshotFolder.areUnchanged(files);
              if (isIntact) {
                checked.set(System.nanoTime());
              } else {
                LOG.warn(
                    "Backend \"{}\": its snapshot in {} was changed or damaged, and is no longer used.",
                    source.name(),
                    path);
              }
              return isIntact;
            }));
    LOG.info(
        "Backend \"{}\" uses its snapshot of {}, with {} units.",
        source.name(),
        snapshot.date().truncatedTo(ChronoUnit.SECONDS),
        snapshot.units());
    return snapshot;
  }

  /**
   * Builds a snapshot on this thread, and takes it into use.
   *
   * @return how many units it has
   * @throws SnapshotFailure and then all stays as it was
   */
  public int build(BuildProgress progress) {
    return build(progress, true);
  }

  private int build(BuildProgress progress, boolean showsTotals) {
    SnapshotFolder.Builder builder =
        isOnlyWay()
            ? (unfinished, date) ->
                new PartsBuilder(source, life, progress, renewable()).build(unfinished, date)
            : new SnapshotBuilder(source, life, progress, showsTotals)::build;
    try {
      return open(folder.renew(fingerprint, builder)).units();
    } catch (UncheckedIOException e) {
      throw new SnapshotFailure(folder.path(), requireNonNull(e.getCause()));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw new SnapshotFailure(folder.path(), e);
    }
  }

  /** The folder of the newest snapshot, if that is undamaged and all there. */
  private Optional<Path> renewable() {
    adopt();
    return Optional.ofNullable(opened)
        .filter(any -> valid().isPresent() && seenFiles.stream().allMatch(File::exists));
  }

  private void noteProgress(String what, long done, OptionalLong total) {
    String ofAll = total.isEmpty() ? "" : String.format(Locale.ROOT, " of %,d", total.getAsLong());
    state = String.format(Locale.ROOT, "its files are being read (%,d%s %s)", done, ofAll, what);
  }

  @Override
  void requestRenewal() {
    wantedAfter = Instant.now();
  }

  @Override
  boolean isDue() {
    adopt();
    Instant now = Instant.now();
    // One whose files were deleted goes on answering, but a restart would not find it.
    boolean isKept = seenFiles.stream().allMatch(File::exists);
    return !now.isBefore(notBefore)
        && date()
            .filter(date -> isKept && date.isAfter(wantedAfter) && date.plus(every).isAfter(now))
            .isEmpty();
  }

  @Override
  void renew() {
    Instant now = Instant.now();
    try {
      build(this::noteProgress, false);
      account().ifPresent(this::log);
      retry = FIRST_RETRY;
      complaint = "";
      // Where a build takes longer than "every", the backend still gets as long a rest.
      notBefore = Instant.now().plus(Duration.between(now, Instant.now()));
    } catch (SnapshotFailure e) {
      notBefore =
          Instant.now()
              .plus(Duration.between(now, Instant.now()))
              .plus(e.isBusy() ? FIRST_RETRY : retry);
      retry = e.isBusy() ? retry : Collections.min(List.of(LAST_RETRY, retry.multipliedBy(2)));
      state =
          e.isBusy() ? "another process is reading its files" : "its files could not be indexed";
      complain(
          (date().isPresent()
                  ? "it keeps its old snapshot"
                  : isOnlyWay() ? "it cannot be searched" : "it is searched live")
              + " for now, since "
              + e.getMessage());
    }
  }

  private void log(Stock.Account account) {
    account.lines().stream()
        .limit(MOST_LOGGED)
        .forEach(line -> LOG.info("Backend \"{}\": {}", source.name(), line));
    account.warnings().stream()
        .limit(MOST_LOGGED)
        .forEach(line -> LOG.warn("Backend \"{}\": {}", source.name(), line));
    if (Math.max(account.lines().size(), account.warnings().size()) > MOST_LOGGED) {
      LOG.info("Backend \"{}\": \"fcs-gateway check\" tells the rest.", source.name());
    }
  }

  private void complain(String message) {
    if (!message.equals(complaint) && !life.isOver()) {
      LOG.warn("Backend \"{}\": {}", source.name(), message);
    }
    complaint = message;
  }
}
