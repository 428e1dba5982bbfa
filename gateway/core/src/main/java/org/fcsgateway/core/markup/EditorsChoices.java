package org.fcsgateway.core.markup;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.markup.MarkupRules.Side;

/** Which elements of an edition belong to the source, and which to the editor. */
final class EditorsChoices {
  private static final Set<String> ONLY_SOURCE = Set.of("del", "surplus", "am");
  private static final Set<String> ONLY_EDITED = Set.of("add", "ins", "supplied", "ex");

  /** Alone each of these is the text, and only beside its counterpart a side. */
  private static final Set<String> SOURCE = Set.of("sic", "orig", "abbr");

  private static final Set<String> EDITED = Set.of("corr", "reg", "expan");

  /** The elements through which a reading's letters can differ from those that are stored. */
  static final Set<String> NAMES =
      Stream.of(
              ONLY_SOURCE,
              ONLY_EDITED,
              ElementKind.ALTERNATIVES.members(),
              Set.of("delspan", "addspan"))
          .flatMap(Collection::stream)
          .collect(Collectors.toUnmodifiableSet());

  private final Outline outline;
  private final Map<Integer, Integer> chosen = new HashMap<>();
  private final Map<String, Integer> anchors = new HashMap<>();
  private final Side side;

  EditorsChoices(Outline outline, Side side) {
    this.outline = outline;
    this.side = side;
  }

  static Set<String> absentFrom(Side side) {
    return side == Side.EDITED ? ONLY_SOURCE : ONLY_EDITED;
  }

  /** The only side that has an element, if there is just one. */
  static Optional<Side> onlySide(Outline outline, int element) {
    String name = outline.name(element);
    if (ONLY_SOURCE.contains(name)) {
      boolean isUndone = outline.name(outline.parent(element)).equals("restore");
      return isUndone ? Optional.empty() : Optional.of(Side.SOURCE);
    }
    return ONLY_EDITED.contains(name) ? Optional.of(Side.EDITED) : Optional.empty();
  }

  /** The side of one of several readings, if its name tells. */
  static Optional<Side> side(Outline outline, int reading) {
    String name = outline.name(reading);
    return SOURCE.contains(name)
        ? Optional.of(Side.SOURCE)
        : EDITED.contains(name) || name.equals("lem")
            ? Optional.of(Side.EDITED)
            : onlySide(outline, reading);
  }

  /** Whether an element is no part of this side's text. */
  boolean leavesOut(int element) {
    int parent = outline.parent(element);
    return switch (outline.name(parent)) {
      case "choice", "app", "rdggrp" ->
          !outline.name(element).equals("note")
              && chosen.computeIfAbsent(parent, this::choose) != element;
      default -> onlySide(outline, element).orElse(side) != side;
    };
  }

  private int choose(int group) {
    // An apparatus that points at the text repeats it.
    if (!outline.attribute(group, "from").isEmpty()) {
      return -1;
    }
    return outline
        .children(group)
        .boxed()
        .filter(reading -> !outline.name(reading).matches("note|wit|witdetail"))
        .min(Comparator.comparingInt(reading -> rank(group, reading)))
        .orElse(-1);
  }

  private int rank(int group, int reading) {
    if (outline.name(group).equals("choice")) {
      return side(outline, reading).map(own -> own == side ? 0 : 2).orElse(1);
    }
    boolean hasLemma =
        outline.name(reading).equals("lem")
            || (outline.name(reading).equals("rdggrp")
                && outline.children(reading).anyMatch(child -> outline.name(child).equals("lem")));
    return hasLemma ? 0 : 1;
  }

  /** The anchor up to which an element takes the text after it away from this side, or -1. */
  int spanEnd(int element) {
    if (!outline.name(element).equals(side == Side.EDITED ? "delspan" : "addspan")) {
      return -1;
    }
    if (anchors.isEmpty()) {
      IntStream.range(0, outline.size())
          .forEach(node -> anchors.put("#" + outline.attribute(node, "id"), node));
      anchors.put("#", -1);
    }
    return anchors.getOrDefault(outline.attribute(element, "spanto"), -1);
  }
}
