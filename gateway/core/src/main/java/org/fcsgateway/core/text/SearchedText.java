package org.fcsgateway.core.text;

import com.ibm.icu.text.Normalizer2;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A text as terms are looked for in it: without invisible characters and the line breaks that part
 * no words, and folded. The matcher, the marks, the native queries and snapshots all come this way.
 */
public final class SearchedText {
  private static final int ZERO_WIDTH_SPACE = 0x200B;
  private static final Normalizer2 NFC = Normalizer2.getNFCInstance();

  /** What the commonest characters become, by folding. A race only computes one twice. */
  private static final Map<Folding, @Nullable String[]> KNOWN = new ConcurrentHashMap<>();

  /** Takes each stretch that is searched as something else, in order. */
  private interface Changes {
    void change(int start, int end, String replacement);
  }

  private final String shown;
  private final Folding folding;
  private final boolean keepsSeams;
  private final String text;
  private boolean hasSeams;

  /** Takes a text in NFC. */
  public SearchedText(String shown, Folding folding) {
    this(shown, folding, false);
  }

  private SearchedText(String shown, Folding folding, boolean keepsSeams) {
    this.shown = shown;
    this.folding = folding;
    this.keepsSeams = keepsSeams;
    text = folding.isNone() && isPlain(shown) ? shown : changed();
  }

  /** Whether running text could be spelled otherwise than {@link #text} has it. */
  public boolean hasSeams() {
    return hasSeams;
  }

  /** The same with a character for each of its {@link Seams}. */
  public SearchedText withSeams() {
    return hasSeams && !keepsSeams ? new SearchedText(shown, folding, true) : this;
  }

  /** Running text as an index is to have it: with each word that a term can find, and no marker. */
  public static String words(String shown, Folding folding) {
    SearchedText searched = new SearchedText(shown, folding, true);
    return searched.hasSeams ? Seams.words(searched.text) : searched.text;
  }

  public static String of(String shown, Folding folding) {
    return new SearchedText(shown, folding).text;
  }

  public String text() {
    return text;
  }

  public Folding folding() {
    return folding;
  }

