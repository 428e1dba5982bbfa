package org.fcsgateway.core.text;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.text.UnicodeSet;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Splits running text into sentences by Unicode's rules, with amendments: a single line break is a
 * space, the Greek question mark ends a sentence, and neither an initial, a title such as "Dr." nor
 * the day in "3. Mai" does.
 */
public final class Sentences {
  private static final ThreadLocal<BreakIterator> BREAKS =
      ThreadLocal.withInitial(() -> BreakIterator.getSentenceInstance(ULocale.ROOT));

  private static final Set<String> ABBREVIATIONS =
      Set.of(
          ("Mr Mrs Ms Dr Prof St Mt Rev Gen Col Capt Lt Sgt Sen Gov Hr Fr Nr Mme Mlle Sra Dhr Mevr "
                  + "dr prof mr dhr mevr drs vs cf bzw ca vgl sog bijv e.g i.e z.B d.h ул им св проф")
              .split(" "));

  private static final Pattern MONTH =
      Pattern.compile(
          "(Januar|Februar|März|April|Mai|Juni|Juli|August|September|Oktober|November|Dezember|Jahrhunderts?)\\b");

  private static final UnicodeSet TERMINALS =
      new UnicodeSet("[[:Sentence_Break=STerm:][:Sentence_Break=ATerm:]]").freeze();

  /** Signs of Tibetan and Hebrew that Unicode's rules do not count. */
  private static final String OTHER_ENDS = "\u0F0D\u0F0E\u05C3";

  private Sentences() {}

  /** Whether a character can be the sign that ends a sentence. */
  public static boolean mayEndWith(int c) {
    return c == ';' || OTHER_ENDS.indexOf(c) >= 0 || TERMINALS.contains(c);
  }

  /** The sentences of a text in NFC, without the white space around them. */
  public static List<Span> of(String text) {
    SearchedText visible = new SearchedText(text, Folding.NONE);
    List<Span> sentences = split(visible.text());
    if (visible.text().equals(text)) {
      return sentences;
    }
    // An invisible character may choose a glyph or a direction, so a sentence keeps those at its
    // ends.
    List<Span> whole = new ArrayList<>();
    for (Span sentence : visible.inShown(sentences)) {
      int start = sentence.start();
      while (start > (whole.isEmpty() ? 0 : whole.get(whole.size() - 1).end())
          && Characters.isInvisible(text.codePointBefore(start))) {
        start = text.offsetByCodePoints(start, -1);
      }
      int end = sentence.end();
      while (end < text.length() && Characters.isInvisible(text.codePointAt(end))) {
        end = text.offsetByCodePoints(end, 1);
      }
      whole.add(new Span(start, end));
    }
    return whole;
  }

  private static List<Span> split(String text) {
    BreakIterator breaks = BREAKS.get();
    breaks.setText(unwrapped(text));
    List<Span> sentences = new ArrayList<>();
    int start = 0;
    for (int end = breaks.next(); end != BreakIterator.DONE; end = breaks.next()) {
      Span sentence = Span.trimmed(text, start, end);
      if (sentence.isEmpty()) {
        start = end;
      } else if (end == text.length() || !goesOn(text, sentence, end)) {
        sentences.add(sentence);
        start = end;
      }
    }
    breaks.setText("");
    return sentences;
  }

  /**
   * The text as Unicode's rules are to see it: with a line break only where an empty line is, and a
   * question mark for each end that they do not know. Offsets stay.
   */
  private static String unwrapped(String text) {
    char[] chars = null;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (Gaps.isLineBreak(c)) {
        int end = Gaps.end(text, at);
        chars = chars == null ? text.toCharArray() : chars;
        Arrays.fill(chars, at, end, ' ');
        chars[end - 1] = Gaps.partsParagraphs(text, at, end) ? '\n' : ' ';
        at = end - 1;
      } else if (c == ';' ? endsGreek(text, at) : c > 0x5C0 && OTHER_ENDS.indexOf(c) >= 0) {
        chars = chars == null ? text.toCharArray() : chars;
        chars[at] = '?';
      } else if (Seams.isSuperscript(c)
          && at > 0
          && !Character.isLetterOrDigit(text.charAt(at - 1))
          && !Characters.isSpace(text.charAt(at - 1))) {
        // A footnote's number stays with the sentence that it follows.
        chars = chars == null ? text.toCharArray() : chars;
        chars[at] = ')';
      }
    }
    return chars == null ? text : new String(chars);
  }

  /** Whether a semicolon follows Greek, and not merely a formula or a quoted word. */
  private static boolean endsGreek(String text, int at) {
    int greek = 0;
    int other = 0;
    for (int i = at - 1; i >= Math.max(0, at - 100) && ".;!?".indexOf(text.charAt(i)) < 0; i--) {
      char c = text.charAt(i);
      if (Character.isLetter(c)) {
        boolean isGreek = (c >= 0x370 && c <= 0x3FF) || (c >= 0x1F00 && c <= 0x1FFF);
        greek += isGreek ? 1 : 0;
        other += isGreek ? 0 : 1;
      }
    }
    return greek > 1 && 2 * greek >= other;
  }

  private static boolean goesOn(String text, Span sentence, int next) {
    int stop = sentence.end() - 1;
    if (text.charAt(stop) != '.' || Gaps.partsParagraphs(text, stop + 1, next)) {
      return false;
    }
    int from = stop;
    while (from > sentence.start()
        && (Characters.isWord(text.charAt(from - 1)) || text.charAt(from - 1) == '.')) {
      from--;
    }
    String word = text.substring(from, stop);
    if (word.length() == 1 && Character.isUpperCase(word.charAt(0))) {
      return !word.equals("I");
    }
    boolean day =
        !word.isEmpty() && word.length() <= 2 && word.chars().allMatch(Character::isDigit);
    return day
        ? MONTH.matcher(text).region(next, text.length()).lookingAt()
        : ABBREVIATIONS.contains(word);
  }
}
