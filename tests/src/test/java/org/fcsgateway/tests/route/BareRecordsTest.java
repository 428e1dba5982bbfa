package org.fcsgateway.tests.route;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fcsgateway.server.config.Adapters;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded. Records that are written without a tree are those that the stylesheet makes of one. */
class BareRecordsTest {
  private static final List<String> PIECES =
      List.of(
          "cat", "cat", " ", " ", "\n", "\t", "\r", "<", "&amp;", "\"", "]]>", "'", "\u0001",
          "\u00AD", "\uE000", "\uE002", "\uFFFF", "é", "кот", "𝒳", "猫", "$1", "\\");

  @TempDir Path folder;

  private final Random random = new Random(25);

  private String noise(int pieces) {
    return random.ints(pieces, 0, PIECES.size()).mapToObj(PIECES::get).collect(joining());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "link: '{address}', pid: 'p:{address}',",
        "link: 'https://example.org/?a={address}&b=1', context: 2,"
      })
  void areTheSameBytes(String settings) throws IOException {
    TestDatabase database =
        Engine.SQLITE
            .create(folder)
            .run("CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, address TEXT)")
            .insert(
                "t",
                IntStream.range(0, 300)
                    .mapToObj(
                        id ->
                            List.of(
                                id,
                                noise(12),
                                id % 3 == 0 ? "" : "https://example.org/" + noise(3)))
                    .toList());
    String plain = settings + "table: t, text: text, unit: record, snapshot: false, audit: false";
    try (TestGateway bare = TestGateway.start(folder, database.configuration(plain))) {
      for (String stylesheet : stylesheets()) {
        TestGateway.write(
            folder.resolve("own.xsl"),
            "<stylesheet version='3.0' xmlns='http://www.w3.org/1999/XSL/Transform'><import href='gateway:"
                + stylesheet
                + "'/></stylesheet>");
        try (TestGateway byTree =
            TestGateway.start(folder, database.configuration(plain + ", xslt: own.xsl"))) {
          for (String query : List.of("cat", "\"<\" OR кот", "𝒳", "cql.allRecords = 1")) {
            Reply reply = bare.fcs().search(query, "maximumRecords", 300);
            assertThat(reply.hits()).as(query).isNotEmpty();
            assertThat(reply.toString())
                .as("%s by %s", query, stylesheet)
                .isEqualTo(byTree.fcs().search(query, "maximumRecords", 300).toString());
          }
        }
      }
    }
  }

  /** Those of all kinds, so that none can come to show more of a bare hit unnoticed. */
  private static List<String> stylesheets() {
    return Adapters.all().stream()
        .map(adapter -> adapter.type() + ".xsl")
        .filter(
            name ->
                name.equals("sql.xsl") || Files.exists(Needs.ROOT.resolve("xslt").resolve(name)))
        .toList();
  }
}
