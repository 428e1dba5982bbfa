package org.fcsgateway.tests.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.fcsgateway.tests.sru.Responses;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The text rules in front of a service that decides, or proposes, by its own index. */
class ServicesTest {
  @TempDir Path folder;

  private final StandIn service =
      new StandIn(
          request ->
              request.xml(
                  Responses.of(
                      3,
                      Stream.of("Two HERONS waded.", "A Héron stood.", "Grey birds.")
                          .map(
                              text ->
                                  "<dc xmlns='http://purl.org/dc/elements/1.1/'><description>"
                                      + text
                                      + "</description></dc>")
                          .toList())));

  @AfterEach
  void stop() {
    service.close();
  }

  private String serving(String settings) {
    return TestGateway.serving(
        "{type: sru, text: description, indexes: {dc.date: dc.date}, url: '"
            + service.url()
            + "', "
            + settings
            + "}");
  }

  @Test
  void marksTheFoldedOrInflectedFormOrElseAll() {
    try (TestGateway gateway = TestGateway.start(folder, serving(""))) {
      assertThat(gateway.fcs().search("heron").hits())
          .containsExactly("Two [HERONS] waded.", "A [Héron] stood.", "[Grey birds.]");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          backend | cql.serverChoice =/respectCase heron            | 20
          backend | cql.serverChoice =/regexp h.*                   | 20
          backend | ^heron                                          | 31
          backend | dc.date < 1700                                  | 19
          backend | cql.allRecords = 1                              | 16
          backend | heron prox bird                                 | 39
          exact   | cql.serverChoice =/ignoreCase heron             | 20
          exact   | dc.date < 1700                                  | 19
          exact   | cql.serverChoice < heron                        | 19
          exact   | cql.serverChoice =/stem heron                   | 20
          exact   | cql.serverChoice =/ignoreCase/respectCase heron | 21
          exact   | he^ron                                          | 32
          exact   | cql.serverChoice =/regexp "(a"                  | 36
          exact   | dc.date within 1650                             | 36
          exact   | dc.date > 21.03.1650                            | 36
          exact   | heron prox dc.date = 1650                       | 39
          """)
  void refusesWhatItCannotDo(String match, String query, String diagnostic) {
    try (TestGateway gateway = TestGateway.start(folder, serving("match: " + match))) {
      assertThat(gateway.fcs().search(query).diagnostics()).containsExactly(diagnostic);
    }
  }

  @Test
  void asksForAllRecordsWhereTheIndexCouldLoseAFoldedHit() {
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            serving("match: exact, fold: [case, accents], all-records: 'cql.allRecords = 1'"))) {
      assertThat(gateway.fcs().search("heron").hits()).containsExactly("A [Héron] stood.");
      assertThat(service.last().get("query")).isEqualTo("cql.allRecords = 1");
      assertThat(String.join(" ", gateway.fcs().get("").xml().texts("supports")).split(" "))
          .contains("within", "ignoreAccents", "regexp", "^", "prox");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fold: case | the backend decides",
        "format: html | the backend decides",
        "match: exact, fold: case | all its records",
        "skip: note | needs \"format\"",
        "context: 5, views: {native: {}} | may show the whole text"
      })
  void refusesAKeyThatCannotHoldAtTheStart(String settings, String reason) {
    assertThat(TestGateway.problems(folder, serving(settings)))
        .singleElement()
        .asString()
        .contains(reason);
  }
}
