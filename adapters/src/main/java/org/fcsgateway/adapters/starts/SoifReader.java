package org.fcsgateway.adapters.starts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.diagnostic.BackendFailure;

/**
 * Reads SOIF. A value's length in bytes is believed if the object goes on properly after it.
 * Otherwise the value runs up to the next line that starts an attribute or ends the object, since
 * even the specification's examples miscount.
 */
final class SoifReader {
  private static final Pattern OBJECT = Pattern.compile("@[ \\t]{0,9}([-\\w]{1,80})\\s{0,9}\\{");
  private static final String HEAD = "([A-Za-z(][-\\w.() ]{0,80})\\{([0-9]{1,9})}:";
  private static final Pattern ATTRIBUTE = Pattern.compile(HEAD + "[\\t ]?");
  private static final String END = "}\\s{0,64}+(?:[@.]|/\\*|\\z)";
  private static final Pattern GOES_ON =
      Pattern.compile(
          "(?:(?:[ \\t]{0,9}[\\r\\n]|(?<=\\n))\\s{0,64}+" + HEAD + ")|\\s{0,64}+" + END);
  private static final Pattern NEXT_LINE =
      Pattern.compile("[\\r\\n][ \\t]{0,64}+(?=" + HEAD + "|" + END + ")");
  private static final Pattern ASIDE = Pattern.compile("(?m)^(\\.\\.\\.|/\\*.*\\*/)$");

  /** One character for each byte, so that lengths and positions agree. */
  private final String bytes;

  private int at;

  private SoifReader(String text) {
    bytes = new String(text.getBytes(UTF_8), ISO_8859_1);
  }

  /** At least one object, or else a {@link BackendFailure}. */
  static List<Soif> read(String text) {
    SoifReader reader = new SoifReader(text);
    List<Soif> objects = new ArrayList<>();
    for (Matcher start = OBJECT.matcher(reader.bytes); start.find(reader.at); ) {
      reader.at = start.end();
      objects.add(new Soif(start.group(1), reader.attributes()));
    }
    if (objects.isEmpty() || reader.bytes.indexOf('@', reader.at) >= 0) {
      throw new BackendFailure("its answer is no SOIF, or is cut off");
    }
    return objects;
  }

  private List<Soif.Attribute> attributes() {
    List<Soif.Attribute> attributes = new ArrayList<>();
    Matcher head = ATTRIBUTE.matcher(bytes);
    skipSpace();
    if (!isAt(head) && !bytes.startsWith("}", at)) {
      at = nextLine(); // The object's URL.
    }
    for (skipSpace(); isAt(head); skipSpace()) {
      at = head.end();
      long end = at + Long.parseLong(head.group(2));
      boolean counted =
          end <= bytes.length()
              && GOES_ON
                  .matcher(bytes)
                  .useTransparentBounds(true)
                  .region((int) end, bytes.length())
                  .lookingAt();
      int start = at;
      at = counted ? (int) end : nextLine();
      String value = new String(bytes.substring(start, at).getBytes(ISO_8859_1), UTF_8);
      attributes.add(
          new Soif.Attribute(
              head.group(1).strip().toLowerCase(Locale.ROOT),
              counted ? value : ASIDE.matcher(value).replaceAll("").strip(),
              counted));
    }
    if (!bytes.startsWith("}", at++)) {
      throw cutOff();
    }
    return attributes;
  }

  private boolean isAt(Matcher matcher) {
    return matcher.region(at, bytes.length()).lookingAt();
  }

  private void skipSpace() {
    while (at < bytes.length() && bytes.charAt(at) <= ' ') {
      at++;
    }
  }

  private int nextLine() {
    Matcher line = NEXT_LINE.matcher(bytes);
    if (!line.find(at)) {
      throw cutOff();
    }
    return line.start();
  }

  private static BackendFailure cutOff() {
    return new BackendFailure("its SOIF is cut off");
  }
}
