package org.fcsgateway.server.walk;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.tokens.Tokens;

/** Puts the hits of one unit together again, which FCS-QL gives one by one. */
final class UnitJoiner {
  private final boolean isPattern;
  private List<Hit> open = new ArrayList<>();
  private long hitCount;

  UnitJoiner(boolean isPattern) {
    this.isPattern = isPattern;
  }

  /** Takes the next hits, and gives the units that are whole. */
  List<List<Hit>> add(List<Hit> hits) {
    List<List<Hit>> units = new ArrayList<>();
    for (Hit hit : hits) {
      if (!open.isEmpty() && !continues(open.get(open.size() - 1), hit)) {
        units.addAll(rest());
      }
      open.add(hit);
    }
    hitCount += hits.size();
    if (!isPattern) {
      units.addAll(rest());
    }
    return units;
  }

  /**
   * An engine sends the sentence again for each match. A twin of it would start with the same
   * match.
   */
  @SuppressWarnings("ReferenceEquality") // The matcher's hits in a sentence share its tokens.
  private boolean continues(Hit earlier, Hit hit) {
    Tokens tokens = hit.origin().tokens();
    return isPattern
        && ((tokens != null && tokens == earlier.origin().tokens())
            || (hit.text().equals(earlier.text())
                && !hit.marks().isEmpty()
                && !earlier.marks().isEmpty()
                && hit.marks().get(0).start() > earlier.marks().get(0).start()
                && haveOneRecord(earlier.origin().fields(), hit.origin().fields())));
  }

  private static boolean haveOneRecord(Fields one, Fields other) {
    return one.names().stream().allMatch(name -> one.values(name).equals(other.values(name)));
  }

  /** Gives the last unit, if there is one. */
  List<List<Hit>> rest() {
    List<Hit> last = open;
    open = new ArrayList<>(1);
    return last.isEmpty() ? List.of() : List.of(last);
  }

  long hitCount() {
    return hitCount;
  }
}
