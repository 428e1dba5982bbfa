package org.fcsgateway.core.markup;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Takes in what a parser finds, and reads the markup that is stored escaped in its texts. */
final class OutlineBuilder {
  /** The attributes that bear on what a reader sees. */
  private static final Set<String> TELLING =
      Set.of(
          "break join force type role class rend rendition style index href target spanto from lang content subs_type subs_content"
              .split(" "));

  /** Tags and entities are what these are about. */
  private static final Set<String> QUOTING =
      Set.of(
          "code", "pre", "kbd", "samp", "tt", "var", "textarea", "xmp", "eg", "egxml", "tag", "gi");

  private static final Pattern END_TAG =
      Pattern.compile("</(?:[-\\w]+:)?(\\w+)\\s*>|<(br)\\s*/?>|<(lb|pb|img|hr)\\b[^<>]{0,500}/>");

  private static final int MOST_ESCAPES = 2;

  private final Outline outline;
  private final Set<String> wanted;
  private final Map<String, String> plainNames = new HashMap<>();
  private final StringBuilder pending = new StringBuilder();
  private int depth;

  /** The depth of the outermost open element that quotes markup, or 0. */
  private int quotingAt;

  private int escapes;

  /** Takes the further attributes that are to be kept. */
  OutlineBuilder(String stored, Set<String> wanted) {
    this.wanted = wanted;
    int tags = countTags(stored);
    outline = new Outline(tags + tags / 2 + 8);
  }

  static int countTags(String stored) {
    int tags = 0;
    for (int at = stored.indexOf('<'); at >= 0; at = stored.indexOf('<', at + 1)) {
      tags++;
    }
    return tags;
  }

  /** A name without its prefix, in lower case. */
  String plain(String name) {
    return plainNames.computeIfAbsent(name, ElementKind::plain);
  }

  /** Takes plain names. An id matters only where a span can end. */
  boolean keeps(String element, String attribute) {
    return TELLING.contains(attribute)
        || wanted.contains(attribute)
        || (attribute.equals("id") && element.equals("anchor"));
  }

  /** Takes each attribute's value after its name. */
  void start(String plainName, List<String> attributes, boolean isHtml) {
    flush();
    depth++;
    quotingAt = quotingAt == 0 && QUOTING.contains(plainName) ? depth : quotingAt;
    outline.addStart(plainName, attributes, isHtml);
  }

  void text(String text) {
    pending.append(text);
  }

  void end() {
    flush();
    quotingAt = quotingAt == depth ? 0 : quotingAt;
    depth--;
    outline.addEnd();
  }

  private void flush() {
    if (pending.isEmpty()) {
      return;
    }
    String text = pending.toString();
    pending.setLength(0);
    if (quotingAt > 0 || escapes == MOST_ESCAPES) {
      outline.addText(text);
    } else if (hasTags(text)) {
      escapes++;
      HtmlSource.parseFragment(text, this);
      flush();
      escapes--;
    } else {
      outline.addText(TextEntities.decodedIfHiding(text));
    }
  }

  /** Whether a text has a whole element of a known kind, and so more than a stray bracket. */
  static boolean hasTags(String text) {
    return text.indexOf('<') >= 0
        && END_TAG
            .matcher(text)
            .results()
            .limit(20)
            .anyMatch(
                tag ->
                    tag.group(1) == null
                        || (ElementKind.of(ElementKind.plain(tag.group(1))) != ElementKind.UNKNOWN
                            && text.lastIndexOf(
                                    "<" + tag.group().substring(2, tag.end(1) - tag.start()),
                                    tag.start())
                                >= 0));
  }

  Outline outline() {
    return outline;
  }
}
