package org.fcsgateway.adapters.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Regex;

/**
 * Writes regular expressions as the strings of CQP and Manatee. No quote, semicolon or line break
 * is ever inside one.
 */
public final class Strings {
  /** Matches nothing. */
  public static final String NEVER = "(?!)";

  /** CQP copies strings into buffers of 4,096 bytes. */
  private static final int LONGEST = 4000;

  private Strings() {}

  /** The string with its quotes and flags, or nothing if it is too long for CQP. */
  public static Optional<String> write(Regex regex, Charset charset) {
    boolean unicode = charset.equals(UTF_8);
    String body = unicode ? unicode(regex) : eightBit(regex.root(), regex, charset);
    String flags = (regex.ignoresCase() ? "c" : "") + (regex.ignoresDiacritics() ? "d" : "");
    return body.getBytes(charset).length > LONGEST
        ? Optional.empty()
        : Optional.of('"' + body + '"' + (unicode && !flags.isEmpty() ? "%" + flags : ""));
  }

  private static String unicode(Regex regex) {
    String written = regex.write(Strings::literal);
    // PCRE does not apply its flag for case to categories.
    return regex.ignoresCase() ? written.replaceAll("(\\\\[pP])\\{L[ult]}", "$1{L&}") : written;
  }

  /**
   * A string without a backslash is looked up in the lexicon, and not matched against all of it.
   */
  private static String literal(int c) {
    if (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) {
      return "\uFFFD";
    }
    return Regex.escape(c);
  }

  /**
   * CQP folds only ASCII in such corpora, and reads classes as Latin-1. So each set is spelt out in
   * bytes.
   */
  private static String eightBit(Regex.Node node, Regex flags, Charset charset) {
    if (node instanceof Regex.Concatenation concatenation) {
      return concatenation.parts().stream()
          .map(part -> eightBit(part, flags, charset))
          .collect(joining());
    }
    if (node instanceof Regex.Alternation alternation) {
      return alternation.parts().stream()
          .map(part -> eightBit(part, flags, charset))
          .collect(joining("|", "(?:", ")"));
    }
    if (node instanceof Regex.Repetition repetition) {
      return "(?:"
          + eightBit(repetition.body(), flags, charset)
          + ")"
          + Regex.quantifier(repetition.min(), repetition.max());
    }
    if (node instanceof Regex.Text text) {
      return text.text()
          .codePoints()
          .filter(c -> !(flags.ignoresDiacritics() && Characters.isMark(c)))
          .mapToObj(c -> bytes(new Regex.Text(Character.toString(c)), flags, charset))
          .collect(joining());
    }
    return node.equals(Regex.ANY_CHARACTER) ? "." : bytes(node, flags, charset);
  }

  private static String bytes(Regex.Node character, Regex flags, Charset charset) {
    Predicate<String> matches =
        new Regex(character, flags.ignoresCase(), flags.ignoresDiacritics()).matcher();
    BitSet set = new BitSet();
    String last = "";
    for (int b = 1; b < 256; b++) {
      String decoded = new String(new byte[] {(byte) b}, charset);
      if (!decoded.equals("\uFFFD") && matches.test(decoded)) {
        set.set(b);
        last = decoded;
      }
    }
    if (set.cardinality() < 2) {
      return set.isEmpty() ? NEVER : Regex.escape(last.charAt(0));
    }
    StringBuilder written = new StringBuilder("[");
    for (int first = set.nextSetBit(0);
        first >= 0;
        first = set.nextSetBit(set.nextClearBit(first))) {
      int end = set.nextClearBit(first) - 1;
      written
          .append(String.format(Locale.ROOT, "\\x%02X", first))
          .append(end > first ? String.format(Locale.ROOT, "-\\x%02X", end) : "");
    }
    return written + "]";
  }
}
