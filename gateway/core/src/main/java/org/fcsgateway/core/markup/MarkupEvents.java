package org.fcsgateway.core.markup;

/** Takes in a document's elements and text, in order. */
interface MarkupEvents {
  /**
   * Starts an element.
   *
   * @param joins whether it has {@code break="no"}, and so stands inside a word
   */
  void start(String plainName, boolean joins);

  void text(String text);

  void end();
}
