package org.fcsgateway.core.markup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fcsgateway.core.markup.MarkupRules.Side;
import org.fcsgateway.core.text.Characters;

/** Reads each side of an editor's alternatives, for a text that has no {@code reading}. */
record BothSides(Outline outline, ElementKinds kinds) {
  /** Larger alternatives are passages, which share no word with what stands around them. */
  private static final int MOST_NODES = 40;

  /**
   * The readings of some siblings.
   *
   * @param end the node after the last of them
   */
  record Place(
      int end, Map<String, String> readings, boolean followsSpace, boolean precedesSpace) {}

  /** Reads some siblings alone, on one side or on both. */
  interface Reader {
    String read(int first, int end, Optional<Side> side);
  }

  /** Nothing unless short alternatives start at this element, of which some have letters. */
  Optional<Place> at(int element, Reader reader) {
    boolean isGroup = kinds.of(element) == ElementKind.ALTERNATIVES;
    if (!isGroup && !isChange(element)) {
      return Optional.empty();
    }
    int end = outline.end(element);
    while (!isGroup
        && end < outline.end(outline.parent(element))
        && end - element <= MOST_NODES
        && isChange(end)) {
      end = outline.end(end);
    }
    if (end - element > MOST_NODES || !IntStream.range(element, end).allMatch(this::isWithinLine)) {
      return Optional.empty();
    }
    Map<String, String> readings = new LinkedHashMap<>();
    List<String> stored = new ArrayList<>();
    if (isGroup && !outline.name(element).equals("subst")) {
      for (int child :
          outline
              .children(element)
              .filter(node -> kinds.of(node) != ElementKind.HIDDEN)
              .toArray()) {
        String side = EditorsChoices.side(outline, child).map(Side::name).orElse("");
        readings.put(
            side.isEmpty() || readings.containsKey(side) ? String.valueOf(readings.size()) : side,
            reader.read(child, outline.end(child), Optional.empty()));
        stored.add(outline.text(child));
      }
    } else if (IntStream.range(element, end).anyMatch(this::isDeletion)
        && IntStream.range(element, end).noneMatch(this::holdsChange)) {
      for (Side side : List.of(Side.SOURCE, Side.EDITED)) {
        readings.put(side.name(), reader.read(element, end, Optional.of(side)));
      }
      IntStream.range(element, end)
          .filter(this::isChange)
          .forEach(node -> stored.add(outline.text(node)));
    }
    boolean hasLetters =
        readings.values().stream().flatMapToInt(String::codePoints).anyMatch(Characters::isWord);
    boolean hasOwnText =
        isGroup
            && IntStream.range(element, end)
                .anyMatch(
                    node ->
                        outline.parent(node) == element
                            && outline.isText(node)
                            && !outline.isBlank(node));
    return !hasLetters || hasOwnText
        ? Optional.empty()
        : Optional.of(
            new Place(
                end,
                readings,
                stored.stream().anyMatch(text -> !text.equals(text.stripLeading())),
                stored.stream().anyMatch(text -> !text.equals(text.stripTrailing()))));
  }

  /** Whether a space must keep an element from the reading that ends just before it. */
  boolean followsReading(int element, int left) {
    if (left < 0 || outline.parent(left) != outline.parent(element)) {
      return false;
    }
    return kinds.of(outline.parent(element)) == ElementKind.ALTERNATIVES
        || (isChange(left) && isChange(element) && isDeletion(left) != isDeletion(element));
  }

  private boolean isChange(int node) {
    return kinds.of(node) == ElementKind.INLINE
        && !outline.isText(node)
        && switch (outline.name(node)) {
          case "del", "surplus", "add", "ins" ->
              !kinds.isNamed(node) && EditorsChoices.onlySide(outline, node).isPresent();
          default -> false;
        };
  }

  /** What was added to a deletion, or deleted from an addition, is on neither side. */
  private boolean holdsChange(int node) {
    return isChange(node) && IntStream.range(node + 1, outline.end(node)).anyMatch(this::isChange);
  }

  private boolean isDeletion(int node) {
    return isChange(node) && EditorsChoices.onlySide(outline, node).orElseThrow() == Side.SOURCE;
  }

  private boolean isWithinLine(int node) {
    ElementKind kind = kinds.of(node);
    return kind != ElementKind.BLOCK && kind != ElementKind.ASIDE && kind != ElementKind.TOKEN;
  }
}
