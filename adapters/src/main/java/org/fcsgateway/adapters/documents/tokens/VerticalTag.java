package org.fcsgateway.adapters.documents.tokens;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of a vertical file that is a tag. The file is no XML, so a value may hold any character.
 */
public record VerticalTag(
    String name, boolean isEnd, boolean isEmpty, Map<String, String> attributes) {
  private static final Pattern TAG =
      Pattern.compile("<(/?)(\\p{L}[-\\p{L}\\p{N}_:.]*+)(\\s.*?)?(/?)>");
  private static final Pattern BETWEEN =
      Pattern.compile("(?<=>) *(?=</?\\p{L}[-\\w]*( *+/?>| +[-\\w:]+=))");
  private static final Pattern ATTRIBUTE =
      Pattern.compile(
          "(?<=\\s)([-\\p{L}\\p{N}_:.]++)\\s*=\\s*(?:([\"'])(.*?)\\2(?=\\s+[-\\p{L}\\p{N}_:.]++\\s*=|\\s*$)|(\\S++))");
  private static final Pattern ENTITY = Pattern.compile("&(amp|lt|gt|quot|apos);");
  private static final Map<String, String> ENTITIES =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");
  private static final int LONGEST = 100_000;

  /** Those of a line, or none if it is a token's. A comment is a tag without a name. */
  public static List<VerticalTag> in(String line) {
    String bare = line.strip();
    if (!bare.startsWith("<") || !bare.endsWith(">") || isToken(bare) || bare.length() > LONGEST) {
      return List.of();
    }
    if (bare.startsWith("<!") || bare.startsWith("<?")) {
      return List.of(new VerticalTag("", false, true, Map.of()));
    }
    List<VerticalTag> tags = new ArrayList<>(1);
    for (String one : bare.indexOf('<', 1) < 0 ? new String[] {bare} : BETWEEN.split(bare, -1)) {
      Matcher tag = TAG.matcher(one);
      if (!tag.matches()) {
        return List.of();
      }
      Map<String, String> attributes = new LinkedHashMap<>();
      if (tag.group(3) != null) {
        ATTRIBUTE
            .matcher(tag.group(3))
            .results()
            .forEach(
                own ->
                    attributes.put(
                        own.group(1), unescaped(requireNonNullElse(own.group(3), own.group(4)))));
      }
      tags.add(
          new VerticalTag(
              tag.group(2), !tag.group(1).isEmpty(), !tag.group(4).isEmpty(), attributes));
    }
    return tags;
  }

  /** A tab makes a line a token's, unless it stands in the value of an attribute. */
  private static boolean isToken(String line) {
    int tab = line.indexOf('\t');
    return tab >= 0 && line.lastIndexOf("=\"", tab) < 0;
  }

  /** XML's five entities are decoded, as {@code cwb-encode -x} does. Any other ampersand stays. */
  static String unescaped(String text) {
    return text.indexOf('&') < 0
        ? text
        : ENTITY.matcher(text).replaceAll(entity -> requireNonNull(ENTITIES.get(entity.group(1))));
  }
}
