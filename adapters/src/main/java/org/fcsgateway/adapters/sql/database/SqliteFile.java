package org.fcsgateway.adapters.sql.database;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.jspecify.annotations.Nullable;

/**
 * What the file system tells of an SQLite database and its write-ahead log. Neither is opened here:
 * closing a file would end the locks that SQLite holds on it.
 */
public final class SqliteFile {
  private static final boolean UNIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

  /** A file system's clock may stand still for this long, so that a second write does not show. */
  private static final Duration TICK = Duration.ofMillis(50);

  private static final Duration COARSE_TICK = Duration.ofMillis(2100);

  /** A commit is in the log before readers can see it, for as long as the disk takes to sync. */
  private static final Duration SYNC = Duration.ofSeconds(5);

  private record State(@Nullable Object identity, long size, Instant changed) {
    boolean isOlderThan(Duration age) {
      Duration least =
          changed.truncatedTo(ChronoUnit.SECONDS).equals(changed)
              ? Collections.max(List.of(age, COARSE_TICK))
              : age;
      return Duration.between(changed, Instant.now()).abs().compareTo(least) > 0;
    }
  }

  private record Pair(State database, Optional<State> log) {
    Optional<State> commits() {
      return log.filter(state -> state.size() > 0);
    }
  }

  private final Path path;
  private volatile @Nullable Pair sound;

  SqliteFile(Path path) {
    this.path = path;
  }

  /** Differs after any change. Empty just after one, when the next could go unnoticed. */
  public Optional<Object> edition() {
    try {
      Pair now = look(path);
      return now.database().isOlderThan(TICK)
              && now.commits().map(log -> log.isOlderThan(SYNC)).orElse(true)
          ? Optional.of(new Pair(now.database(), now.commits()))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Tells later whether the file has changed. Waits a moment if it has only just been written. */
  Listing.State watch() {
    Deadline patience = new Deadline(COARSE_TICK);
    Optional<Object> first = edition();
    while (first.isEmpty() && !patience.isOver()) {
      LockSupport.parkNanos(TICK.toNanos() / 2);
      first = edition();
    }
    Optional<Object> before = first;
    return new Listing.State() {
      @Override
      public boolean hasChanged() {
        return before.isEmpty() || !before.equals(edition());
      }

      @Override
      public void close() {}
    };
  }

  /** SQLite would read the rows of a replaced file from the log that this has left behind. */
  void requireOwnLog() {
    Pair before = sound;
    Pair now;
    try {
      now = look(path);
    } catch (IOException e) {
      throw new BackendFailure("the database file cannot be read", e);
    }
    if (before != null
        && !Objects.equals(before.database().identity(), now.database().identity())
        && now.commits()
            .filter(log -> !log.changed().isAfter(now.database().changed()))
            .filter(
                log ->
                    before
                        .log()
                        .map(old -> Objects.equals(old.identity(), log.identity()))
                        .orElse(false))
            .isPresent()) {
      throw new BackendFailure(
          "the database file was replaced, but "
              + path
              + "-wal still holds the old one's rows. End the program that has the old file open, and delete the -wal and -shm files");
    }
    sound = now;
  }

  private static Pair look(Path file) throws IOException {
    // No program can set a ctime back. That of the log moves when SQLite opens it as root.
    String time = UNIX ? "ctime" : "lastModifiedTime";
    Map<String, Object> own = attributes(file, time, LinkOption.NOFOLLOW_LINKS);
    if (Boolean.TRUE.equals(own.get("isSymbolicLink"))) {
      return look(file.toRealPath());
    }
    Path log = file.resolveSibling(file.getFileName() + "-wal");
    State database = state(own, time);
    try {
      return new Pair(
          database,
          log.toFile().exists()
              ? Optional.of(state(attributes(log, "lastModifiedTime"), "lastModifiedTime"))
              : Optional.empty());
    } catch (NoSuchFileException e) {
      return new Pair(database, Optional.empty());
    }
  }

  private static Map<String, Object> attributes(Path file, String time, LinkOption... options)
      throws IOException {
    return Files.readAttributes(
        file, (UNIX ? "unix:" : "") + "isSymbolicLink,fileKey,size," + time, options);
  }

  private static State state(Map<String, Object> known, String time) {
    return new State(
        known.get("fileKey"),
        (Long) requireNonNull(known.get("size")),
        ((FileTime) requireNonNull(known.get(time))).toInstant());
  }
}
