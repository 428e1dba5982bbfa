package org.fcsgateway.server.snapshot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fcsgateway.core.backend.Stock;

/**
 * How one volume of a new snapshot comes about.
 *
 * @param whole the number of the old volume that it is, or -1
 */
record VolumePlan(List<Step> steps, int whole) {
  /** Few enough for a search to visit, and enough for one to be rewritten in a moment. */
  private static final int VOLUMES = 40;

  private static final long SMALLEST = 1 << 20;

  /** A part, with where the old snapshot has it unchanged. */
  record Step(Stock.Part part, Optional<Kept> kept) {}

  record Kept(int volume, Manifest.Entry entry) {}

  /** Takes the volumes of the old snapshot, if there is one. */
  static List<VolumePlan> of(List<Stock.Part> parts, List<List<Manifest.Entry>> old) {
    Map<List<String>, Kept> known = new HashMap<>();
    for (int volume = 0; volume < old.size(); volume++) {
      for (Manifest.Entry entry : old.get(volume)) {
        known.put(List.of(entry.name(), entry.stamp()), new Kept(volume, entry));
      }
    }
    List<Step> steps =
        parts.stream()
            .map(
                part ->
                    new Step(
                        part, Optional.ofNullable(known.get(List.of(part.name(), part.stamp())))))
            .toList();
    long target = Math.max(SMALLEST, size(steps) / VOLUMES);
    List<VolumePlan> plans = new ArrayList<>();
    int loose = 0;
    for (int at = 0; at < steps.size(); ) {
      int end = endOfOldVolume(steps, at, old);
      // A small volume is joined with what has changed beside it, or they would grow ever more.
      boolean isBesideChange =
          loose < at || (end < steps.size() && steps.get(end).kept().isEmpty());
      if (end > at && !(isBesideChange && 2 * size(steps.subList(at, end)) < target)) {
        divide(steps.subList(loose, at), target, plans);
        plans.add(
            new VolumePlan(steps.subList(at, end), steps.get(at).kept().orElseThrow().volume()));
        loose = end;
      }
      at = Math.max(end, at + 1);
    }
    divide(steps.subList(loose, steps.size()), target, plans);
    return plans;
  }

  /** Where the unchanged volume ends that starts at a step, or that step if none does. */
  private static int endOfOldVolume(List<Step> steps, int start, List<List<Manifest.Entry>> old) {
    List<Manifest.Entry> volume =
        steps.get(start).kept().map(kept -> old.get(kept.volume())).orElse(List.of());
    boolean isWhole =
        start + volume.size() <= steps.size()
            && IntStream.range(0, volume.size())
                .allMatch(
                    i ->
                        steps
                            .get(start + i)
                            .kept()
                            .map(Kept::entry)
                            .equals(Optional.of(volume.get(i))));
    return isWhole ? start + volume.size() : start;
  }

  /** Into volumes of about the same size. */
  private static void divide(List<Step> steps, long target, List<VolumePlan> plans) {
    long all = size(steps);
    long each = all / Math.max(1, Math.round((double) all / target));
    long size = 0;
    for (int start = 0, end = 1; end <= steps.size(); end++) {
      size += steps.get(end - 1).part().size();
      if (size >= each || end == steps.size()) {
        plans.add(new VolumePlan(steps.subList(start, end), -1));
        start = end;
        size = 0;
      }
    }
  }

  private static long size(List<Step> steps) {
    return steps.stream().mapToLong(step -> step.part().size()).sum();
  }
}
