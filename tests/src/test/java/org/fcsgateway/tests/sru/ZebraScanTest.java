package org.fcsgateway.tests.sru;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Scans;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ZebraScanTest {
  private static final List<String> WORDS =
      List.of(
          "1999", "a", "attic", "in", "map", "maps", "of", "river", "the", "two", "what’s",
          "ärger");

  private Zebra zebra;
  private TestGateway gateway;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    zebra =
        new Zebra(
            folder,
            List.of(
                "Two maps of the river",
                "The map in the attic",
                "A river map, 1999",
                "what’s Ärger"));
    Sqlite.texts(folder.resolve("notes.db"), "note", List.of("map and compass", "nine maps"));
    gateway =
        TestGateway.start(
            folder,
            """
        backends:
          zebra: {type: sru, url: '%1$s', schema: dc, text: description, indexes: {title: dc.title}}
          exact: {type: sru, url: '%1$s', schema: dc, text: description, match: exact}
          notes: {type: sql, url: 'jdbc:sqlite:notes.db', table: note, id: id, text: text, snapshot: false}
        resources:
          - pid: zebra
            title: Zebra
            languages: eng
            backend: zebra
            resources:
              - {pid: first, title: First, filter: {dc.title: Sentence 1}}
          - {pid: exact, title: Exact, languages: eng, backend: exact}
          - {pid: notes, title: Notes, languages: eng, backend: notes}
        """
                .formatted(zebra.url()));
  }

  @AfterAll
  void stop() {
    if (gateway != null) {
      gateway.close();
    }
    if (zebra != null) {
      zebra.close();
    }
  }

  private Reply scan(String context, String clause, int position, int size) {
    return gateway
        .fcs()
        .scan(clause, "x-fcs-context", context, "responsePosition", position, "maximumTerms", size);
  }

  private List<String> counted(String context, List<String> words) {
    return words.stream()
        .map(word -> word + " " + gateway.fcs().search(word, "x-fcs-context", context).count())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"zebra", "exact"})
  void countsEachTermAsASearchDoes(String context) {
    assertThat(scan(context, "\"\"", 1, 50).terms())
        .isEqualTo(counted(context, WORDS))
        .contains("what’s 1", context.equals("exact") ? "two 0" : "two 1");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void givesEachTermOnceInEitherDirection(int size) {
    assertThat(
            Scans.allTerms(
                gateway.fcs(), "cql.serverChoice any", () -> size, "x-fcs-context", "zebra"))
        .isEqualTo(counted("zebra", WORDS));
    assertThat(scan("zebra", "å", 3, 2).terms()).containsExactly("what’s 1", "ärger 1");
  }

  @Test
  void passesOnDisplayTermsAndMapsIndexes() {
    assertThat(scan("zebra", "two", 1, 1).xml().all("displayTerm"))
        .singleElement()
        .extracting(Xml::text)
        .isEqualTo("Two");
    assertThat(scan("zebra", "title any 4", 2, 3).terms())
        .containsExactly("3 1", "4 1", "sentence 4");
  }

  @Test
  void refusesWhatTheServiceCannotScan() {
    assertThat(scan("first", "map", 1, 3).diagnostics()).containsExactly("4");
  }

  @Test
  void searchesAndScansWholeValuesThoughZebraLacksTheOldRelation() {
    assertThat(scan("zebra", "title == \"Sentence 2\"", 2, 2).terms())
        .containsExactly("sentence 1 1", "sentence 2 1");
    assertThat(gateway.fcs().search("title == \"Sentence 2\"", "x-fcs-context", "zebra").count())
        .isOne();
    assertThat(gateway.fcs().search("river", "x-fcs-context", "first").count()).isOne();
  }

  @Test
  void isMergedWithADatabase() {
    Reply reply = scan("zebra,notes", "map", 3, 6);
    assertThat(reply.terms())
        .containsExactly("compass 1", "in 1", "map 3", "maps 2", "nine 1", "of 1");
  }
}
