package org.fcsgateway.tests.support;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;

/**
 * Holds responses against the protocol. CLARIN's schemas and the shared {@code check-protocol} add
 * their verdicts where the reference material is present.
 */
public final class Conformance {
  private Conformance() {}

  /** Takes a response of the generation {@code fcs2} or {@code legacy}. */
  public static void assertValid(String generation, String response, Path folder) {
    assertShape(Xml.parse(response));
    if (Needs.hasShared()) {
      Needs.program("xmllint", "libxml2-utils");
      assertThat(
              Programs.tool(
                  "../schemas/validate.py",
                  generation,
                  TestGateway.write(folder.resolve("response.xml"), response)))
          .startsWith("ok");
    }
  }

  /** Takes an address that speaks FCS {@code 2} or {@code 1.0}, and a word that it has. */
  public static void assertSpeaks(Client fcs, String generation, String word) {
    String start = "version=" + (generation.equals("2") ? "2.0" : "1.2") + "&operation=";
    Xml explain = fcs.get(start + "explain&x-fcs-endpoint-description=true").xml();
    assertShape(explain);
    assertThat(explain.all("EndpointDescription"))
        .singleElement()
        .satisfies(
            description ->
                assertThat(description.attribute("version")).isEqualTo(generation.substring(0, 1)));
    Reply found = fcs.get(start + "searchRetrieve&maximumRecords=1&query=" + word);
    assertShape(found.xml());
    assertThat(found.hits()).singleElement().asString().contains("[" + word + "]");
    assertThat(fcs.get(start + "searchRetrieve&query=%28").diagnostics())
        .singleElement()
        .isIn("10", "13");
    if (Needs.hasShared()) {
      Needs.program("xmllint", "libxml2-utils");
      assertThat(Programs.tool("check-protocol", fcs.url(), generation, word))
          .contains(" 0 failed");
    }
  }

  /** What clients rely on: names, the order of a record's parts, and a mark in each hit. */
  private static void assertShape(Xml response) {
    assertThat(response.name()).endsWith("Response");
    assertThat(response.children().get(0).name()).isEqualTo("version");
    assertThat(response.children())
        .allMatch(child -> child.namespace().equals(response.namespace()));
    for (Xml record : response.at("records/record")) {
      assertThat(record.children().stream().map(Xml::name).collect(joining(" ")))
          .matches(
              "recordSchema record(Packing|XMLEscaping) recordData( recordIdentifier)? recordPosition( extraRecordData)?");
      assertThat(record.at("recordData/Resource"))
          .singleElement()
          .satisfies(resource -> assertThat(resource.attribute("pid")).isNotEmpty());
      assertThat(record.all("DataView"))
          .isNotEmpty()
          .allMatch(view -> view.attribute("type").contains("/"));
    }
    assertThat(response.all("Result"))
        .allSatisfy(
            result -> assertThat(result.texts("Hit")).isNotEmpty().noneMatch(String::isBlank));
    for (Xml description : response.all("EndpointDescription")) {
      assertThat(description.all("Resource"))
          .isNotEmpty()
          .allSatisfy(
              resource -> {
                assertThat(resource.attribute("pid")).isNotEmpty();
                assertThat(resource.children().stream().map(Xml::name))
                    .startsWith("Title")
                    .containsSubsequence("Languages", "AvailableDataViews");
              });
    }
  }
}
