package org.fcsgateway.adapters.documents.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.LeftOut;
import org.fcsgateway.core.backend.Filter;

/**
 * Finds the files whose text a collection has elsewhere too: in a richer rendering, in a copy in
 * another folder, or in the files that were joined to make it. It goes by the text itself.
 */
final class Renderings {
  /** Renderings differ in their notes, headings and title pages. */
  private static final double SAME = 0.8;

  private static final double SAME_IF_NAMED_ALIKE = 0.5;
  private static final double WHOLLY = 0.95;
  private static final double OVERLAPS = 0.2;
  private static final int FEWEST_RUNS = 4;

  /** In letters. */
  private static final int SHORTEST_COPY = 100;

  /** A run that more files have is a formula, and its first files will do. */
  private static final int MOST_SHARERS = 100;

  private static final int NUMBER_BITS = Long.SIZE - 1 - TextSketch.BITS;

  /** A file with all that is known of its text, and the filters that choose it by its name. */
  record Text(Glimpse file, SurveyMemory.Whole whole, Set<Filter> resources) {}

  /** How much of a text some others have, and how many runs each of those, by its number. */
  private record Cover(double share, boolean isTelling, Map<Integer, Integer> runs) {
    int best() {
      return Collections.max(runs.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
  }

  /** The richest first. */
  private final List<Text> texts;

  /** Each hash of each text, with the text's number in its lowest bits. */
  private final long[] runs;

  private final BitSet dropped = new BitSet();
  final List<LeftOut> leftOut = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  Renderings(Collection<Text> given) {
    texts =
        given.stream()
            .sorted(
                Comparator.<Text, Boolean>comparing(text -> text.whole().faults() > 0)
                    .thenComparing(text -> -text.file().note().layers.size())
                    .thenComparing(text -> text.file().knownKind())
                    .thenComparing(text -> text.file().name().split("/", -1).length)
                    .thenComparing(text -> text.file().name()))
            .toList();
    runs =
        IntStream.range(0, texts.size())
            .boxed()
            .flatMapToLong(
                number ->
                    LongStream.of(sketch(number).hashes())
                        .map(hash -> hash << NUMBER_BITS | number))
            .sorted()
            .toArray();
    IntStream.range(0, texts.size()).forEach(this::dropIfJoined);
    IntStream.range(0, texts.size())
        .filter(number -> !dropped.get(number))
        .forEach(this::dropIfRendered);
  }

  /**
   * The files whose whole text has to be seen: all, unless they are of one sort and start
   * differently.
   */
  static List<Glimpse> suspects(List<Glimpse> files, ToLongFunction<Glimpse> size) {
    if (files.stream().map(Glimpse::sort).distinct().count() > 1) {
      return files;
    }
    Set<String> copies = new HashSet<>();
    for (List<Glimpse> alike :
        files.stream().collect(Collectors.groupingBy(Glimpse::opening)).values()) {
      LongSummaryStatistics sizes = alike.stream().mapToLong(size).summaryStatistics();
      if (alike.size() > 1
          && files.size() > 2
          && (sizes.getMin() == 0 || sizes.getMax() > 1.05 * sizes.getMin())) {
        return files;
      }
      if (alike.stream().map(file -> FileNames.folder(file.name())).distinct().count() > 1) {
        alike.forEach(file -> copies.add(file.name()));
      }
    }
    return files.stream()
        .filter(file -> file.mayInclude() || copies.contains(file.name()))
        .toList();
  }

  private TextSketch sketch(int number) {
    return texts.get(number).whole().sketch();
  }

  private String name(int number) {
    return texts.get(number).file().name();
  }

  private boolean areOfOneSort(int one, int other) {
    return texts.get(one).file().sort().equals(texts.get(other).file().sort());
  }

  private void dropIfJoined(int number) {
    long letters = sketch(number).letters();
    Cover cover =
        cover(
            number,
            other -> areOfOneSort(number, other) && sketch(other).letters() < WHOLLY * letters);
    long inParts = cover.runs().keySet().stream().mapToLong(other -> sketch(other).letters()).sum();
    if (cover.isTelling()
        && cover.share() >= SAME
        && cover.runs().size() > 1
        && Math.abs(inParts - letters) <= (1 - WHOLLY) * letters) {
      drop(
          number,
          "joins " + cover.runs().size() + " other files, such as " + name(cover.best()),
          1,
          isServedBy(number, cover.best()));
    }
  }

  /** A text of its own resources makes it needless, whatever other resources have. */
  private void dropIfRendered(int number) {
    IntPredicate isRicher = other -> other < number && !dropped.get(other);
    int warned = warnings.size();
    dropIfRenderedBy(number, isRicher.and(other -> isServedBy(number, other)));
    if (!texts.get(number).resources().isEmpty()
        && !dropped.get(number)
        && warnings.size() == warned) {
      dropIfRenderedBy(number, isRicher);
    }
  }

  private void dropIfRenderedBy(int number, IntPredicate counts) {
    Cover copy = cover(number, counts.and(other -> mayBeCopy(number, other)));
    if (copy.share() >= (texts.get(number).file().kind() == FileKind.HTML ? 1 : WHOLLY)
        && copy.runs().size() == 1) {
      drop(
          number,
          "has the same text as " + name(copy.best()),
          1,
          isServedBy(number, copy.best()) && isServedBy(copy.best(), number));
      return;
    }
    Cover cover = cover(number, counts.and(other -> !areOfOneSort(number, other)));
    if (cover.runs().isEmpty()) {
      return;
    }
    int best = cover.best();
    boolean isNamedAlike = FileNames.base(name(best)).equals(FileNames.base(name(number)));
    String shares = "shares " + Math.round(100 * cover.share()) + "% of its text with ";
    if (isNamedAlike
        ? cover.share() >= SAME_IF_NAMED_ALIKE
        : cover.share() >= SAME && cover.isTelling()) {
      drop(
          number,
          (cover.share() >= WHOLLY ? "has the same text as " : shares)
              + name(best)
              + (cover.runs().size() > 1 ? " and others" : ""),
          cover.share(),
          isServedBy(number, best));
    } else if (cover.isTelling() && cover.share() >= OVERLAPS) {
      warnings.add(
          name(number)
              + " "
              + shares
              + name(best)
              + ". Both are read, so that part counts twice. Name one in \"exclude\" if it should not.");
    }
  }

  /**
   * Short texts may be the same by chance, several people may read one text aloud, and the pages of
   * a site are alike but for a few words.
   */
  private boolean mayBeCopy(int number, int other) {
    FileKind kind = texts.get(number).file().knownKind();
    long letters = sketch(number).letters();
    boolean isNamedAlike = FileNames.own(name(number)).equals(FileNames.own(name(other)));
    return areOfOneSort(number, other)
        && !FileNames.folder(name(number)).equals(FileNames.folder(name(other)))
        && Math.abs(sketch(other).letters() - letters)
            <= (kind == FileKind.HTML ? 0 : letters / 100)
        && (isNamedAlike
            ? letters >= SHORTEST_COPY
            : letters >= 10 * SHORTEST_COPY && kind != FileKind.ELAN && kind != FileKind.CHAT);
  }

  /**
   * A warning, if some files of one folder start alike and are of one size. They are read all the
   * same.
   */
  static Optional<String> twins(List<Glimpse> files, ToLongFunction<Glimpse> size) {
    List<List<Glimpse>> twins =
        files.stream()
            .filter(
                file ->
                    size.applyAsLong(file) > 0
                        && file.note().characters >= SHORTEST_COPY
                        && file.kind() != FileKind.HTML)
            .collect(
                Collectors.groupingBy(
                    file ->
                        List.of(
                            FileNames.folder(file.name()),
                            file.opening(),
                            size.applyAsLong(file),
                            file.note().characters),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .filter(alike -> alike.size() > 1)
            .toList();
    return twins.stream()
        .findFirst()
        .map(
            first ->
                first.get(1).name()
                    + " seems to be a copy of "
                    + first.get(0).name()
                    + ". Files of one folder and format are all read, so a copy counts twice. Name it in \"exclude\" if it should not. Such files: "
                    + twins.stream().mapToInt(alike -> alike.size() - 1).sum()
                    + ".");
  }

  /** Whether each resource that has one text has the other too. */
  private boolean isServedBy(int number, int other) {
    return texts.get(other).resources().containsAll(texts.get(number).resources());
  }

  private void drop(int number, String cause, double share, boolean isInSameResources) {
    if (!isInSameResources) {
      warnings.add(
          name(number)
              + " "
              + cause
              + ", but not the same resources. It is read too, so a search of them all counts it twice.");
      return;
    }
    dropped.set(number);
    boolean isBroken = texts.get(number).whole().faults() > 0;
    leftOut.add(
        new LeftOut(
            name(number),
            (isBroken ? "is damaged, and " : "") + cause,
            isBroken || share < SAME ? LeftOut.Weight.DOUBT : LeftOut.Weight.NONE));
  }

  /** Only the runs count that the others would have kept too. */
  private Cover cover(int number, IntPredicate counts) {
    long[] hashes = sketch(number).hashes();
    int[] sharers =
        LongStream.of(hashes)
            .mapToInt(hash -> sharer(hash, other -> other != number && counts.test(other)))
            .toArray();
    long bound =
        IntStream.of(sharers)
            .filter(other -> other >= 0)
            .mapToLong(other -> sketch(other).bound())
            .min()
            .orElse(0);
    Map<Integer, Integer> found = new TreeMap<>();
    int tried = 0;
    for (; tried < hashes.length && hashes[tried] <= bound; tried++) {
      if (sharers[tried] >= 0) {
        found.merge(sharers[tried], 1, Integer::sum);
      }
    }
    double shared = found.values().stream().mapToInt(count -> count).sum();
    return new Cover(
        shared / Math.max(1, tried), tried >= Math.min(FEWEST_RUNS, hashes.length), found);
  }

  /** The richest text that has a run and counts, or -1. */
  private int sharer(long hash, IntPredicate counts) {
    int found = Arrays.binarySearch(runs, hash << NUMBER_BITS);
    int first = found < 0 ? -found - 1 : found;
    for (int at = first;
        at < Math.min(runs.length, first + MOST_SHARERS) && runs[at] >>> NUMBER_BITS == hash;
        at++) {
      int other = (int) (runs[at] & ((1 << NUMBER_BITS) - 1));
      if (counts.test(other)) {
        return other;
      }
    }
    return -1;
  }
}
