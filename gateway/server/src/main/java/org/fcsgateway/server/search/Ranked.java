package org.fcsgateway.server.search;

import com.ibm.icu.text.Collator;
import com.ibm.icu.util.ULocale;
import java.util.Comparator;
import java.util.List;
import org.fcsgateway.core.scan.Hit;

/**
 * A hit with what decides its place.
 *
 * @param number its place among its backend's hits
 * @param lot its place in a draw
 */
public record Ranked(Hit hit, List<Ranked.Key> keys, long number, long lot) {
  static final Comparator<Ranked> BY_LOT = Comparator.comparingLong(Ranked::lot);
  static final Comparator<Ranked> BY_KEY =
      Comparator.comparing(Ranked::keys, Ranked::compare).thenComparingLong(Ranked::number);

  private static final Collator COLLATION = caseless();

  private static Collator caseless() {
    Collator collator = Collator.getInstance(ULocale.ROOT);
    collator.setStrength(Collator.SECONDARY);
    return collator.freeze();
  }

  /**
   * A word, or a field's value.
   *
   * @param isLast whether it comes after all others in either direction
   * @param sign -1 for a descending key
   */
  record Key(boolean isLast, double from, double to, String text, int sign)
      implements Comparable<Key> {
    static Key of(String word) {
      return new Key(false, 0, 0, word, 1);
    }

    @Override
    public int compareTo(Key other) {
      if (isLast || other.isLast) {
        return Boolean.compare(isLast, other.isLast);
      }
      int order =
          from != other.from ? Double.compare(from, other.from) : Double.compare(to, other.to);
      return sign
          * (order != 0 || text.equals(other.text) ? order : COLLATION.compare(text, other.text));
    }
  }

  private static int compare(List<Key> one, List<Key> other) {
    for (int i = 0; i < Math.min(one.size(), other.size()); i++) {
      int order = one.get(i).compareTo(other.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(one.size(), other.size());
  }
}
