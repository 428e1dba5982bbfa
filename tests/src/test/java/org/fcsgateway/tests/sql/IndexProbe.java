package org.fcsgateway.tests.sql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Programs;

/** Shows whether a backend uses its full-text index, by the number of candidates that it reads. */
final class IndexProbe {
  /** Under this setting, a count is exact only if the index has kept the decoys out. */
  static final String LIMIT = "count-limit: 5";

  private IndexProbe() {}

  /** Texts of which the first has the word, and the others only its letters. */
  static List<String> texts() {
    List<String> texts = new ArrayList<>(List.of("One zebra grazes."));
    texts.addAll(Collections.nCopies(9, "Many zebrafish swim here."));
    return texts;
  }

  static boolean isUsed(Client fcs) {
    return fcs.search("zebra", "maximumRecords", 0).precision().equals("exact");
  }

  static void await(Client fcs) {
    Programs.await("the full-text index is used", () -> isUsed(fcs));
  }
}
