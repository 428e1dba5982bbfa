package org.fcsgateway.adapters.documents.xml;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLResolver;
import javax.xml.stream.XMLStreamException;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;

/**
 * The entities that a file declares itself, and those of HTML, which has most of ISO's. No DTD and
 * no external entity is ever loaded.
 */
final class EntityTable implements XMLResolver {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "<!--.*?-->|<!ENTITY\\s+([^\\s%]+)\\s+(?:\"([^\"]*+)\"|'([^']*+)'|(SYSTEM|PUBLIC))",
          Pattern.DOTALL);

  private static final Pattern REFERENCE =
      Pattern.compile("&(?!(?:amp|lt|gt|quot|apos);)([^#&;\\s]++);");

  /** How deep entities may stand in each other. */
  static final int DEEPEST = 16;

  /** How many characters all references to a file's own entities may add. */
  private static final int MOST_ADDED = 16_000_000;

  private final Map<String, String> declared = new HashMap<>();
  private final Map<String, Long> sizes = new HashMap<>();
  private final Set<String> external = new HashSet<>();
  private final Consumer<String> faults;
  private long added;

  EntityTable(Consumer<String> faults) {
    this.faults = faults;
  }

  void declare(String doctype) {
    for (MatchResult entity : DECLARATION.matcher(doctype).results().toList()) {
      if (entity.group(4) != null) {
        external.add(entity.group(1));
      } else if (entity.group(1) != null) {
        declared.putIfAbsent(entity.group(1), requireNonNullElse(entity.group(2), entity.group(3)));
      }
    }
  }

  @Override
  public Object resolveEntity(
      @Nullable String publicId, @Nullable String systemId, @Nullable String base, String name)
      throws XMLStreamException {
    String value = declared.get(name);
    if (value != null) {
      long size = size(name, 0);
      added += size <= name.length() + 2 ? 0 : size;
      if (added > MOST_ADDED) {
        throw new XMLStreamException(
            new Unreadable(0, "has entities that stand for more than 16 million characters"));
      }
      return value;
    }
    if (!external.contains(name) && Entities.isNamedEntity(name)) {
      return Entities.getByName(name).codePoints().mapToObj(c -> "&#" + c + ";").collect(joining());
    }
    faults.accept(
        "uses the entity &"
            + name
            + "; "
            + (external.contains(name) ? "for another file" : "without declaring it")
            + ", and no such file or DTD is ever loaded");
    return "&#xFFFD;";
  }

  /** How much an entity stands for, in which each further reference weighs as a short line does. */
  private long size(String name, int depth) {
    Long known = sizes.get(name);
    if (known != null) {
      return known;
    }
    String value = declared.getOrDefault(name, "");
    long size = depth > DEEPEST ? MOST_ADDED : value.length();
    for (Matcher inner = REFERENCE.matcher(value); size < MOST_ADDED && inner.find(); ) {
      size += 100 + size(inner.group(1), depth + 1);
    }
    sizes.put(name, size);
    return size;
  }
}
