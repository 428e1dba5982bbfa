package org.fcsgateway.core.markup;

import java.util.BitSet;
import java.util.Set;

/**
 * Decides the kind of each element of one document: by the settings, by its name, or by a guess.
 */
final class ElementKinds {

  /** What holds an editor's description of something that was no speech. */
  private static final Set<String> EVENTS = Set.of("gap", "incident", "kinesic", "vocal");

  private final Outline outline;
  private final MarkupRules rules;
  private final PageLayout layout;
  private final ElementKind[] kinds;
  private final BitSet guessed = new BitSet();

  /** The elements whose children stand in running text. */
  private final BitSet running = new BitSet();

  private boolean hasTokens;

  ElementKinds(Outline outline, MarkupRules rules) {
    this.outline = outline;
    this.rules = rules;
    layout = new PageLayout(outline);
    kinds = new ElementKind[outline.size()];
    for (int node = 1; node < outline.size(); node++) {
      if (outline.isText(node)
          ? !running.get(outline.parent(node)) && !outline.isBlank(node)
          : ElementKind.of(outline.name(node)) == ElementKind.TOKEN) {
        running.set(outline.parent(node));
      }
    }
    for (int node = 0; node < outline.size(); node++) {
      ElementKind kind = outline.isText(node) ? ElementKind.INLINE : decide(node);
      kinds[node] = kind;
      hasTokens |= kind == ElementKind.TOKEN;
      boolean isInLine =
          kind == ElementKind.INLINE
              || kind == ElementKind.ALTERNATIVES
              || kind == ElementKind.TOKEN;
      if (isInLine && !outline.isText(node) && (!guessed.get(node) || spacesItsChildren(node))) {
        running.set(node);
      }
    }
  }

  /** Whether no two of its children touch, so that no words can run together if they are inline. */
  private boolean spacesItsChildren(int element) {
    return outline
        .children(element)
        .allMatch(
            child ->
                outline.end(child) == outline.end(element) || outline.isText(outline.end(child)));
  }

  ElementKind of(int node) {
    return kinds[node];
  }

  boolean isGuessed(int node) {
    return guessed.get(node);
  }

  boolean hasTokens() {
    return hasTokens;
  }

  /** Whether a setting has decided it. */
  boolean isNamed(int node) {
    return rules.inline().contains(outline.name(node))
        || rules.block().contains(outline.name(node));
  }

  private ElementKind decide(int element) {
    String name = outline.name(element);
    if (element == Outline.ROOT
        || (rules.block().contains(name) && !rules.skipped().contains(name))) {
      return ElementKind.BLOCK;
    }
    if (rules.skipped().contains(name)) {
      return ElementKind.HIDDEN;
    }
    if (rules.inline().contains(name)) {
      return ElementKind.INLINE;
    }
    ElementKind kind =
        layout
            .kind(element)
            .or(() -> NoteMarkers.kind(outline, element))
            .orElseGet(() -> byName(element, name));
    boolean joins =
        outline.attribute(element, "break").equals("no")
            && kind != ElementKind.BLOCK
            && kind != ElementKind.HIDDEN;
    return joins ? ElementKind.JOINT : kind;
  }

  private ElementKind byName(int element, String name) {
    String parent = outline.name(outline.parent(element));
    boolean isInText = running.get(outline.parent(element));
    ElementKind known = ElementKind.of(name);
    if (outline.isHtml(element)) {
      // Three names mean something else than in TEI, and a browser takes unknown ones for inline.
      return name.equals("title")
          ? ElementKind.BLOCK
          : name.equals("s") || name.equals("u") || known == ElementKind.UNKNOWN
              ? ElementKind.INLINE
              : known;
    }
    if (name.equals("desc") && EVENTS.contains(parent)) {
      return ElementKind.ASIDE;
    }
    return switch (name) {
      // A title is inline in a sentence, and a block in a record.
      case "title", "label" -> isInText ? ElementKind.INLINE : ElementKind.BLOCK;
      case "figure" -> ElementKind.ASIDE;
      case "incident", "kinesic", "vocal" -> ElementKind.BREAK;
      // In the records of parliaments it is a paragraph.
      case "seg" -> parent.equals("u") && !isInText ? ElementKind.BREAK : known;
      case "pc" -> outline.attribute(element, "force").equals("weak") ? ElementKind.INLINE : known;
      default ->
          known != ElementKind.UNKNOWN ? known : guess(element, isInText || parent.equals("s"));
    };
  }

  private ElementKind guess(int element, boolean isInText) {
    guessed.set(element);
    return isInText ? ElementKind.INLINE : ElementKind.BLOCK;
  }
}
