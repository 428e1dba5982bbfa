package org.fcsgateway.tests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The librarians' own clients, which speak SOAP unless they are told otherwise. */
class YazTest {
  @TempDir static Path folder;
  private static TestGateway gateway;

  @BeforeAll
  static void start() {
    Sqlite.texts(
        folder.resolve("t.db"), "t", List.of("The cat sat. A dog ran.", "One cat, über alles."));
    gateway =
        TestGateway.start(
            folder,
            "endpoint: {title: Fables}\n"
                + TestGateway.serving(
                    "type: sql\nurl: jdbc:sqlite:t.db\ntable: t\ntext: text\nindexes: {number: id}"));
  }

  @AfterAll
  static void stop() {
    gateway.close();
  }

  private static String yaz(String commands) {
    return Programs.run(
        folder,
        Needs.program("yaz-client", "yaz"),
        "-f",
        TestGateway.write(folder.resolve("commands"), commands + "\nquit\n"));
  }

  @ParameterizedTest
  @CsvSource({"/fcs, ''", "/fcs, sru soap 1.1", "/fcs, sru soap 2.0", "/fcs/1.0, ''"})
  void yazClientFindsShowsScansAndExplains(String path, String version) {
    assertThat(
            yaz(
                version
                    + "\nopen "
                    + gateway.url()
                    + path
                    + "\nfind cat\nshow 2\nscan cat\nexplain"))
        .containsSubsequence(
            "Number of hits: 2", "cat</hits:Hit>, über alles.", "cat: 2", "dog: 1", "Fables")
        .doesNotContainIgnoringCase("diagnostic");
  }

  @Test
  void yazClientListsTheResourcesOfTheLegacyAddress() {
    assertThat(
            yaz(
                "open "
                    + gateway.url()
                    + "/fcs/legacy\nfind dog\nshow 1\nscan fcs.resource=root\nexplain"))
        .containsSubsequence("Number of hits: 1", "dog</kwic:kw>", "Texts", "Fables");
  }

  private static String zoomsh(String... commands) {
    return Programs.run(
        folder,
        Stream.of(
                List.of(Needs.program("zoomsh", "yaz"), "connect " + gateway.url() + "/fcs"),
                List.of(commands),
                List.of("quit"))
            .flatMap(List::stream)
            .toArray());
  }

  /** zoomsh has no command for explain. */
  @ParameterizedTest
  @ValueSource(strings = {"", "cql:"})
  void zoomshFindsShowsAndScans(String language) {
    assertThat(zoomsh("search " + language + "cat", "show 0 1", "scan " + language + "cat"))
        .containsSubsequence(": 2 hits", "cat</hits:Hit> sat.", "cat 2", "dog 1");
  }

  @Test
  void readsPlainPrefixQueriesAndRefusesTheOthers() {
    assertThat(
            zoomsh(
                "search @or dog @not cat \"cat sat\"",
                "search @attr 1=number 2",
                "search c*",
                "search @attr 5=1 ca",
                "search @attr 1=4 cat"))
        .containsSubsequence(": 2 hits", ": 1 hits", ": 0 hits", "1:8) pQuery", "1:8) pQuery");
  }
}
