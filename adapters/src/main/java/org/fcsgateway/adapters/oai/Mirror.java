package org.fcsgateway.adapters.oai;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.survey.FileCollection;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Urls;
import org.slf4j.LoggerFactory;

/**
 * The downloaded files, with a folder for each item. It can be deleted, and is then downloaded
 * again.
 */
record Mirror(Path folder) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String STATE = ".item.json";
  private static final int LONGEST_NAME = 200;

  /** A file that has passed its checks, and how it looked on the disk then. */
  record Checked(String version, long size, long time, Offer offer) {}

  /**
   * When a file was last seen to be on offer.
   *
   * @param datestamp that of its item then
   * @param isToAll whether that took no login
   */
  record Offer(long seconds, String datestamp, boolean isToAll) {}

  /**
   * What an item's folder holds.
   *
   * @param files by their names here
   */
  record Copy(
      String identifier,
      String key,
      String landingPage,
      boolean isPublished,
      Map<String, Checked> files) {}

  Path of(String key) {
    return folder.resolve(FileCollection.digest(key));
  }

  /** Where what is known of an item's files is kept. Hidden names are never read as text. */
  Path memoryOf(String key) {
    return of(key).resolve(".survey");
  }

  /** Where a download lies until it has passed its checks. */
  Path partial(String key, String name, String version) throws IOException {
    return Files.createDirectories(of(key))
        .resolve(".partial-" + FileCollection.digest(List.of(name, version)));
  }

  /** By their keys. One whose state cannot be read is as good as none. */
  Map<String, Copy> copies() throws IOException {
    Map<String, Copy> copies = new TreeMap<>();
    for (Path item : entries(folder)) {
      try {
        Copy copy = JSON.readValue(Files.readAllBytes(item.resolve(STATE)), Copy.class);
        if (copy.files().values().stream().allMatch(file -> file.offer() != null)
            && item.equals(of(copy.key()))) {
          copies.put(copy.key(), copy);
        }
      } catch (IOException | RuntimeException e) {
        LoggerFactory.getLogger(Mirror.class).debug("{} is downloaded again", item, e);
      }
    }
    return copies;
  }

  private static List<Path> entries(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  /** Whether a file is still as it was when it was checked. */
  boolean isIntact(String key, String name, Checked checked) {
    return checked.equals(look(of(key).resolve(name), checked.version(), checked.offer()));
  }

  private static Checked look(Path file, String version, Offer offer) {
    return new Checked(version, file.toFile().length(), file.toFile().lastModified(), offer);
  }

  /** Gives a finished download its name. */
  Checked accept(Path partial, String key, String name, String version, Offer offer)
      throws IOException {
    return look(
        Files.move(partial, of(key).resolve(name), StandardCopyOption.ATOMIC_MOVE), version, offer);
  }

  void save(Copy copy) throws IOException {
    Path unfinished = Files.createDirectories(of(copy.key())).resolve(STATE + ".tmp");
    Files.move(
        Files.write(unfinished, JSON.writeValueAsBytes(copy)),
        of(copy.key()).resolve(STATE),
        StandardCopyOption.ATOMIC_MOVE);
  }

  /** Removes what an item's folder has beside its files and some unfinished downloads. */
  void tidy(Copy copy, Set<Path> unfinished) throws IOException {
    for (Path file : entries(of(copy.key()))) {
      String name = String.valueOf(file.getFileName());
      if (!name.equals(STATE)
          && !file.equals(memoryOf(copy.key()))
          && !copy.files().containsKey(name)
          && !unfinished.contains(file)) {
        PathUtils.delete(file);
      }
    }
  }

  /** Removes all other items. */
  void keepOnly(Set<String> keys) throws IOException {
    Set<Path> kept = keys.stream().map(this::of).collect(Collectors.toSet());
    for (Path item : entries(folder)) {
      if (!kept.contains(item)) {
        PathUtils.delete(item);
      }
    }
  }

  /** Each file under a name that no other has. */
  static Map<String, RemoteFile> named(List<RemoteFile> files) {
    Set<String> taken = new HashSet<>();
    Map<String, RemoteFile> named = new LinkedHashMap<>();
    for (RemoteFile file : files) {
      String name = onThisDisk(safeName(file.name()));
      String free = name;
      for (int number = 2; !taken.add(free.toLowerCase(Locale.ROOT)); number++) {
        free = number + "-" + name;
      }
      named.put(free, file);
    }
    return named;
  }

  /** One that neither leads out of a folder nor is hidden in it. */
  static String safeName(String name) {
    String plain =
        Characters.nfc(name)
            .strip()
            .replaceAll("[/\\\\\\p{Cc}]", "_")
            .replaceFirst("^(\\.|$)", "_");
    return FileNames.isHidden(plain) ? "_" + plain : plain;
  }

  /** In the C locale a name can only have ASCII. A long one keeps its end, which tells its kind. */
  private static String onThisDisk(String name) {
    String usable;
    try {
      usable = Path.of(name).toString();
    } catch (InvalidPathException e) {
      usable = Urls.encode(name);
    }
    while (usable.getBytes(UTF_8).length > LONGEST_NAME) {
      usable = "_" + usable.substring(usable.offsetByCodePoints(0, 2));
    }
    return usable;
  }
}
