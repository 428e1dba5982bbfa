package org.fcsgateway.tests.opensearch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxTest {
  @TempDir Path folder;

  /** What the service is sent, or else the diagnostic's number. */
  private String sent(String settings, String filter, String query) {
    try (StandIn service = new StandIn(request -> request.xml(Feeds.rss(0, List.of())));
        TestGateway gateway =
            TestGateway.start(
                folder,
                Feeds.serving(service.url(), settings)
                    .replace("backend: only", "backend: only" + filter))) {
      List<String> diagnostics = gateway.fcs().search(query).diagnostics();
      assertThat(service.requests()).hasSize(diagnostics.isEmpty() ? 1 : 0);
      return diagnostics.isEmpty() ? service.last().get("q") : diagnostics.get(0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      words   ; don't                    ; don't
      words   ; "a b"                    ; 48
      words   ; a AND b                  ; 37
      words   ; -a                       ; 48
      words   ; "OR"                     ; 48
      literal ; "a  OR \\"b\\" \\*"      ; a OR "b" *
      web     ; a NOT (b OR "c d") AND e ; a e -b -"c d"
      web     ; a AND (b OR c)           ; 13
      web     ; "OR" OR -a OR site:b     ; "OR" OR "-a" OR "site:b"
      web     ; "a\\" OR \\"b"           ; 48
      web     ; ca*                      ; 28
      xapian  ; a OR b AND c             ; ("a" OR "b") AND "c"
      xapian  ; "a“ OR ”b"               ; 48
      xapian  ; a AND "&"                ; 48
      lucene  ; c?t* NOT (a NOT b)       ; c?t* NOT (a NOT b)
      lucene  ; "a\\" b\\\\"             ; "a\\" b\\\\"
      lucene  ; "black ca*"              ; 28
      {and: +, not: '-', phrase: '"'}    ; a AND "b c" NOT d ; +a +"b c" -d
      {and: und, not: und nicht}         ; a NOT b           ; a und nicht b
      {and: und, not: und nicht}         ; a AND Nicht       ; 48
      """)
  void spellsAQueryOrRefusesIt(String syntax, String query, String expected) {
    assertThat(sent("syntax: " + syntax, "", query)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      web        ; cat NOT Dog          ; cat
      web        ; "black ca*"          ; black
      web        ; bird AND (a OR ca*)  ; bird
      web        ; bird OR ca*          ; 48
      words      ; "a black cat"        ; black
      {and: AND} ; "black, e-mail"      ; black AND e AND mail
      """)
  void asksForAtLeastEveryHitWhenMatchingExactly(String syntax, String query, String expected) {
    assertThat(sent("match: exact\nwhole-text: true\nsyntax: " + syntax, "", query))
        .isEqualTo(expected);
  }

  @Test
  void addsFieldsAndFilters() {
    String settings = "syntax: lucene\nindexes: {dc.title: ti}";
    assertThat(sent(settings, ", filter: {town: [Delft, Den Haag]}", "a OR dc.title = b"))
        .isEqualTo("(a OR ti:b) AND (town:Delft OR town:\"Den Haag\")");
    assertThat(sent(settings, ", filter: 'x OR y'", "a")).isEqualTo("a AND (x OR y)");
    assertThat(sent(settings, "", "dc.title == b")).isEqualTo("19");
  }

  @Test
  void rejectsAFilterThatCannotBeSpelled() {
    try (StandIn service = new StandIn(request -> {})) {
      String yaml =
          Feeds.serving(service.url(), "")
              .replace("backend: only", "backend: only, filter: {town: Delft}");
      assertThat(TestGateway.problems(folder, yaml))
          .anyMatch(line -> line.contains("cannot search in a field"));
    }
  }
}
