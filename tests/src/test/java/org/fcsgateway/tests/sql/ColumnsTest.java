package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sorting, facets and data views from a table's columns. */
class ColumnsTest {
  @TempDir Path folder;

  private TestGateway start(Engine engine, String settings) {
    TestDatabase database =
        engine
            .create(folder)
            .run(
                "CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, town VARCHAR(20), made INTEGER, cmdi TEXT, lat VARCHAR(9), lon VARCHAR(9))",
                """
        INSERT INTO t VALUES (1, 'A cat one. A cat two.', 'Leiden', 1000, '<CMD xmlns="http://www.clarin.eu/cmd/">one</CMD>', '52.16', '4.49'),
          (2, 'A cat three.', NULL, NULL, '<broken', NULL, NULL), (3, 'A cat_four cat.', 'Delft', 900, NULL, NULL, NULL),
          (4, 'Cats only.', 'Gouda', 1, NULL, NULL, NULL), (5, 'A dog/cat five.', 'Delft', 1100, NULL, NULL, NULL)""")
            .index("t");
    return TestGateway.start(
        folder,
        database.configuration(
            "table: t, text: text, pid: 'row:{id}', indexes: {town: town, dc.date: made}"
                + settings));
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void sortsNumbersAsNumbersWithNullLast(Engine engine) {
    try (TestGateway gateway = start(engine, ", count-limit: 1, snapshot: false")) {
      assertThat(gateway.fcs().search("cat sortBy dc.date").pids())
          .containsExactly("row:3", "row:1", "row:1", "row:5", "row:2");
      assertThat(gateway.fcs().search("cat", "sortKeys", "town date,,0").pids())
          .containsExactly("row:5", "row:3", "row:1", "row:1", "row:2");
      assertThat(gateway.fcs().allHits("cat sortBy date/descending", 2))
          .containsExactly(
              "A dog/[cat] five.",
              "A [cat] one.",
              "A [cat] two.",
              "A [cat]_four [cat].",
              "A [cat] three.");
      assertThat(gateway.fcs().search("cat sortBy size").diagnostics()).containsExactly("16");
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void countsFacetsOverHitsSoThatEachValueFindsItsCount(Engine engine) {
    try (TestGateway gateway = start(engine, "")) {
      assertThat(gateway.fcs().search("cat", "x-term-drilldown", "town").facet())
          .containsExactly("Delft 2", "Leiden 2");
      assertThat(gateway.fcs().allHits("cat AND town exact Leiden", 9)).hasSize(2);
      assertThat(gateway.fcs().search("cat", "x-term-drilldown", "size").diagnostics())
          .containsExactly("16");
    }
  }

  @Test
  void sendsViewsByDefaultOrOnRequest() {
    String views =
        ", views: {cmdi: {from: cmdi, delivery: need-to-request}, kml: {latitude: lat, longitude: lon}, scan: {link: 'https://example.org/{id}.png', type: image/png}}";
    try (TestGateway gateway = start(Engine.SQLITE, views)) {
      Reply plain = gateway.fcs().search("one");
      assertThat(plain.xml().texts("coordinates")).containsExactly("4.49,52.16");
      assertThat(plain.xml().all("DataView"))
          .map(view -> view.attribute("ref"))
          .contains("https://example.org/1.png");
      assertThat(plain.xml().all("CMD")).isEmpty();
      Reply asked = gateway.fcs().search("one OR three", "x-fcs-dataviews", "cmdi");
      assertThat(asked.xml().texts("CMD")).containsExactly("one");
      assertThat(asked.hits()).hasSize(2);
      assertThat(asked.diagnostics()).containsExactly("fcs/4");
      assertThat(
              gateway
                  .fcs()
                  .get("x-fcs-endpoint-description=true")
                  .xml()
                  .all("AvailableDataViews")
                  .get(0)
                  .attribute("ref"))
          .isEqualTo("hits cmdi kml scan");
    }
  }
}
