package org.fcsgateway.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FoldingTest {
  /** A scan lists folded terms, and a search for one folds it again. */
  @Test
  void changesNothingThatItHasFolded() {
    List<String> unsettled = new ArrayList<>();
    for (int flags = 1; flags < 8; flags++) {
      for (Folding.Turkish turkish : Folding.Turkish.values()) {
        Folding folding =
            new Folding(false, false, (flags & 4) > 0, turkish, false)
                .with((flags & 1) > 0, (flags & 2) > 0);
        folding.sources().keySet().stream()
            .filter(folded -> !SearchedText.of(folded, folding).equals(folded))
            .forEach(folded -> unsettled.add(folded + " " + folding));
      }
    }
    assertThat(unsettled).isEmpty();
  }
}
