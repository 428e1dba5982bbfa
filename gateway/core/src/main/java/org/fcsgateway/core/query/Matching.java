package org.fcsgateway.core.query;

import java.util.Set;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.tokens.Regex;
import org.jspecify.annotations.Nullable;

/**
 * How a clause's term is held against a text, beyond the plain rules. A backend is only given what
 * its abilities cover.
 *
 * @param modifiers CQL's words for case and accents, as the query has them
 * @param folding what follows from those and from the backend's {@code fold}
 * @param inMarkup whether the text is stored otherwise than it is searched
 * @param atStart whether no word may stand before the term
 * @param regexp what the term means, if it is a regular expression
 * @param comparison what a field's value must satisfy, in place of holding the term
 */
public record Matching(
    Set<Modifier> modifiers,
    Folding folding,
    boolean inMarkup,
    boolean atStart,
    boolean atEnd,
    Regex.@Nullable Node regexp,
    @Nullable Comparison comparison) {
  public static final Matching PLAIN =
      new Matching(Set.of(), Folding.NONE, false, false, false, null, null);

  /** A relation modifier that overrides the backend's {@code fold}. */
  public enum Modifier {
    IGNORE_CASE("ignoreCase"),
    RESPECT_CASE("respectCase"),
    IGNORE_ACCENTS("ignoreAccents"),
    RESPECT_ACCENTS("respectAccents");

    private final String word;

    Modifier(String word) {
      this.word = word;
    }

    public String word() {
      return word;
    }
  }

  /** The same on a backend, given what that folds by default and whether its text has a format. */
  public Matching on(Folding usual, boolean hasFormat) {
    Folding own =
        usual.with(
            modifiers.contains(Modifier.IGNORE_CASE)
                || (usual.ignoresCase() && !modifiers.contains(Modifier.RESPECT_CASE)),
            modifiers.contains(Modifier.IGNORE_ACCENTS)
                || (usual.ignoresAccents() && !modifiers.contains(Modifier.RESPECT_ACCENTS)));
    return new Matching(modifiers, own, hasFormat, atStart, atEnd, regexp, comparison);
  }

  /** The same, with a comparison in place of any other. */
  public Matching comparing(Comparison other) {
    return new Matching(modifiers, folding, inMarkup, atStart, atEnd, regexp, other);
  }

  public boolean isAnchored() {
    return atStart || atEnd;
  }

  /** Whether each hit has the term as it is written, so that any index can be asked for it. */
  public boolean isLiteral() {
    return folding.isNone() && !inMarkup && regexp == null && comparison == null;
  }
}
