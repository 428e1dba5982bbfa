package org.fcsgateway.core.markup;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Entities;

/** The entities that a text still has when its markup has been read. */
final class TextEntities {
  private static final Pattern ENTITY = Pattern.compile("&#?\\w{1,30};");
  private static final Pattern OUTER_QUOTES =
      Pattern.compile("(?<!\\p{L})(&(#39|quot);)++|(&(#39|quot);)++(?!\\p{L})");

  private TextEntities() {}

  static String decoded(String text) {
    return text.indexOf('&') < 0 || text.indexOf(';') < 0
        ? text
        : ENTITY
            .matcher(text)
            .replaceAll(
                entity -> {
                  String name = entity.group().substring(1, entity.group().length() - 1);
                  return Matcher.quoteReplacement(
                      name.startsWith("#") || Entities.isNamedEntity(name)
                          ? Entities.unescape(entity.group())
                          : entity.group());
                });
  }

  /** A text whose entities hide no word stays as its reader sees it, like the plain text. */
  static String decodedIfHiding(String text) {
    return text.indexOf('&') >= 0 && ENTITY.matcher(withoutHarmless(text)).find()
        ? decoded(text)
        : text;
  }

  static String withoutHarmless(String text) {
    return OUTER_QUOTES.matcher(text).replaceAll("");
  }
}
