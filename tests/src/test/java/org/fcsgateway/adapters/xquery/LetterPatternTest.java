package org.fcsgateway.adapters.xquery;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.Normalizer2;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;
import org.junit.jupiter.api.Test;

class LetterPatternTest {
  /**
   * Letters that compose, decompose, fold into several or vanish, and what may stand between them.
   */
  private static final int[] ALPHABET =
      "sSſßẞtﬅfiﬁﬃoeœŒéÉKkKIıİ1'ʼŉn-‐ \nσςΣᾳαιй港ﻻلا한\u1112\u1161\u11AB\u0301\u0306\u0307\u0345\u00AD\u200B\u200D\u3164"
          .codePoints()
          .toArray();

  @Test
  void matchesEachStoredTextThatHoldsTheTermUnderAnyFolding() {
    Random random = new Random(1);
    int narrowed = 0;
    for (int round = 0; round < 20_000; round++) {
      int[] drawn =
          random.ints(1 + random.nextInt(7), 0, ALPHABET.length).map(i -> ALPHABET[i]).toArray();
      String stored = new String(drawn, 0, drawn.length);
      boolean anyCase = random.nextBoolean();
      Folding folding =
          new Folding(
              anyCase,
              random.nextBoolean(),
              random.nextBoolean(),
              Folding.Turkish.values()[anyCase ? random.nextInt(3) : 0],
              anyCase && random.nextBoolean());
      String searched = SearchedText.of(Characters.nfc(stored), folding);
      String part = searched.substring(random.nextInt(searched.length() + 1));
      if (!part.isBlank()) {
        // The one may be typed for the other in either direction.
        narrowed +=
            assertProposes(part, stored)
                + assertProposes(part, Normalizer2.getNFDInstance().normalize(stored))
                + assertProposes(stored, searched);
      }
    }
    assertThat(narrowed).isGreaterThan(20_000);
  }

  private static int assertProposes(String term, String text) {
    Optional<String> pattern = LetterPattern.of(Term.parse(term));
    pattern.ifPresent(
        expression ->
            assertThat(Pattern.compile(expression).matcher(text).find())
                .as("%s in %s", term, text)
                .isTrue());
    return pattern.isPresent() ? 1 : 0;
  }

  @Test
  void leavesOutTextsWithOtherLetters() {
    assertThat("A harp, a bough, and our arbour.")
        .doesNotContainPattern(LetterPattern.of(Term.parse("harbour")).orElseThrow());
  }
}
