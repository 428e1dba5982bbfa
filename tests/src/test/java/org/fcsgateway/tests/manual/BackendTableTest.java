package org.fcsgateway.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.config.Adapters;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the manual's table of backends true. */
class BackendTableTest {
  private static final Path DOCS = Needs.ROOT.resolve("docs");

  /** The least that each type needs. Nothing listens at these addresses. */
  private static final Map<String, String> PLAIN =
      Map.ofEntries(
          Map.entry("files", "path: t.db"),
          Map.entry("oai-pmh", "url: URL, sets: a"),
          Map.entry("sql", "url: 'jdbc:sqlite:t.db', table: t, text: text"),
          Map.entry("cqp", "command: 'false', corpus: a"),
          Map.entry("elasticsearch", "url: URL/a"),
          Map.entry("korp", "url: URL, corpus: a"),
          Map.entry("nosketch", "url: URL, corpus: a"),
          Map.entry("blacklab", "url: URL, corpus: a"),
          Map.entry("xquery", "url: URL, text: //p"),
          Map.entry("opensearch", "template: 'URL/{searchTerms}'"),
          Map.entry("http", "url: 'URL/{query}', records: $.a, text: $.b"),
          Map.entry("route", "route: EXAMPLE/route.yaml, xslt: EXAMPLE/answer.xsl"));

  /** What each condition in the table stands for. */
  private static final Map<String, List<String>> CONDITIONS =
      Map.of(
          "with `tokens`",
          List.of("tokens: {table: t, sentence: id, position: id}, layers: {text: text}"),
          "with a full-text index",
          List.of("fulltext: words"),
          "with `whole-text` and `match: exact`",
          List.of("whole-text: true, match: exact"),
          "with `whole-text`",
          List.of("whole-text: true"),
          "with Meresco",
          List.of("dialect: meresco"),
          "with tokens",
          List.of("layers: {text: word}"),
          "with `match: exact`",
          List.of("match: exact"),
          "with Meresco or `match: exact`",
          List.of("dialect: meresco", "match: exact"),
          "with an endpoint that has it",
          List.of("url: DEMO"));

  @TempDir Path folder;

  private boolean holds(String type, String further, Predicate<RunningBackend> test, String demo) {
    String settings =
        further.startsWith("url") ? further : PLAIN.getOrDefault(type, "url: URL") + ", " + further;
    String yaml =
        TestGateway.serving("{type: " + type + ", " + settings + "}")
            .replace("URL", "http://127.0.0.1:" + Programs.freePort())
            .replace("DEMO", demo)
            .replace("EXAMPLE", Needs.ROOT.resolve("examples/route").toString());
    try (Federation federation =
        Federation.open(
            TestGateway.write(folder.resolve("own.yaml"), yaml), Map.of(), Optional.empty())) {
      return test.test(federation.backends().iterator().next());
    } catch (StartFailure e) {
      assertThat(e).hasMessageContaining("\"match\"");
      return false;
    }
  }

  @Test
  void theTableSaysWhatEachBackendSupports() throws IOException {
    Sqlite.texts(folder.resolve("t.db"), "t", List.of("cat"));
    Sqlite.run(folder.resolve("t.db"), "CREATE VIRTUAL TABLE words USING fts5(text)");
    Map<String, List<String>> rows =
        Files.readAllLines(DOCS.resolve("backends.md")).stream()
            .filter(line -> line.startsWith("| [`"))
            .collect(
                Collectors.toMap(line -> line.split("`")[1], line -> List.of(line.split(" \\| "))));
    assertThat(rows.keySet())
        .containsExactlyInAnyOrderElementsOf(Adapters.all().stream().map(Adapter::type).toList());
    List<Predicate<RunningBackend>> columns =
        List.of(
            running -> true,
            running -> !running.layers().all().isEmpty(),
            running -> running.can(Ability.PROXIMITY),
            running -> running.can(Ability.SORT),
            running -> running.can(Ability.FACETS));
    try (TestGateway demo = TestGateway.demo(folder)) {
      for (Adapter adapter : Adapters.all()) {
        List<String> row = rows.get(adapter.type());
        assertThat(row.get(1)).isEqualToIgnoringCase(adapter.defaultMatch().name());
        for (int i = 0; i < columns.size(); i++) {
          String cell = row.get(i + 2);
          String base =
              i > 0 ? "" : "match: " + (row.get(1).equals("exact") ? "backend" : "exact") + ", ";
          assertThat(holds(adapter.type(), base, columns.get(i), ""))
              .as("%s, column %d", adapter.type(), i)
              .isEqualTo(cell.equals("yes"));
          for (String condition :
              cell.matches("yes|no") ? List.<String>of() : CONDITIONS.get(cell)) {
            assertThat(holds(adapter.type(), base + condition, columns.get(i), demo.fcs().url()))
                .as("%s %s", adapter.type(), condition)
                .isTrue();
          }
        }
      }
    }
  }
}
