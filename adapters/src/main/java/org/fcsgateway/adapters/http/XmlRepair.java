package org.fcsgateway.adapters.http;

import static java.util.stream.Collectors.joining;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Entities;

/**
 * Mends the faults in XML that leave no doubt about the text: characters that XML forbids, HTML's
 * entities, whose DTD is never loaded, and bare ampersands. Broken structure stays broken.
 */
final class XmlRepair {
  private static final Pattern REFERENCE =
      Pattern.compile("&(?:#([0-9]{1,7})|#[xX]([0-9A-Fa-f]{1,6})|([A-Za-z_][-\\w.]{0,40}));");
  private static final Set<String> PREDEFINED = Set.of("amp", "lt", "gt", "quot", "apos");

  private final String xml;
  private final StringBuilder mended = new StringBuilder();
  private int copied;

  private XmlRepair(String xml) {
    this.xml = xml;
  }

  static String mend(String xml) {
    return new XmlRepair(xml).run();
  }

  private String run() {
    Matcher reference = REFERENCE.matcher(xml);
    boolean declaresEntities = xml.contains("<!ENTITY");
    int literalEnd = 0;
    for (int at = 0; at < xml.length(); at++) {
      char c = xml.charAt(at);
      if (isForbidden(c)) {
        replace(at, at + 1, "");
      } else if (c == '<' && at >= literalEnd && xml.startsWith("<![CDATA[", at)) {
        literalEnd = xml.indexOf("]]>", at) < 0 ? xml.length() : xml.indexOf("]]>", at);
      } else if (c == '&' && at >= literalEnd) {
        mendReference(reference.region(at, xml.length()), at, declaresEntities);
      }
    }
    return copied == 0 ? xml : mended.append(xml, copied, xml.length()).toString();
  }

  private void mendReference(Matcher reference, int at, boolean declaresEntities) {
    if (!reference.lookingAt()) {
      replace(at, at + 1, "&amp;");
    } else if (reference.group(3) == null) {
      int code =
          reference.group(1) != null
              ? Integer.parseInt(reference.group(1))
              : Integer.parseInt(reference.group(2), 16);
      boolean half = code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE;
      if (half || isForbidden(code) || xml.charAt(at + 2) == 'X') {
        // Some writers give a character beyond 16 bits as two references, which make a pair again
        // here.
        replace(
            at,
            reference.end(),
            half ? String.valueOf((char) code) : isForbidden(code) ? "" : "&#" + code + ";");
      }
    } else if (!PREDEFINED.contains(reference.group(3))) {
      String characters = Entities.getByName(reference.group(3));
      if (!characters.isEmpty()) {
        replace(
            at,
            reference.end(),
            characters.codePoints().mapToObj(code -> "&#" + code + ";").collect(joining()));
      } else if (!declaresEntities) {
        replace(at, at + 1, "&amp;");
      }
    }
  }

  private void replace(int start, int end, String replacement) {
    mended.append(xml, copied, start).append(replacement);
    copied = end;
  }

  private static boolean isForbidden(int c) {
    return c < ' '
        ? c != '\n' && c != '\r' && c != '\t'
        : c == 0xFFFE || c == 0xFFFF || c > Character.MAX_CODE_POINT;
  }
}
