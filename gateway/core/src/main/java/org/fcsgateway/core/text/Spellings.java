package org.fcsgateway.core.text;

import com.ibm.icu.text.CanonicalIterator;
import com.ibm.icu.text.UnicodeSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Terms match after NFC, but a backend holds text as it was stored: "ö" may be "o" and a combining
 * mark. This finds strings that a plain substring search can look for without losing a hit.
 */
public final class Spellings {
  private static final int MOST = 8;
  private static final int MOST_STARTS = 64;
  private static final int LONGEST = 40;
  private static final int LONGEST_CLUSTER = 4;

  private Spellings() {}

  /**
   * Strings of which a text holds at least one if its NFC form holds the literal. They are the
   * spellings of its longest stretch that has only a few. Empty where there is no such stretch.
   *
   * @param storable tells the characters that the backend can be asked for
   */
  public static List<String> of(String literal, IntPredicate storable) {
    List<String> best = List.of("");
    List<String> current = best;
    for (int start = 0, end;
        start < literal.length() && best.get(0).length() < LONGEST;
        start = end) {
      end = clusterEnd(literal, start);
      List<String> cluster = equivalents(literal.substring(start, end), storable);
      if (cluster.isEmpty() || cluster.size() > MOST) {
        current = List.of("");
      } else {
        current = cluster.size() * current.size() > MOST ? cluster : product(current, cluster);
      }
      if (current.get(0).length() > best.get(0).length()) {
        best = current;
      }
    }
    return best.get(0).isEmpty() ? List.of() : best;
  }

  /**
   * The ways in which a value may be stored.
   *
   * @param isWhole false if they are those of its start only, since all of it has too many
   */
  public record Starts(List<String> spellings, boolean isWhole) {}

  /**
   * Spells a value from its start, in each case too if that is to be ignored.
   *
   * @param isOpen whether the value may go on, perhaps with a mark that is stored before one of
   *     these
   */
  public static Starts starts(
      String value, boolean isOpen, boolean anyCase, IntPredicate storable) {
    List<String> spellings = List.of("");
    for (int start = 0, end; start < value.length(); start = end) {
      end = clusterEnd(value, start);
      int base = value.codePointAt(start);
      String marks = value.substring(start + Character.charCount(base), end);
      UnicodeSet cases = new UnicodeSet(base, base);
      List<List<String>> ways = new ArrayList<>();
      (anyCase ? cases.closeOver(UnicodeSet.SIMPLE_CASE_INSENSITIVE) : cases)
          .forEach(letter -> ways.add(equivalents(letter + marks, storable)));
      List<String> cluster = ways.stream().flatMap(List::stream).distinct().toList();
      boolean undecided = isOpen && end == value.length() && cluster.size() > ways.size();
      if (undecided
          || ways.contains(List.<String>of())
          || cluster.size() * spellings.size() > MOST_STARTS) {
        return new Starts(spellings, false);
      }
      spellings = product(spellings, cluster);
    }
    return new Starts(spellings, !isOpen);
  }

  private static int clusterEnd(String text, int start) {
    int end = text.offsetByCodePoints(start, 1);
    while (end < text.length() && Characters.isMark(text.codePointAt(end))) {
      end = text.offsetByCodePoints(end, 1);
    }
    return end;
  }

  /** All ways to write a character with its marks; none if one of them cannot be searched for. */
  private static List<String> equivalents(String cluster, IntPredicate storable) {
    int first = cluster.codePointAt(0);
    if (cluster.length() > LONGEST_CLUSTER
        || Characters.isMark(first)
        || Character.isISOControl(first)) {
      return List.of();
    }
    List<String> all = new ArrayList<>();
    // These three are the only ASCII characters that NFC makes out of others.
    if (cluster.length() == 1 && first < 0x80 && "K;`".indexOf(first) < 0) {
      all.add(cluster);
    } else {
      CanonicalIterator spellings = new CanonicalIterator(cluster);
      for (String spelling = spellings.next(); spelling != null; spelling = spellings.next()) {
        all.add(spelling);
      }
      Collections.sort(all);
    }
    return all.stream().allMatch(spelling -> spelling.codePoints().allMatch(storable))
        ? all
        : List.of();
  }

  private static List<String> product(List<String> heads, List<String> tails) {
    List<String> all = new ArrayList<>();
    for (String head : heads) {
      for (String tail : tails) {
        all.add(head + tail);
      }
    }
    return all;
  }
}
