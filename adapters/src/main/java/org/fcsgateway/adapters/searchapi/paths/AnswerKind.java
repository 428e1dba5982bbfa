package org.fcsgateway.adapters.searchapi.paths;

import java.util.Optional;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.text.Characters;

/** The value of {@code answer}: what a service answers in, and so the language of the paths. */
public enum AnswerKind {
  JSON("a JSONPath, such as $.items[*]"),
  XML("an XPath, such as //item"),
  HTML("a CSS selector, such as li.result or a.title@href");

  private final String example;

  AnswerKind(String example) {
    this.example = example;
  }

  /** Throws if the answer is not of this kind. */
  public Item parse(HttpAnswer answer) {
    return switch (this) {
      case JSON -> new JsonItem(answer.json());
      case XML -> new XmlItem(answer.xml());
      case HTML -> HtmlItem.parse(answer);
    };
  }

  /** The format of what {@link Item#markup} gives. */
  public Format format() {
    return Format.valueOf(name());
  }

  /** Notes at its place if the path is not of this kind's language. */
  public Optional<AnswerPath> path(String source, Place place) {
    try {
      return Optional.of(path(source));
    } catch (IllegalArgumentException | IllegalStateException e) {
      return place.reject(
          "must be "
              + example
              + ", since \"answer\" is "
              + format().word()
              + ". "
              + Characters.squeeze(String.valueOf(e.getMessage())));
    }
  }

  /** For a path that the gateway has written itself. */
  public AnswerPath path(String source) {
    return switch (this) {
      case JSON -> JsonItem.path(source);
      case XML -> XmlItem.path(source);
      case HTML -> HtmlItem.path(source);
    };
  }
}
