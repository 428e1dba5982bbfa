package org.fcsgateway.tests.solr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.FaultyLink;
import org.fcsgateway.tests.support.Slow;
import org.junit.jupiter.api.Test;

@Slow
class SolrContractTest extends AdapterContract {
  private FaultyLink link;

  String match() {
    return "exact";
  }

  @Override
  protected String start(Path folder, List<String> sentences) throws IOException {
    Solr.load(Map.of("en", sentences));
    link = new FaultyLink(Solr.nodes().get(0));
    return "type: solr\nindexes: {corpus: corpus, number: number}\nmatch: "
        + match()
        + "\nurl: http://127.0.0.1:"
        + link.port()
        + "/solr/"
        + Solr.TEXTS;
  }

  @Override
  protected Optional<String> dividingField() {
    return Optional.of("number");
  }

  @Override
  protected void stop() throws IOException {
    if (link != null) {
      link.close();
    }
  }

  @Test
  void sortsAndGivesFacetsAcrossShards() {
    assertThat(gateway.fcs().allHits("heron sortBy number/descending", 3))
        .map(hit -> hit.split(" ")[1])
        .startsWith("n57", "n54", "n51", "n48")
        .hasSize(20);
    assertThat(gateway.fcs().search("heron", "x-term-drilldown", "corpus").facet())
        .containsExactly("en 20");
    assertThat(gateway.fcs().allHits("heron AND corpus == en AND number = 9", 5)).hasSize(1);
  }
}
