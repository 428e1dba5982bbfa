package org.fcsgateway.adapters.documents.survey;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.fcsgateway.adapters.documents.input.LocalFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What is known of a collection's files for as long as they do not change, so that neither a start
 * nor a renewal opens them again. It is kept beside the snapshots, and can be deleted.
 */
final class SurveyMemory {
  static final ObjectMapper JSON =
      JsonMapper.builder().disable(MapperFeature.AUTO_DETECT_IS_GETTERS).build();

  private static final Logger LOG = LoggerFactory.getLogger(SurveyMemory.class);
  private static final Cache<String, SurveyMemory> RECENT =
      Caffeine.newBuilder().softValues().maximumSize(16).executor(Runnable::run).build();

  /**
   * What all of a file has shown.
   *
   * @param stamp that of the files which it includes
   */
  record Whole(TextSketch sketch, List<String> includes, String stamp, long faults) {}

  /**
   * All that is known of one local file.
   *
   * @param glimpses by the stamps of the registries that they were taken with
   * @param wholes by the names of the files in it
   * @param includes those that its last reading has met
   */
  record Known(
      String stamp,
      Map<String, List<Glimpse>> glimpses,
      Map<String, Whole> wholes,
      Set<String> includes) {}

  private final Map<String, Known> files = new ConcurrentHashMap<>();
  private final String name;
  private boolean hasChanged;

  private SurveyMemory(String name) {
    this.name = name;
  }

  /** Takes what stands for all settings that bear on it. */
  static SurveyMemory of(String settings, Path folder) {
    return RECENT.get(
        "survey-" + settings + ".json.gz", name -> new SurveyMemory(name).loadedFrom(folder));
  }

  private SurveyMemory loadedFrom(Path folder) {
    try (InputStream stored =
        new GZIPInputStream(Files.newInputStream(folder.resolve(name)), 1 << 16)) {
      files.putAll(
          JSON.readValue(stored.readAllBytes(), new TypeReference<Map<String, Known>>() {}));
    } catch (IOException | RuntimeException e) {
      LOG.debug("The files are looked at anew", e);
    }
    return this;
  }

  /** Its maps may only be used by one who holds this memory's lock. */
  private Known of(LocalFile file) {
    return files.compute(
        file.name(),
        (same, old) ->
            old != null && old.stamp().equals(file.stamp())
                ? old
                : new Known(file.stamp(), new HashMap<>(), new HashMap<>(), new TreeSet<>()));
  }

  synchronized <T> T read(LocalFile file, Function<Known, T> reader) {
    return reader.apply(of(file));
  }

  synchronized void change(LocalFile file, Consumer<Known> change) {
    change.accept(of(file));
    hasChanged = true;
  }

  /** Forgets the files that are gone. Where it cannot be kept, the next start takes longer. */
  synchronized void save(Path folder, Collection<LocalFile> present) {
    hasChanged |=
        files.keySet().retainAll(present.stream().map(LocalFile::name).collect(Collectors.toSet()));
    Path file = folder.resolve(name);
    if (!hasChanged && Files.exists(file)) {
      return;
    }
    try {
      Path unfinished = Files.createTempFile(Files.createDirectories(folder), name, ".tmp");
      try {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(unfinished), 1 << 16)) {
          JSON.writeValue(out, files);
        }
        Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
        hasChanged = false;
      } finally {
        Files.deleteIfExists(unfinished);
      }
    } catch (IOException e) {
      LOG.debug("What is known of the files is not kept", e);
    }
  }
}
