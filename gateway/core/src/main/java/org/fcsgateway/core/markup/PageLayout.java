package org.fcsgateway.core.markup;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The elements of ALTO and PAGE, the two formats in which OCR describes a page. */
record PageLayout(Outline outline) {
  /** The elements without which no text is read in this way. */
  static final Set<String> NAMES = Set.of("string", "textequiv");

  private static final Set<String> PAGES = Set.of("layout", "page");
  private static final Set<String> TEXT_HOLDERS =
      Set.of("textline", "textregion", "textblock", "word", "glyph");
  private static final Set<String> LINES_AND_REGIONS = Set.of("textline", "textregion");
  private static final Pattern RANK = Pattern.compile("[0-9]{1,9}");

  /** Nothing for an element of neither format. */
  Optional<ElementKind> kind(int element) {
    return Optional.ofNullable(outline.isHtml(element) ? null : known(element));
  }

  private @Nullable ElementKind known(int element) {
    String parent = outline.name(outline.parent(element));
    if (parent.equals("alto") || parent.equals("pcgts")) {
      return PAGES.contains(outline.name(element)) ? ElementKind.BLOCK : ElementKind.HIDDEN;
    }
    return switch (outline.name(element)) {
      case "textblock", "textregion", "printspace", "composedblock" -> ElementKind.BLOCK;
      case "textline" -> ElementKind.BREAK;
      case "string" -> outline.attribute(element, "content").isEmpty() ? null : ElementKind.WORD;
      case "sp" -> parent.equals("textline") ? ElementKind.INLINE : null;
      case "hyp" -> parent.equals("textline") ? ElementKind.JOINT : null;
      case "word", "glyph" -> part(element, parent);
      case "textequiv" -> isText(element) ? ElementKind.INLINE : ElementKind.HIDDEN;
      case "unicode" -> parent.equals("textequiv") ? ElementKind.INLINE : null;
      case "plaintext" -> parent.equals("textequiv") ? ElementKind.HIDDEN : null;
      case "coords", "baseline", "textstyle", "shape" ->
          TEXT_HOLDERS.contains(parent) ? ElementKind.HIDDEN : null;
      default -> null;
    };
  }

  /** PAGE may have a text at each level. That of the line counts, or else that of its words. */
  private @Nullable ElementKind part(int element, String parent) {
    if (!parent.equals("textline") && !parent.equals("word")) {
      return null;
    }
    return ownText(outline.parent(element)).isPresent()
        ? ElementKind.HIDDEN
        : parent.equals("word") ? ElementKind.INLINE : ElementKind.WORD;
  }

  private boolean isText(int equivalent) {
    int holder = outline.parent(equivalent);
    return ownText(holder).orElse(-1) == equivalent
        && outline
            .children(holder)
            .noneMatch(
                child ->
                    LINES_AND_REGIONS.contains(outline.name(child)) && !outline.isBlank(child));
  }

  private OptionalInt ownText(int holder) {
    return outline
        .children(holder)
        .filter(child -> outline.name(child).equals("textequiv") && !outline.isBlank(child))
        .reduce((best, other) -> rank(other) < rank(best) ? other : best);
  }

  private int rank(int equivalent) {
    String index = outline.attribute(equivalent, "index");
    return RANK.matcher(index).matches() ? Integer.parseInt(index) : Integer.MAX_VALUE;
  }

  /**
   * The text of ALTO's word. One that a line's end breaks is given whole at its first part.
   *
   * @param previous the word before it, or -1
   */
  String word(int string, int previous) {
    if (isFirstPart(string)) {
      return outline.attribute(string, "subs_content");
    }
    boolean isGiven =
        previous >= 0
            && isFirstPart(previous)
            && outline.attribute(string, "subs_type").equals("HypPart2");
    return isGiven ? "" : outline.attribute(string, "content");
  }

  boolean isFirstPart(int string) {
    return outline.attribute(string, "subs_type").equals("HypPart1")
        && !outline.attribute(string, "subs_content").isEmpty();
  }
}
