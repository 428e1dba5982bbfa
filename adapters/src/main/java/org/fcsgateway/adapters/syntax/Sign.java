package org.fcsgateway.adapters.syntax;

import java.util.Locale;
import java.util.Optional;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Shapes;

/** A part of a query that a service may have a spelling for. */
enum Sign {
  WORD("How a single word is written, such as '\"{}\"'; bare unless given."),
  PHRASE("How a phrase is written, such as '\"{}\"'."),
  AND("What joins terms that must all occur: AND, ' ' for a space, or + before each."),
  OR("What joins terms of which one must occur."),
  NOT("What stands before a term that must not occur: NOT, AND NOT or -."),
  GROUP("How a part of a query is bracketed, such as '({})'."),
  FIELD("How a term is searched in a field, such as '{field}:{}'."),
  MASK("The sign for any characters within a word, such as *."),
  MASK_ONE("The sign for one character, such as ?."),
  ESCAPE("The sign that makes the next one plain text, such as a backslash.");

  /** Where a form takes its content. */
  static final String SLOT = "{}";

  private final String description;

  Sign(String description) {
    this.description = description;
  }

  Key<String> key() {
    return Key.optional(
        name().toLowerCase(Locale.ROOT).replace('_', '-'),
        Shapes.ANY_TEXT.then(this::read),
        description);
  }

  /** Gives the empty string for a sign that the service lacks. */
  private Optional<String> read(String written, Place place) {
    String text = written.strip();
    if (text.matches("(?i)none|false|no")) {
      return Optional.of("");
    }
    if (text.isEmpty()) {
      return this == AND || this == OR
          ? Optional.of(" ")
          : place.reject("has no value. " + description);
    }
    boolean isForm = this == WORD || this == PHRASE || this == GROUP || this == FIELD;
    if (isForm && this != FIELD && !text.equals(SLOT) && text.matches("[^\\w\\s]{1,2}")) {
      return Optional.of(text.charAt(0) + SLOT + text.charAt(text.length() - 1));
    }
    boolean fits =
        isForm
            ? text.contains(SLOT) && (this != FIELD || text.contains("{field}"))
            : !text.matches("(?i)true|yes|.*[{}].*");
    return fits ? Optional.of(text) : place.reject("cannot be \"" + text + "\". " + description);
  }
}
