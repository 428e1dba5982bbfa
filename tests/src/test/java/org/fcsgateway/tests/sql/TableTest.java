package org.fcsgateway.tests.sql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Slow
class TableTest {
  @TempDir Path folder;

  private TestDatabase letters(Engine engine) {
    return engine
        .create(folder)
        .run(
            "CREATE TABLE letter (nr INTEGER PRIMARY KEY, town VARCHAR(20), written INTEGER, body TEXT)")
        .insert(
            "letter",
            List.of(
                Arrays.asList(1, "Delft", 1650, "A cat sat. It slept."),
                Arrays.asList(2, "delft", 1651, "No cat here."),
                Arrays.asList(3, "Den Haag", 1700, "The cat left."),
                Arrays.asList(4, "Delft", 1650, null),
                Arrays.asList(5, "Delft", 1650, ""),
                Arrays.asList(6, null, null, "Whose cat?")));
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void takesResourcesLinksAndIndexesFromColumns(Engine engine) {
    String yaml =
        letters(engine)
                .configuration(
                    "table: letter, text: body, link: 'https://example.org/{town}/{id}', indexes: {town: town, dc.date: written}")
            + """
            resources:
              - {pid: delft, title: Delft, filter: {town: Delft}}
              - {pid: late, title: Late, filter: {written: [1651, 1700]}}
              - {pid: early, title: Early, filter: written < 1651 OR written IS NULL}
        """;
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      Client fcs = gateway.fcs();
      Reply all = fcs.search("cat");
      assertThat(all.hits())
          .containsExactly("A [cat] sat.", "No [cat] here.", "The [cat] left.", "Whose [cat]?");
      assertThat(all.pids()).containsExactly("delft", "late", "late", "all");
      assertThat(all.links())
          .startsWith(
              "https://example.org/Delft/1",
              "https://example.org/delft/2",
              "https://example.org/Den%20Haag/3");
      assertThat(fcs.allHits("cat", 1, "x-fcs-context", "delft")).containsExactly("A [cat] sat.");
      assertThat(fcs.allHits("cat", 1, "x-fcs-context", "late,delft")).hasSize(3);
      assertThat(fcs.allHits("cat", 1, "x-fcs-context", "early"))
          .containsExactly("A [cat] sat.", "Whose [cat]?");
      assertThat(fcs.allHits("cat AND town = \"Den Haag\"", 5)).containsExactly("The [cat] left.");
      assertThat(fcs.allHits("cat NOT dc.date = 165?", 5))
          .containsExactly("The [cat] left.", "Whose [cat]?");
      assertThat(fcs.search("dc.date == 1650").count()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void searchesASelect(Engine engine) {
    String select =
        "select: 'SELECT nr * 10 AS id, upper(body) AS loud FROM letter WHERE written < 1700;', text: loud, pid: 'hdl:1/{id}'";
    try (TestGateway gateway = TestGateway.start(folder, letters(engine).configuration(select))) {
      assertThat(gateway.fcs().search("CAT").pids()).containsExactly("hdl:1/10", "hdl:1/20");
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void pagesOverIdsThatACollationTakesForEqual(Engine engine) {
    TestDatabase database =
        engine
            .create(folder)
            .run("CREATE TABLE t (id VARCHAR(9), text TEXT)")
            .insert(
                "t",
                IntStream.range(0, 301)
                    .mapToObj(
                        i -> List.of((i % 2 == 0 ? "a" : "A") + (1000 + (i + 1) / 2), "cat " + i))
                    .toList());
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            database.configuration(
                "table: t, id: id, text: text, count-limit: 1, snapshot: false"))) {
      assertThat(gateway.fcs().allHits("cat", 70)).hasSize(301).doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void estimatesALargeCountFromTheRowsThatAreLeft(Engine engine) {
    TestDatabase database =
        engine
            .create(folder)
            .texts(
                "t", IntStream.range(0, 2000).mapToObj(i -> i % 2 == 0 ? "cat" : "dog").toList());
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            database.configuration("table: t, text: text, count-limit: 100, snapshot: false"))) {
      Reply reply = gateway.fcs().search("cat", "maximumRecords", 5);
      assertThat(reply.precision()).isEqualTo("estimate");
      assertThat(reply.count()).isBetween(950L, 1050L);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void takesSyntaxInATermForText(Engine engine) {
    List<String> terms =
        List.of(
            "${body}",
            "{{stylesheet}}",
            ":#name",
            "it's",
            "';DROP/**/TABLE/**/t;--",
            "50%",
            "a_b",
            "c\\d",
            "e!f",
            "[g]",
            "say\"so",
            "+must@2",
            "NEAR(x)",
            "h:*&!i",
            "$1?");
    List<String> texts = new ArrayList<>(terms);
    texts.addAll(List.of("500", "axb", "cd", "g"));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            engine
                .create(folder)
                .texts("t", texts)
                .index("t")
                .configuration("table: t, text: text, unit: record"))) {
      for (String term : terms) {
        assertThat(gateway.fcs().allHits("\"" + term.replaceAll("[\\\\\"*?]", "\\\\$0") + "\"", 5))
            .containsExactly("[" + term + "]");
      }
      assertThat(gateway.fcs().allHits("\"axb\0cd\"", 5)).isEmpty();
      assertThat(
              gateway
                  .fcs()
                  .allHits(
                      IntStream.range(2, 501)
                          .mapToObj(i -> "\"w" + i + " öl\"")
                          .collect(joining(" OR ", "", " OR axb")),
                      5))
          .containsExactly("[axb]");
    }
  }

  @Test
  void followsAnSqliteFileThatIsReplaced() throws IOException {
    TestDatabase database = Engine.SQLITE.create(folder).texts("t", List.of("old cat")).index("t");
    try (TestGateway gateway =
        TestGateway.start(folder, database.configuration("table: t, text: text"))) {
      assertThat(gateway.fcs().allHits("cat", 5)).containsExactly("old [cat]");
      Path next = Files.createDirectory(folder.resolve("next"));
      Engine.SQLITE.create(next).texts("t", List.of("a dog", "new cat")).index("t");
      Files.move(
          next.resolve("texts.db"), folder.resolve("texts.db"), StandardCopyOption.ATOMIC_MOVE);
      assertThat(gateway.fcs().allHits("new", 5)).containsExactly("[new] cat");
    }
  }

  @Test
  void servesTheExample() throws IOException {
    Path example = Needs.ROOT.resolve("examples/sql");
    Sqlite.run(folder.resolve("letters.db"), Files.readString(example.resolve("letters.sql")));
    try (TestGateway gateway =
        TestGateway.start(folder, Files.readString(example.resolve("gateway.yaml")))) {
      assertThat(gateway.fcs().search("ship").pids())
          .containsExactly("hdl:4711/1-1", "hdl:4711/1-1", "hdl:4711/1-2");
      assertThat(gateway.fcs().allHits("ship AND dc.creator = Maria", 1))
          .containsExactly("The [ship] has not come.", "Send word by the next [ship].");
    }
  }
}
