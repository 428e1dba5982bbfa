package org.fcsgateway.tests.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What {@code check} says about habits that the reader does not know, and what {@code init} writes.
 */
class ReadingReportTest {
  @TempDir Path folder;

  private String check(String settings, String... texts) {
    Path file =
        TestGateway.write(
            folder.resolve("gateway.yaml"),
            Engine.SQLITE
                .create(folder)
                .texts("t", List.of(texts))
                .configuration("table: t, text: text, " + settings));
    Programs.Run run = Commands.attempt("check", file);
    assertThat(run.status()).as(run.output()).isZero();
    return run.output();
  }

  @Test
  void showsAPassageAsStoredAndAsRead() {
    assertThat(check("format: xml", "<p>The <b>ol</b>d <ship>Ada</ship> left. All waved.</p>"))
        .contains(
            "stored: <p>The <b>ol</b>d <ship>Ada</ship> left. All waved.</p>",
            "read:   The old Ada left. | All waved.",
            "elements guessed to be inline: ship (1); to be blocks: none",
            "1 words joined across markup, of which 0 look like two")
        .doesNotContain("warning");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      format: xml  | <p>It is <was>grey</was><now>white</now> today.</p>                | "greywhite" at <was>       | block: [was]
      format: html | <p>The miller<span class=x>12</span> sold it.</p>                  | "miller12" at <span>       | skip: [span]
      format: xml  | <u><t>we</t> <t>left</t> <t>early</t></u>                          | seem to cut sentences      | inline: [t]
      format: xml  | <u><t>We</t> <t>Ada</t> <t>Bo</t></u>                              | units are one word long    | "inline"
      format: xml  | <page>7<box say="Grain"/><box say="prices rose"/></page>             | stand in attributes        | "text"
      format: xml  | <p>A <choice><sic>b</sic><corr>c</corr></choice> d.</p>            | Both sides                 | reading: edited
      format: xml  | <p>A &longs;hip &undefined; came.</p>                              | "&longs;"                  | "format"
      format: xml  | <TEI><standOff><p>Graph</p></standOff><p>A ship.</p></TEI>         | <standOff>                 | skip: [standoff]
      format: json | {"url": "https://example.org/a", "body": "A ship came in."}        | codes or addresses         | skip: [url]
      unit: record | <p>A ship came.</p>                                                | looks like HTML            | format: html
      unit: record | The ſhip came in.                                                  | "ſhip"                     | fold: [typography]
      format: xml  | <p>The har-<lb/>bour froze.</p>                                    | "har- bour"                | fold: [typography]
      format: xml  | <p><m>We</m> <m>left</m> <m>,</m> <m>too</m></p>                                        | "left ,"                   | "text"
      """)
  void warnsWithAnExampleAndTheKeyThatMendsIt(
      String settings, String text, String example, String key) {
    assertThat(check(settings, text)).contains("has text that is not read well", example, key);
  }

  @Test
  void initWritesWhatTheRecordsNeed() throws IOException {
    Path database = folder.resolve("letters.db");
    Sqlite.run(
        database,
        """
        CREATE TABLE letter (id INTEGER PRIMARY KEY, body TEXT, author TEXT, written INTEGER);
        INSERT INTO letter VALUES
          (1, '<TEI xml:lang="nl"><standOff><p>A graph of people</p></standOff><p>Het schip <choice><sic>kwan</sic><corr>kwam</corr></choice> aan. Wij waren blij.</p></TEI>', 'Ada', 500000000),
          (2, '<TEI xml:lang="de-AT"><p>Das Schiff kam an. Wir waren froh.</p></TEI>', 'unknown', 1000000000)""");
    Path file = folder.resolve("gateway.yaml");
    assertThat(Commands.attempt("init", database, "-o", file).status()).isZero();
    assertThat(file)
        .content()
        .contains(
            "format: xml",
            "reading: edited",
            "skip: [standoff]",
            "indexes: {dc.creator: author, dc.date: written}",
            "types: {written: unix-time}",
            "missing: [unknown]",
            "languages: [nld, deu]");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactlyInAnyOrder(database, file);
    }
    assertThat(Commands.attempt("check", file).output()).doesNotContain("not read well");
    try (TestGateway gateway = TestGateway.start(file, Map.of())) {
      Ask.expect(gateway.fcs(), "\"schip kwam aan\" AND dc.date < 1990", "Het [schip kwam aan].");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      reading: edited                        | "reading" needs "format"
      format: json, inline: [b]              | "inline" is for HTML and XML
      max-match: 5                           | "max-match" needs "context"
      indexes: {n: id}, types: {idd: number} | Did you mean "id"?
      types: {id: day}                       | date, number, text, unix-time, unix-millis
      """)
  void refusesKeysThatCannotHold(String settings, String message) {
    assertThat(
            TestGateway.problems(
                folder,
                Engine.SQLITE
                    .create(folder)
                    .texts("t", List.of("a"))
                    .configuration("table: t, text: text, " + settings)))
        .singleElement()
        .asString()
        .contains(message);
  }
}
