package org.fcsgateway.adapters.searchapi.paths;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A part of an answer: a value of JSON, or an element or a string of XML or HTML. */
public interface Item {
  /** Without any markup. Empty for null, and for a JSON object or list, which has no one text. */
  Optional<String> text();

  /** As the answer writes it, if it has parts of its own. */
  Optional<String> markup();

  /** Whether it holds no other element, member or entry. */
  boolean isChildless();

  /** The entries of a JSON list, or else the item itself. */
  default List<Item> entries() {
    return List.of(this);
  }

  /** The distinct paths that lead to something in it, whatever the values. */
  Set<String> outline();

  /** For a message that helps to mend a path. It has no values, which may be secret. */
  default String shape() {
    String paths = String.join(", ", outline());
    return paths.isEmpty()
        ? "nothing"
        : paths.length() <= 900 ? paths : paths.substring(0, 900) + "…";
  }
}
