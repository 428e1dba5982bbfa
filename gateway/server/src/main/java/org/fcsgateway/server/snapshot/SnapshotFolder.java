package org.fcsgateway.server.snapshot;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.slf4j.LoggerFactory;

/**
 * The folder of one backend's snapshots. Each is built under one name and renamed when it is whole,
 * so a build that breaks off leaves nothing that could be taken for a snapshot.
 */
record SnapshotFolder(Path path) {
  private static final String UNFINISHED = "unfinished";
  private static final Pattern FINISHED = Pattern.compile("[0-9]{15}-[0-9a-f]{16}");

  /** Writes a snapshot into an empty folder. */
  interface Builder {
    void build(Path folder, Instant date) throws IOException;
  }

  /** The finished snapshots, of any settings, with the newest first. */
  List<Path> snapshots() throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(path)) {
      return entries
          .filter(entry -> FINISHED.matcher(entry.getFileName().toString()).matches())
          .sorted(Comparator.reverseOrder())
          .toList();
    }
  }

  static boolean isFor(Path snapshot, String fingerprint) {
    return snapshot.getFileName().toString().endsWith(suffix(fingerprint));
  }

  private static String suffix(String fingerprint) {
    return "-" + fingerprint.substring(0, 16);
  }

  /**
   * Builds a snapshot, and removes the others. Those who have one of them open can go on reading
   * it.
   *
   * @throws LockObtainFailedException if another build is under way
   */
  Path renew(String fingerprint, Builder builder) throws IOException {
    Path unfinished = path.resolve(UNFINISHED);
    try (Directory directory = FSDirectory.open(Files.createDirectories(path));
        Lock lock = directory.obtainLock("lock")) {
      try {
        IOUtils.rm(unfinished);
        Instant date = Instant.now();
        builder.build(Files.createDirectory(unfinished), date);
        lock.ensureValid();
        List<Path> older = snapshots();
        Path finished =
            Files.move(
                unfinished,
                path.resolve(
                    String.format(Locale.ROOT, "%015d", date.toEpochMilli()) + suffix(fingerprint)),
                StandardCopyOption.ATOMIC_MOVE);
        IOUtils.fsync(path, true);
        older.forEach(SnapshotFolder::remove);
        return finished;
      } finally {
        remove(unfinished);
      }
    }
  }

  /** What cannot be removed now is tried again with the next build. */
  static void remove(Path folder) {
    try {
      IOUtils.rm(folder);
    } catch (IOException e) {
      LoggerFactory.getLogger(SnapshotFolder.class).debug("{} stays for now", folder, e);
    }
  }

  /**
   * The sizes and times of a snapshot's files. It is never written to, so any other ones mean
   * damage.
   */
  static Map<File, List<Long>> files(Path snapshot) throws IOException {
    try (Stream<Path> files = Files.walk(snapshot)) {
      return files
          .filter(Files::isRegularFile)
          .map(Path::toFile)
          .collect(Collectors.toMap(file -> file, SnapshotFolder::state));
    }
  }

  /** A file that was deleted can still be read by those who have it open. */
  static boolean areUnchanged(Map<File, List<Long>> files) {
    return files.entrySet().stream()
        .allMatch(file -> state(file.getKey()).equals(file.getValue()) || !file.getKey().exists());
  }

  private static List<Long> state(File file) {
    return List.of(file.length(), file.lastModified());
  }
}
