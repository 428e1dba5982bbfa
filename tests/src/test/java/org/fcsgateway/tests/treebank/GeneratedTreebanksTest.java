package org.fcsgateway.tests.treebank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.files.Shelf;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.QuantifiedQueries;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Keeps the data of those without the real treebanks sound, also where the real ones are present.
 */
class GeneratedTreebanksTest {
  private Shelf shelf;
  private List<Path> files;
  private Client fcs;

  @BeforeEach
  void serve(@TempDir Path folder) throws IOException {
    shelf = new Shelf(folder);
    for (String corpus : Treebanks.CORPORA) {
      shelf.put(corpus + ".conllu", Treebanks.generated(corpus));
    }
    files =
        Treebanks.CORPORA.stream()
            .map(corpus -> folder.resolve("corpus/" + corpus + ".conllu"))
            .toList();
    fcs = shelf.serve("");
  }

  @AfterEach
  void stop() {
    shelf.close();
  }

  @Test
  void haveHitsForEachQuantifiedQueryAndAgreeWithBruteForce() {
    assertThat(QuantifiedQueries.patterns())
        .allSatisfy(
            query ->
                assertThat(fcs.search(query, "queryType", "fcs", "maximumRecords", 0).count())
                    .as(query)
                    .isPositive());
    HitCheck.TEXT.ask(fcs, 1, files, List.of(), 10);
    assertThatThrownBy(() -> HitCheck.TEXT.ask(fcs, 1, files.subList(0, 1), List.of(), 10))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("seed 1");
  }
}
