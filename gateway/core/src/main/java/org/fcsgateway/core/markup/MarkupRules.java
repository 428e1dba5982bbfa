package org.fcsgateway.core.markup;

import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.tokens.Layers;

/**
 * The one reader of marked-up text, with its settings.
 *
 * @param skipped the names of elements, or of JSON's members, that are left out
 * @param reading the side of an editor's alternatives that is the text. Without it both are
 */
public record MarkupRules(
    Format format,
    Set<String> skipped,
    Set<String> inline,
    Set<String> block,
    Optional<Side> reading) {
  /** A value of {@code reading}. */
  public enum Side {
    EDITED,
    SOURCE
  }

  /** The names of elements count without their prefix and case. */
  public MarkupRules {
    skipped = format == Format.JSON ? skipped : plain(skipped);
    inline = plain(inline);
    block = plain(block);
  }

  private static Set<String> plain(Set<String> names) {
    return names.stream().map(ElementKind::plain).collect(Collectors.toUnmodifiableSet());
  }

  /** Reads a text, and its tokens if any layers are given. */
  public ReadText read(String stored, Layers layers) {
    if (format == Format.JSON) {
      return ReadText.plain(Seams.removed(JsonSource.read(stored, skipped))).readBy(this);
    }
    Outline outline = outline(stored, layers);
    return new OutlineReader(
            outline, new ElementKinds(outline, this), reading, !layers.all().isEmpty())
        .read(new TokenAttributes(outline, layers))
        .readBy(this);
  }

  Outline outline(String stored, Layers layers) {
    Set<String> attributes = TokenAttributes.needed(layers);
    return format == Format.HTML
        ? HtmlSource.outline(stored, true, attributes)
        : XmlSource.outline(stored, attributes);
  }

  /**
   * Whether an element is a block, or is taken for one where no text stands beside it. Takes a
   * plain name.
   */
  public boolean mayBeBlock(String name) {
    ElementKind kind = ElementKind.of(name);
    return !skipped.contains(name)
        && (block.contains(name)
            || (!inline.contains(name)
                && (kind == ElementKind.BLOCK || kind == ElementKind.UNKNOWN)));
  }

  /** The elements whose text is left out wherever they stand, by their plain names. */
  public Set<String> unseenElements() {
    Set<String> unseen = new TreeSet<>(ElementKind.HIDDEN.members());
    reading.ifPresent(side -> unseen.addAll(EditorsChoices.absentFrom(side)));
    unseen.removeAll(inline);
    unseen.removeAll(block);
    unseen.addAll(skipped);
    return unseen;
  }

  /**
   * The elements through which the letters that are read can differ from those that are stored, for
   * a backend that tests the stored ones. So can they in a text with an escaped tag or entity.
   *
   * @param alternatives of which not all may be read
   * @param asides which are read after their block
   * @param markers which are left out if they are a footnote's number or letter
   * @param layouts whose text is in attributes, or is there several times
   */
  public record Rewriting(
      Set<String> alternatives, Set<String> asides, Set<String> markers, Set<String> layouts) {
    public static final Rewriting ELEMENTS =
        new Rewriting(
            EditorsChoices.NAMES,
            Set.of("note", "stage", "index", "figure", "desc"),
            NoteMarkers.NAMES,
            PageLayout.NAMES);
  }

  /** What reading a stored text has had to guess or decide. Nothing for JSON. */
  public Survey survey(String stored) {
    return format == Format.JSON ? Survey.NONE : Survey.of(outline(stored, Layers.NONE), this);
  }
}
