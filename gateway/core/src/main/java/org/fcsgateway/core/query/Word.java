package org.fcsgateway.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A part of a term between white space: literal text in NFC, and masks. */
public record Word(List<Part> parts) {
  /** Literal text or a mask. */
  public sealed interface Part {}

  public record Literal(String text) implements Part {}

  /** CQL's {@code *} and {@code ?}. */
  public enum Mask implements Part {
    ANY,
    ONE
  }

  public boolean isMasked() {
    return parts.size() > 1 || parts.get(0) instanceof Mask;
  }

  /** The literal stretches between the masks. */
  public List<String> literals() {
    List<String> literals = new ArrayList<>();
    for (Part part : parts) {
      if (part instanceof Literal literal) {
        literals.add(literal.text());
      }
    }
    return literals;
  }

  /** The word in another syntax, given how that escapes literal text and spells the masks. */
  public String write(UnaryOperator<String> escape, String any, String one) {
    StringBuilder written = new StringBuilder();
    for (Part part : parts) {
      written.append(
          part instanceof Literal literal
              ? escape.apply(literal.text())
              : part == Mask.ANY ? any : one);
    }
    return written.toString();
  }
}
