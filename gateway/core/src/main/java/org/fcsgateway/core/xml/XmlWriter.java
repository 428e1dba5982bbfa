package org.fcsgateway.core.xml;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Writes XML that is well-formed whatever the text: characters that XML forbids are dropped, or
 * become a space if they are white space. Unlike a StAX writer, it can take in records that are
 * serialised already.
 */
public final class XmlWriter {
  /** Of the first 64 characters, those that never need escaping. */
  private static final long PLAIN = -1L << ' ' & ~(1L << '"' | 1L << '&' | 1L << '<' | 1L << '>');

  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();
  private boolean inTag;

  public XmlWriter start(String name) {
    closeTag();
    out.append('<').append(name);
    open.push(name);
    inTag = true;
    return this;
  }

  /** Writes an attribute of the element just started, unless the value is null. */
  public XmlWriter attribute(String name, @Nullable String value) {
    if (value != null) {
      out.append(' ').append(name).append("=\"");
      escape(value, true);
      out.append('"');
    }
    return this;
  }

  public XmlWriter text(CharSequence text) {
    closeTag();
    escape(text.toString(), false);
    return this;
  }

  /** Writes an element with text, unless the value is null. */
  public XmlWriter element(String name, @Nullable Object value) {
    return value == null ? this : start(name).text(value.toString()).end();
  }

  /** Takes in markup that is known to be well-formed. */
  public XmlWriter markup(String markup) {
    closeTag();
    out.append(markup);
    return this;
  }

  /** Makes room for this many more characters at once. */
  public XmlWriter expect(int characters) {
    out.ensureCapacity(out.length() + characters);
    return this;
  }

  public XmlWriter end() {
    String name = open.pop();
    if (inTag) {
      out.append("/>");
      inTag = false;
    } else {
      out.append("</").append(name).append('>');
    }
    return this;
  }

  /** How many characters were written. */
  public int length() {
    return out.length();
  }

  /** Gives all that was written, and starts anew. */
  public String take() {
    String written = out.toString();
    out.setLength(0);
    return written;
  }

  private void closeTag() {
    if (inTag) {
      out.append('>');
      inTag = false;
    }
  }

  private void escape(String text, boolean inAttribute) {
    int done = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < Long.SIZE ? (PLAIN >>> c & 1) != 0 : c < Character.MIN_SURROGATE) {
        continue;
      }
      if (Character.isHighSurrogate(c)
          && i + 1 < text.length()
          && Character.isLowSurrogate(text.charAt(i + 1))) {
        i++;
        continue;
      }
      String replacement = replacement(c, inAttribute);
      if (replacement != null) {
        out.append(text, done, i).append(replacement);
        done = i + 1;
      }
    }
    if (done == 0) {
      out.append(text);
    } else {
      out.append(text, done, text.length());
    }
  }

  private static @Nullable String replacement(char c, boolean inAttribute) {
    return switch (c) {
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '&' -> "&amp;";
      case '\r' -> "&#13;";
      case '"' -> inAttribute ? "&quot;" : null;
      case '\n' -> inAttribute ? "&#10;" : null;
      case '\t' -> inAttribute ? "&#9;" : null;
      default ->
          (c < ' ' || c >= '\uFFFE' || Character.isSurrogate(c))
              ? (Character.isWhitespace(c) ? " " : "")
              : null;
    };
  }
}
