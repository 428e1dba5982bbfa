package org.fcsgateway.server.snapshot;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Stock;
import org.jspecify.annotations.Nullable;

/** Writes the snapshot of a backend with parts into an empty folder, several volumes at a time. */
final class PartsBuilder {
  /** Each takes some tens of megabytes. */
  private static final int AT_ONCE =
      (int)
          Math.max(
              1,
              Math.min(
                  Runtime.getRuntime().availableProcessors(),
                  Runtime.getRuntime().maxMemory() / (96 << 20)));

  private static final int UNITS_BETWEEN_REPORTS = 20_000;

  private final SnapshotSource source;
  private final Deadline life;
  private final BuildProgress progress;
  private final Optional<Path> old;
  private final Deadline work;
  private long toRead;
  private long read;
  private long units;

  /** Takes the folder of an undamaged snapshot with the same settings, if there is one. */
  PartsBuilder(SnapshotSource source, Deadline life, BuildProgress progress, Optional<Path> old) {
    this.source = source;
    this.life = life;
    this.progress = progress;
    this.old = old;
    work = new Deadline(life);
  }

  @SuppressWarnings("try") // The watch only has to last as long as the build.
  void build(Path folder, Instant date) throws IOException {
    try (Deadline.Watch unused = life.watch(work::expire)) {
      Stock stock = source.listing().stock(progress::reached, work);
      List<VolumePlan> plans =
          VolumePlan.of(
              stock.parts(), old.isPresent() ? Manifest.read(old.get()).volumes() : List.of());
      toRead =
          plans.stream()
              .flatMap(plan -> plan.steps().stream())
              .filter(step -> step.kept().isEmpty())
              .count();
      advance(0, 0);
      List<List<Manifest.Entry>> volumes = writeAll(plans, folder);
      List<String> notes =
          volumes.stream().flatMap(List::stream).map(Manifest.Entry::note).toList();
      new Manifest(source.facts(date), volumes, stock.account(notes)).write(folder);
    }
  }

  /** The first failure ends the others, and none is still writing when it is thrown. */
  private List<List<Manifest.Entry>> writeAll(List<VolumePlan> plans, Path folder)
      throws IOException {
    ExecutorService threads =
        Executors.newFixedThreadPool(AT_ONCE, Upkeep.daemons("snapshot-volume"));
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    List<CompletableFuture<List<Manifest.Entry>>> volumes =
        IntStream.range(0, plans.size())
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                            () -> write(plans.get(i), Manifest.volume(folder, i)), threads)
                        .exceptionally(
                            thrown -> {
                              failure.compareAndSet(null, thrown.getCause());
                              work.expire();
                              return List.of();
                            }))
            .toList();
    threads.shutdown();
    List<List<Manifest.Entry>> written = volumes.stream().map(CompletableFuture::join).toList();
    Throwable first = failure.get();
    if (first != null) {
      throw IOUtils.rethrowAlways(
          first instanceof UncheckedIOException own ? own.getCause() : first);
    }
    return written;
  }

  private List<Manifest.Entry> write(VolumePlan plan, Path folder) {
    work.check();
    try {
      if (plan.whole() >= 0) {
        link(Manifest.volume(old.orElseThrow(), plan.whole()), folder);
        return entries(plan.steps());
      }
      try (VolumeWriter volume = new VolumeWriter(source, folder)) {
        fill(volume, plan.steps());
        return volume.commit();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void fill(VolumeWriter volume, List<VolumePlan.Step> steps) throws IOException {
    for (int at = 0, end; at < steps.size(); at = end) {
      Optional<VolumePlan.Kept> kept = steps.get(at).kept();
      end = at + 1;
      if (kept.isEmpty()) {
        volume.read(steps.get(at).part(), work, added -> advance(0, added));
        advance(1, 0);
        continue;
      }
      while (end < steps.size() && follows(steps.get(end - 1), steps.get(end))) {
        end++;
      }
      volume.copy(
          Manifest.volume(old.orElseThrow(), kept.get().volume()), entries(steps.subList(at, end)));
    }
  }

  /** Whether nothing lies between two parts in the old snapshot. */
  private static boolean follows(VolumePlan.Step earlier, VolumePlan.Step later) {
    VolumePlan.Kept before = earlier.kept().orElseThrow();
    return later
        .kept()
        .filter(
            kept ->
                kept.volume() == before.volume()
                    && kept.entry().text().start() == before.entry().text().end()
                    && kept.entry().tokens().start() == before.entry().tokens().end())
        .isPresent();
  }

  private static List<Manifest.Entry> entries(List<VolumePlan.Step> kept) {
    return kept.stream().map(step -> step.kept().orElseThrow().entry()).toList();
  }

  /** An index is never written to again, so two snapshots can share its files. */
  private static void link(Path volume, Path copy) throws IOException {
    try (Stream<Path> files = Files.walk(volume)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path target = copy.resolve(volume.relativize(file));
        Files.createDirectories(requireNonNull(target.getParent()));
        try {
          Files.createLink(target, file);
        } catch (FileSystemException | UnsupportedOperationException noLinksHere) {
          IOUtils.fsync(Files.copy(file, target), false);
        }
      }
    }
  }

  private synchronized void advance(int parts, int added) {
    boolean isDue =
        added == 0 || units / UNITS_BETWEEN_REPORTS < (units + added) / UNITS_BETWEEN_REPORTS;
    read += parts;
    units += added;
    if (isDue && toRead == 1 && read == 0) {
      progress.reached("sentences read", units, OptionalLong.empty());
    } else if (isDue && toRead > 0) {
      progress.reached("files read", read, OptionalLong.of(toRead));
    }
  }
}
