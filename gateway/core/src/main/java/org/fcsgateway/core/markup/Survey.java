package org.fcsgateway.core.markup;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fcsgateway.core.text.Sentences;

/**
 * What reading a document has had to guess or decide, for the reading report.
 *
 * @param remarks each with how often it was made
 * @param languages the values of {@code lang}, each with how many characters it holds for
 */
public record Survey(Map<Remark, Integer> remarks, Map<String, Integer> languages) {
  static final Survey NONE = new Survey(Map.of(), Map.of());

  /** What is remarked of an element that has text. */
  public enum Kind {
    GUESSED_INLINE,
    GUESSED_BLOCK,
    /** It is a guessed block, and the next one of its name seems to go on with its sentence. */
    CUTS_SENTENCE,
    /** It has a side of the source that the editor's text lacks, or the other way round. */
    ALTERNATIVE,
    /** It is read, but is seldom meant as text. */
    NO_TEXT
  }

  /** Something about the elements with one plain name. */
  public record Remark(Kind kind, String element) {}

  static Survey of(Outline outline, MarkupRules rules) {
    ElementKinds kinds = new ElementKinds(outline, rules);
    Survey survey = new Survey(new LinkedHashMap<>(), new LinkedHashMap<>());
    String[] spoken = new String[outline.size()];
    outline.walk(
        Outline.ROOT,
        outline.size(),
        node -> {
          String own = outline.attribute(node, "lang");
          spoken[node] =
              !own.isEmpty() || node == Outline.ROOT ? own : spoken[outline.parent(node)];
          if (kinds.of(node) == ElementKind.HIDDEN || outline.isBlank(node)) {
            return false;
          }
          if (outline.isText(node)) {
            survey.languages.merge(spoken[node], outline.length(node), Integer::sum);
            return false;
          }
          List<Kind> remarked = remarks(outline, kinds, node);
          remarked.forEach(
              kind -> survey.remarks.merge(new Remark(kind, outline.name(node)), 1, Integer::sum));
          return !remarked.contains(Kind.NO_TEXT);
        });
    return survey;
  }

  private static List<Kind> remarks(Outline outline, ElementKinds kinds, int element) {
    String name = outline.name(element);
    if (kinds.isNamed(element)) {
      return List.of();
    }
    if (name.matches("standoff|facsimile|nav")
        || (name.equals("desc") && kinds.of(element) == ElementKind.ASIDE)) {
      return List.of(Kind.NO_TEXT);
    }
    if (kinds.of(element) == ElementKind.ALTERNATIVES || name.matches("del|surplus")) {
      return List.of(Kind.ALTERNATIVE);
    }
    if (!kinds.isGuessed(element)) {
      return List.of();
    }
    if (kinds.of(element) == ElementKind.INLINE) {
      return List.of(Kind.GUESSED_INLINE);
    }
    return cutsSentence(outline, element)
        ? List.of(Kind.GUESSED_BLOCK, Kind.CUTS_SENTENCE)
        : List.of(Kind.GUESSED_BLOCK);
  }

  private static boolean cutsSentence(Outline outline, int element) {
    int next = outline.end(element);
    next += next < outline.size() && outline.isText(next) ? 1 : 0;
    if (next == outline.size()
        || outline.parent(next) != outline.parent(element)
        || !outline.name(next).equals(outline.name(element))
        || outline.isBlank(next)
        || outline.length(element) + outline.length(next) > 1000) {
      return false;
    }
    String own = outline.text(element).strip();
    return !Sentences.mayEndWith(own.codePointBefore(own.length()))
        && Character.isLowerCase(outline.text(next).strip().codePointAt(0));
  }
}
