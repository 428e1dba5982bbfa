package org.fcsgateway.core.markup;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.tokens.Layers;

/** How a text is stored. */
public enum Format {
  HTML,
  XML,
  JSON;

  private static final Pattern TAG =
      Pattern.compile("</[A-Za-z][-\\w:.]*\\s*>|<(?:br|lb|hr|img)\\b[^<>]{0,200}>");
  private static final Pattern ENTITY =
      Pattern.compile(
          "&(?:amp|nbsp|quot|lt|[A-Za-z](?:acute|grave|uml)|#\\d{2,5}|#x\\p{XDigit}{2,5});");
  private static final Pattern ROOT =
      Pattern.compile(
          "\\s*(?:<\\?xml(?!.{0,300}<html)|<(?!(?:p|div|br|span|a|b|i|em|strong|ul|ol|h[1-6]|html|body|table|section|article|blockquote|figure|img|pre)\\b)[A-Za-z])",
          Pattern.DOTALL);
  private static final Pattern TEI =
      Pattern.compile("<(?:lb|pb|hi|persName|placeName|choice|w|s|l)[\\s/>]");
  private static final Pattern JSON_START = Pattern.compile("\\s*[\\[{]\\s*[\"\\[{]");

  /**
   * What a reader sees, with an empty line between blocks.
   *
   * @param skipped the names of elements, or of JSON's members, that are left out
   */
  public String read(String stored, Set<String> skipped) {
    return Seams.removed(
        new MarkupRules(this, skipped, Set.of(), Set.of(), Optional.empty())
            .read(stored, Layers.NONE)
            .text());
  }

  /** A stored text that has none of these strings is read as it stands, but for its white space. */
  public List<String> signs() {
    return this == JSON
        ? Stream.concat(Stream.of("\\", "<", "&"), RichText.SIGNS.stream()).toList()
        : List.of("<", "&");
  }

  /** Why a text is not well-formed, if it is not. It is then read as well as it can be. */
  public Optional<String> fault(String stored) {
    return switch (this) {
      case HTML -> Optional.empty();
      case XML -> XmlSource.fault(stored);
      case JSON -> JsonSource.fault(stored);
    };
  }

  /** Leaves out the entities that hide no word: those of quotation marks beside one. */
  public static String withoutHarmlessEntities(String text) {
    return TextEntities.withoutHarmless(text);
  }

  /** The format that at least a quarter of some texts seem to have. They may be cut short. */
  public static Optional<Format> guess(List<String> texts) {
    List<Format> each = texts.stream().flatMap(text -> guess(text).stream()).toList();
    return each.size() * 4 < texts.size()
        ? Optional.empty()
        : Stream.of(values())
            .filter(each::contains)
            .max(Comparator.comparingInt(format -> Collections.frequency(each, format)));
  }

  private static Optional<Format> guess(String text) {
    if (JSON_START.matcher(text).lookingAt() && text.contains("\"")) {
      return Optional.of(JSON);
    }
    if (TAG.matcher(text).find()) {
      return Optional.of(ROOT.matcher(text).lookingAt() || TEI.matcher(text).find() ? XML : HTML);
    }
    return Optional.of(HTML).filter(any -> ENTITY.matcher(text).find());
  }

  /** As the configuration spells it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The elements whose text is left out of HTML and XML, by their local names in lower case. */
  public static Set<String> unseenElements(Set<String> skipped) {
    return new MarkupRules(XML, skipped, Set.of(), Set.of(), Optional.empty()).unseenElements();
  }
}
