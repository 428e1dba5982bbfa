package org.fcsgateway.tests.xquery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.FaultyLink;
import org.junit.jupiter.api.Test;

/** The contract on one server, in one mode. */
abstract class XQueryContract extends AdapterContract {
  private final XmlDatabase server;
  private final String match;
  private FaultyLink link;

  XQueryContract(XmlDatabase server, String match) {
    this.server = server;
    this.match = match;
  }

  @Override
  protected String start(Path folder, List<String> sentences) throws IOException {
    String address =
        server.load(
            "contract-" + match,
            match.equals("backend"),
            XmlDatabase.paragraphs("en", sentences, 13));
    link = new FaultyLink(address);
    return server.settings(address.replaceFirst(":[0-9]+/", ":" + link.port() + "/"))
        + "text: //tei:p\nfields: {title: //tei:title, number: '@n'}\nindexes: {title: title, number: number}\nmatch: "
        + match;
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
  void sortsNumbersByValueAndSearchesAndCountsFields() {
    assertThat(gateway.fcs().allHits("heron sortBy title number/descending", 7))
        .map(hit -> hit.split(" ")[1])
        .startsWith("n57", "n54")
        .endsWith("n12", "n9", "n6", "n3", "n0");
    assertThat(gateway.fcs().search("heron", "x-term-drilldown", "title").facet())
        .containsExactly("en 20");
    assertThat(gateway.fcs().allHits("heron AND title == en AND number = 9", 5)).hasSize(1);
  }

  @Test
  void givesHitsInTheOrderOfTheDocumentsNames() {
    assertThat(gateway.fcs().allHits("heron", 9))
        .map(hit -> hit.split(" ")[1])
        .isEqualTo(IntStream.range(0, 20).mapToObj(i -> "n" + 3 * i).toList());
  }
}
