package org.fcsgateway.server.cli;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.snapshot.SnapshotFailure;
import org.fcsgateway.server.snapshot.StoredSnapshots;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "snapshot",
    description =
        "Build or renew the snapshot of each backend that has \"snapshot\" set, or is files.",
    exitCodeListHeading = "Exit status:%n",
    exitCodeList = {"0:Each snapshot was built.", "1:One was not, and the old one stays."})
final class SnapshotCommand implements Callable<Integer> {
  @Parameters(paramLabel = Target.LABEL, description = Target.DESCRIPTION)
  private Path file = Path.of("");

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "The one backend to build it for (default: all).")
  private @Nullable String backend;

  @Override
  public Integer call() {
    Terminal.quieten();
    try (Federation federation =
        Federation.open(
            Target.configuration(file, System.getenv()), System.getenv(), Optional.empty())) {
      List<String> names = federation.backends().stream().map(RunningBackend::name).toList();
      if (backend != null && !names.contains(backend)) {
        throw new StartFailure(
            "There is no backend \""
                + backend
                + "\". "
                + Problems.hint(backend, names, "The backends are"));
      }
      List<RunningBackend> chosen =
          federation.backends().stream()
              .filter(
                  running ->
                      (backend == null || running.name().equals(backend))
                          && running.snapshots().isPresent())
              .toList();
      if (chosen.isEmpty()) {
        throw new StartFailure(
            "No such backend has a snapshot. Add \"snapshot: true\" to one in " + file + ".");
      }
      boolean built = true;
      for (RunningBackend running : chosen) {
        if (running.snapshots().orElseThrow() instanceof StoredSnapshots snapshots) {
          built &= build(running.name(), snapshots);
        } else {
          Terminal.print(
              running.name()
                  + ": \"serve\" builds a temporary snapshot by itself. Add \"snapshot: true\" to keep one.");
        }
      }
      return built ? 0 : 1;
    }
  }

  private static boolean build(String name, StoredSnapshots snapshots) {
    ProgressBar bar = new ProgressBar();
    long start = System.nanoTime();
    try {
      int units = snapshots.build((what, done, total) -> bar.show(name + ": " + what, done, total));
      bar.end();
      Terminal.print(
          String.format(
              Locale.ROOT,
              "%s: %,d units in %.1f s, kept in %s",
              name,
              units,
              (System.nanoTime() - start) / 1e9,
              snapshots.folder()));
      snapshots
          .account()
          .ifPresent(
              account ->
                  Stream.concat(account.lines().stream(), account.warnings().stream())
                      .forEach(line -> Terminal.print("  " + line)));
      return true;
    } catch (SnapshotFailure e) {
      bar.end();
      Terminal.print(name + ": no snapshot was built, since " + e.getMessage());
      Terminal.print(
          snapshots
              .date()
              .map(date -> "The one of " + date.truncatedTo(ChronoUnit.SECONDS) + " stays in use.")
              .orElse(snapshots.isOnlyWay() ? "It cannot be searched." : "Searches stay live."));
      return false;
    }
  }
}
