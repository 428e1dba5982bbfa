package org.fcsgateway.adapters.blacklab;

import static java.util.stream.Collectors.joining;

import com.ibm.icu.text.UnicodeSet;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.corpus.spans.Bound;
import org.fcsgateway.core.tokens.Regex;

/**
 * Writes regular expressions for BlackLab. It gives one to Lucene or to Java as it sees fit, so
 * only what means the same to both is used.
 */
final class LuceneRegex {
  private static final int MOST_RANGES = 100;
  private static final int MOST_FOLDED = 5000;
  private static final UnicodeSet ALL =
      new UnicodeSet(1, 0xD7FF, 0xE000, Character.MAX_CODE_POINT).freeze();

  /**
   * Latin, Greek, Cyrillic and common punctuation. Of a large class, only this part is spelt out.
   */
  private static final UnicodeSet NEAR = new UnicodeSet(1, 0x52F, 0x1E00, 0x206F).freeze();

  private static final Pattern DROPPED =
      Pattern.compile("[\\p{InCombiningDiacriticalMarks}\t\n\r\\u2003\\u00A0\\x7F]");

  private LuceneRegex() {}

  /** For an annotation that tells cases and accents apart. */
  static String sensitive(Regex.Node value, Bound bound) {
    return "\"(?-i)"
        + write(
            value,
            leaf ->
                leaf instanceof Regex.Text text
                    ? text.text()
                        .codePoints()
                        .mapToObj(c -> oneOf(new UnicodeSet(c, c)))
                        .collect(joining())
                    : oneOf(bounded(members((Regex.CharacterClass) leaf), bound)))
        + '"';
  }

  /** For one that does not. It finds at least each value that matches. */
  static String insensitive(Regex.Node value) {
    return '"'
        + write(
            value,
            leaf ->
                leaf instanceof Regex.Text text
                    ? text.text()
                        .codePoints()
                        .mapToObj(c -> folded(new UnicodeSet(c, c)))
                        .collect(joining())
                    : folded(members((Regex.CharacterClass) leaf)))
        + '"';
  }

  /** A value as such an annotation has it. */
  static String fold(String value) {
    return DROPPED
        .matcher(Normalizer.normalize(value, Normalizer.Form.NFD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT)
        .replace('ł', 'l');
  }

  private static String write(Regex.Node node, Function<Regex.Node, String> leaf) {
    if (node instanceof Regex.Concatenation all) {
      return all.parts().stream().map(part -> write(part, leaf)).collect(joining());
    }
    if (node instanceof Regex.Alternation any) {
      return any.parts().stream()
          .map(part -> write(part, leaf))
          .map(part -> part.isEmpty() ? "()" : part)
          .collect(joining("|", "(", ")"));
    }
    if (node instanceof Regex.Repetition repetition) {
      String body = write(repetition.body(), leaf);
      return body.isEmpty() || body.equals(".*")
          ? body
          : (body.equals(".") ? body : "(" + body + ")")
              + Regex.quantifier(repetition.min(), repetition.max());
    }
    return leaf.apply(node);
  }

  private static UnicodeSet members(Regex.CharacterClass set) {
    UnicodeSet members = new UnicodeSet("[" + String.join("", set.properties()) + "]");
    set.ranges().forEach(range -> members.add(range.first(), range.last()));
    return set.negated() ? members.complement() : members;
  }

  private static UnicodeSet bounded(UnicodeSet set, Bound bound) {
    if (set.getRangeCount() <= MOST_RANGES) {
      return set;
    }
    return bound == Bound.WIDE
        ? set.addAll(new UnicodeSet(ALL).removeAll(NEAR))
        : set.retainAll(NEAR);
  }

  /** A character may become none or several. */
  private static String folded(UnicodeSet set) {
    if (set.size() > MOST_FOLDED) {
      return ".*";
    }
    UnicodeSet forms = new UnicodeSet();
    set.forEach(member -> forms.add(fold(member)));
    if (forms.containsSome("σς")) {
      forms.addAll("σς");
    }
    List<String> ways = new ArrayList<>();
    forms.strings().stream()
        .filter(form -> !form.isEmpty())
        .forEach(
            form -> ways.add(form.codePoints().mapToObj(LuceneRegex::literal).collect(joining())));
    boolean mayVanish = forms.contains("");
    if (!forms.removeAllStrings().isEmpty()) {
      ways.add(oneOf(forms));
    }
    return ways.isEmpty() || (ways.size() == 1 && !mayVanish)
        ? String.join("", ways)
        : "(" + String.join("|", ways) + (mayVanish ? ")?" : ")");
  }

  private static String oneOf(UnicodeSet given) {
    UnicodeSet set = new UnicodeSet(given).retainAll(ALL);
    if (set.size() == 1) {
      // Version 3 takes a dollar at the end for an anchor, even an escaped one.
      return set.contains('$') ? "[$]" : literal(set.charAt(0));
    }
    UnicodeSet others = new UnicodeSet(ALL).removeAll(set);
    if (others.isEmpty()) {
      return ".";
    }
    boolean negated = set.isEmpty() || set.contains(Character.MAX_CODE_POINT);
    StringBuilder written = new StringBuilder(negated ? "[^" : "[");
    for (UnicodeSet.EntryRange range : (negated ? others : set).ranges()) {
      written
          .append(literal(range.codepoint))
          .append(range.codepointEnd > range.codepoint ? "-" + literal(range.codepointEnd) : "");
    }
    return written.append(']').toString();
  }

  private static String literal(int c) {
    return (c > ' ' && c < 0x7F && !Character.isLetterOrDigit(c) ? "\\" : "")
        + Character.toString(c);
  }
}
