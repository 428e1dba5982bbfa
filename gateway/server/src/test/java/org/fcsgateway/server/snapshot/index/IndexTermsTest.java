package org.fcsgateway.server.snapshot.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IndexTermsTest {
  /**
   * Else a search that ignores case or accents would look for a word in the wrong part of the
   * dictionary.
   */
  @ParameterizedTest
  @EnumSource(Folding.Turkish.class)
  void foldingKeepsEachCharactersSkeletonAndKind(Folding.Turkish turkish) {
    List<String> changed = new ArrayList<>();
    for (Folding folding :
        List.of(
            new Folding(true, true, false, turkish, false),
            new Folding(true, false, false, turkish, true))) {
      folding
          .sources()
          .forEach(
              (folded, sources) ->
                  sources.stream()
                      .map(c -> Characters.nfc(Character.toString(c)))
                      .filter(
                          source ->
                              !IndexTerms.skeleton(source).equals(IndexTerms.skeleton(folded))
                                  || Pieces.isWord(source) != Pieces.isWord(folded))
                      .forEach(changed::add));
    }
    assertThat(changed).isEmpty();
  }
}