  private static boolean isPlain(String text) {
    boolean wraps = false;
    boolean mayLackSpaces = false;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c < ' ' || c >= 0x85) {
        if (Characters.isInvisible(text.codePointAt(at)) || Seams.isSuperscript(c)) {
          return false;
        }
        wraps |= Gaps.isLineBreak(c);
        mayLackSpaces |= Characters.isUnspaced(text.codePointAt(at));
      }
    }
    return !(wraps && mayLackSpaces);
  }

  private String changed() {
    StringBuilder searched = new StringBuilder(shown.length());
    int[] done = {0};
    walk(
        (start, end, replacement) -> {
          searched.append(shown, done[0], start).append(replacement);
          done[0] = end;
        });
    return searched.append(shown, done[0], shown.length()).toString();
  }

  /**
   * Where some spans of the searched text stand in the shown one. It walks the text again, which
   * only the hits of a page need, rather than keep a table for each text.
   */
  public List<Span> inShown(List<Span> spans) {
    if (spans.isEmpty() || text.equals(shown)) {
      return spans;
    }
    // Each span is known by its first and its last character.
    int[] wanted =
        spans.stream()
            .flatMapToInt(span -> IntStream.of(span.start(), span.end() - 1))
            .sorted()
            .distinct()
            .toArray();
    Span[] origins = new Span[wanted.length];
    int[] next = {0};
    int[] shift = {0};
    Changes locate =
        (start, end, replacement) -> {
          for (;
              next[0] < wanted.length && wanted[next[0]] + shift[0] < start + replacement.length();
              next[0]++) {
            int at = wanted[next[0]] + shift[0];
            origins[next[0]] = at < start ? new Span(at, at + 1) : new Span(start, end);
          }
          shift[0] += end - start - replacement.length();
        };
    walk(locate);
    locate.change(shown.length(), shown.length(), "");
    return spans.stream()
        .map(
            span ->
                new Span(
                    origins[Arrays.binarySearch(wanted, span.start())].start(),
                    origins[Arrays.binarySearch(wanted, span.end() - 1)].end()))
        .toList();
  }

  private void walk(Changes changes) {
    @Nullable String[] known = KNOWN.computeIfAbsent(folding, absent -> new String[0x800]);
    boolean keepsAscii = folding.isNone();
    int before = ' ';
    for (int at = 0, end; at < shown.length(); at = end) {
      int c = shown.codePointAt(at);
      if (keepsAscii && isAsciiPair(at)) {
        before = c == ' ' ? before : c;
        end = at + 1;
        continue;
      }
      end =
          Seams.isSuperscript(c)
              ? noteMarker(at, changes)
              : folding.evensTypography() && Characters.mayBreakWord(c)
                  ? joinBrokenWord(at, before, changes)
                  : at;
      if (end > at) {
        continue;
      }
      if (Characters.isSpace(c) || Characters.isInvisible(c)) {
        end = Gaps.end(shown, at);
        if (end > at + 1 || c != ' ') {
          changeTo(gap(at, end, before), at, end, changes);
        }
        continue;
      }
      end = clusterEnd(at + Character.charCount(c));
      boolean isCommon = end == at + 1 && c < known.length;
      String folded = isCommon ? known[c] : null;
      if (folded == null) {
        folded = folding.fold(visible(at, end));
        if (isCommon) {
          known[c] = folded;
        }
      }
      changeTo(folded, at, end, changes);
      before = c;
    }
  }

  /**
   * Whether printable ASCII stands at a place and after it, so that no mark or gap starts there.
   */
  private boolean isAsciiPair(int at) {
    char c = shown.charAt(at);
    char next = at + 1 < shown.length() ? shown.charAt(at + 1) : 0;
    return c >= ' ' && c < 0x7F && next >= (c == ' ' ? '!' : ' ') && next < 0x7F;
  }

  /**
   * Gives the end of the superscript digits at a place. They mark a footnote or a homograph if they
   * stand at one end of a word, and so neither in "10²" nor in "H²O".
   */
  private int noteMarker(int start, Changes changes) {
    int end = start;
    int next = start;
    while (next < shown.length()) {
      char c = shown.charAt(next);
      if (Seams.isSuperscript(c)) {
        end = next + 1;
      } else if (!isUnseen(c)) {
        break;
      }
      next++;
    }
    int from = start;
    boolean followsSign = false;
    while (from > 0) {
      char c = shown.charAt(from - 1);
      if (isClinging(c)) {
        followsSign = true;
      } else if (!isUnseen(c)) {
        break;
      }
      from--;
    }
    int before = from == 0 ? ' ' : shown.codePointBefore(from);
    int after = next == shown.length() ? ' ' : shown.codePointAt(next);
    boolean isMarker =
        Characters.isWord(after)
            ? Character.isLetter(after) && !Characters.isWord(before)
            : Characters.isWord(before) && (followsSign || !Character.isDigit(before));
    hasSeams |= isMarker;
    for (int at = start; at < end; at++) {
      char c = shown.charAt(at);
      if (isUnseen(c) || (isMarker && keepsSeams)) {
        changes.change(at, at + 1, isUnseen(c) ? "" : String.valueOf(Seams.marker(c)));
      }
    }
    return end;
  }

  /** An invisible character that does not part two words. */
  private static boolean isUnseen(char c) {
    return Characters.isInvisible(c) && c != ZERO_WIDTH_SPACE && c != Seams.TOKEN_BORDER;
  }

  private static boolean isClinging(char c) {
    return ".,;:!?…\"'’”»«“".indexOf(c) >= 0;
  }

  private void changeTo(String replacement, int start, int end, Changes changes) {
    if (replacement.length() != end - start || !shown.startsWith(replacement, start)) {
      changes.change(start, end, replacement);
    }
  }

  /** Gives the end of a hyphen and the line break after it, or its start if it breaks no word. */
  private int joinBrokenWord(int hyphen, int before, Changes changes) {
    int end = Gaps.end(shown, hyphen + 1);
    char sign = shown.charAt(hyphen);
    int breaks = Gaps.lineBreaks(shown, hyphen + 1, end);
    // OCR's own sign tells a line's end even where the lines were joined by spaces.
    boolean isNoted =
        end > hyphen + 1 && (sign == '¬' || shown.charAt(hyphen + 1) == Seams.LINE_END);
    if (end == shown.length()
        || !(breaks == 1 || (breaks == 0 && isNoted))
        || !Character.isLetter(shown.codePointAt(end))
        || !Character.isLetter(before)
        || (hyphen > 0 && Characters.isSpace(shown.charAt(hyphen - 1)))) {
      return hyphen;
    }
    // Before a capital the hyphen is the word's own, as in "Nord-Amerika".
    boolean isOwn =
        Character.isUpperCase(shown.codePointAt(end))
            && !Character.isUpperCase(before)
            && sign != 0xAD;
    boolean mayBeOwn = !isOwn && sign != 0xAD && Characters.join(before, shown.codePointAt(end));
    hasSeams |= mayBeOwn;
    changes.change(
        hyphen, end, isOwn ? "-" : (keepsSeams && mayBeOwn) ? String.valueOf(Seams.HYPHEN) : "");
    return end;
  }

  private String gap(int start, int end, int before) {
    int after = end < shown.length() ? shown.codePointAt(end) : ' ';
    String spaces = visible(start, end);
    if (spaces.length() < end - start
        && shown.substring(start, end).indexOf(Seams.TOKEN_BORDER) >= 0) {
      hasSeams = true;
      if (keepsSeams && !Gaps.partsParagraphs(shown, start, end)) {
        return String.valueOf(Seams.SPACE);
      }
    }
    if (spaces.isEmpty()) {
      return shown.substring(start, end).indexOf(ZERO_WIDTH_SPACE) >= 0
              && Characters.join(before, after)
          ? " "
          : "";
    }
    return Gaps.lineBreaks(shown, start, end) == 1 && Characters.needNoSpace(before, after)
        ? ""
        : spaces;
  }

  /** The end of the marks that follow a character, also behind invisible ones. */
  private int clusterEnd(int start) {
    int end = start;
    for (int at = start; at < shown.length(); ) {
      int c = shown.codePointAt(at);
      at += Character.charCount(c);
      if (!Characters.isInvisible(c)) {
        // The voicing signs of narrow kana are letters, until they are folded.
        boolean isVoicing = (c == 0xFF9E || c == 0xFF9F) && folding.evensTypography();
        if (c < 0x300 || (NFC.hasBoundaryBefore(c) && !Characters.isAccent(c) && !isVoicing)) {
          break;
        }
        end = at;
      }
    }
    return end;
  }

  private String visible(int start, int end) {
    StringBuilder visible = new StringBuilder(end - start);
    for (int at = start, c; at < end; at += Character.charCount(c)) {
      c = shown.codePointAt(at);
      if (!Characters.isInvisible(c)) {
        visible.appendCodePoint(c);
      }
    }
    return visible.toString();
  }
}
