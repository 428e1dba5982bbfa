package org.fcsgateway.core.text;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Splits running text into sentences by Unicode's rules, with three amendments: a single line break
 * is a space, and neither an initial, a title such as "Dr." nor the day in "3. Mai" ends a
 * sentence.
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

  private Sentences() {}

  /** The sentences of a text, without the white space around them. */
  public static List<Span> of(String text) {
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

  /** The text with each line break blanked, unless an empty line follows it. Offsets stay. */
  private static String unwrapped(String text) {
    if (text.indexOf('\n') < 0 && text.indexOf('\r') < 0) {
      return text;
    }
    char[] chars = text.toCharArray();
    int breaksInGap = 0;
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] == '\r' && i + 1 < chars.length && chars[i + 1] == '\n') {
        chars[i] = ' ';
      } else if (chars[i] == '\n' || chars[i] == '\r') {
        chars[i] = ++breaksInGap == 1 ? ' ' : '\n';
      } else if (!Characters.isSpace(chars[i])) {
        breaksInGap = 0;
      }
    }
    return new String(chars);
  }

  private static boolean goesOn(String text, Span sentence, int next) {
    int stop = sentence.end() - 1;
    if (text.charAt(stop) != '.' || text.substring(stop, next).lines().count() > 1) {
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
