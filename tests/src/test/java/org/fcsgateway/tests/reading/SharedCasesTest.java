package org.fcsgateway.tests.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each shared case of editions and values gives its right result, and {@code check} finds it sound.
 */
@Slow
class SharedCasesTest {
  private static final Map<String, List<String>> RIGHT = new TreeMap<>();

  static {
    right("editions/alto-attributes", "prices", "Grain [prices] rose", "pixel", "");
    right("editions/arabic-tatweel", "count: الولد", "1", "count: البيت", "1");
    right(
        "editions/context-long-match",
        "salt",
        "… It brought [salt] and no …",
        "cql.serverChoice ==/regexp \".*\"",
        "[The ship came in on Monday. It brought salt and no news of you. We shall wait for the next] …");
    right(
        "editions/footnote-marker",
        "miller",
        "The [miller] sold flour.",
        "miller1",
        "",
        "rained AND snow",
        "");
    right(
        "editions/homograph-numbers",
        "count: lex: lemma = bank",
        "2",
        "count: bank",
        "2",
        "count: lex: lemma = bank²",
        "1",
        "count: bank¹",
        "1");
    right(
        "editions/hyphen-before-break-no",
        "waterfall",
        "The [water-fall] froze.",
        "fall",
        "",
        "count: hailstone",
        "1");
    right(
        "editions/json-rich-text",
        "\"old mill\"",
        "The [old mill] burned.",
        "old AND burned",
        "The [old] mill [burned].",
        "mill",
        "The old [mill] burned.");
    right(
        "editions/postgres-long-document",
        "count: \"golden anchor\"",
        "1",
        "count: \"ship sinks\"",
        "1");
    right(
        "editions/stroke-letters",
        "Lodz",
        "We saw [Łódź].",
        "Soren",
        "We met [Søren].",
        "\"Da Nang\"",
        "We left [Đà Nẵng].",
        "count: Łodz",
        "1");
    right(
        "editions/tei-entries-left-out",
        "count: lex: lemma = mast",
        "1",
        "count: lex: definition = pole",
        "3",
        "count: lex: any = spine",
        "1",
        "count: lex: lemma = *",
        "5");
    right(
        "editions/tei-join",
        "\"l'eau\"",
        "Voici [l'eau], dit Paul",
        "\"eau, dit\"",
        "Voici l'[eau, dit] Paul",
        "Voici",
        "[Voici] l'eau, dit Paul");
    right("editions/tei-subst", "count: cable", "1", "count: rope", "1", "ropecable", "");
    right("editions/tei-words-without-spaces", "ship", "A [ship] sailed.", "Ashipsailed", "");
    right(
        "editions/teitok-tokens",
        "\"One ferry\"",
        "[One ferry] left.",
        "ferry AND left",
        "One [ferry] [left].",
        "ferry NOT left",
        "");
    right(
        "values/empty-value-sorts-first",
        "ship sortBy dc.date",
        "A [ship] left.|A [ship] came.|A [ship] of no date.|A [ship] of no time.");
    right(
        "values/facet-with-fold",
        "facet dc.subject: ship",
        "LAW 3",
        "count: ship AND dc.subject == Law",
        "3",
        "scan: dc.subject == \"\"",
        "law 3");
    right(
        "values/marc-dates",
        "count: Harbour AND dc.date < 1900",
        "5",
        "count: Harbour AND dc.date > 1853",
        "2");
    right(
        "values/mariadb-partial-dates",
        "count: ship AND dc.date < 1855",
        "3",
        "count: ship AND dc.date within \"1850 1850\"",
        "3");
    right(
        "values/negative-iso-dates",
        "ship AND dc.date < -0100-01-01",
        "A [ship] left.",
        "count: ship AND dc.date < 0050",
        "2",
        "ship sortBy dc.date",
        "A [ship] left.|A [ship] sank.|A [ship] came.");
    right(
        "values/postgres-old-timestamps",
        "count: ship AND dc.date < 1900",
        "2",
        "count: ship AND dc.date >= 1600",
        "3");
    right(
        "values/sqlite-epoch-dates",
        "ship AND dc.date > 2020-01-01",
        "",
        "ship AND dc.date < 1990-01-01",
        "A [ship] left in 1985.");
    right("values/uncertain-dates", "count: ship AND dc.date within \"1800 1899\"", "5");
  }

  @TempDir Path folder;
  private final TimeZone zone = TimeZone.getDefault();

  private static void right(String name, String... queriesAndAnswers) {
    RIGHT.put(name, List.of(queriesAndAnswers));
  }

  @BeforeEach
  void leaveUtc() {
    TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
  }

  @AfterEach
  void comeBack() {
    TimeZone.setDefault(zone);
  }

  /** An SRU service cannot have a snapshot. */
  static Stream<Arguments> cases() {
    return RIGHT.keySet().stream()
        .flatMap(
            name ->
                Stream.of(false, true)
                    .filter(snapshot -> !(snapshot && name.endsWith("marc-dates")))
                    .map(snapshot -> Arguments.of(name, snapshot)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheRightHits(String name, boolean snapshot) throws IOException {
    try (SharedCase loaded = SharedCase.load(name, folder, "snapshot: " + snapshot)) {
      // The engine's own search cannot find these; see below.
      Files.writeString(
          loaded.file(), Files.readString(loaded.file()).replace("match: backend", "match: exact"));
      try (TestGateway gateway = TestGateway.start(loaded.file(), Map.of())) {
        Ask.expect(
            snapshot ? gateway.fcs().awaitSnapshot() : gateway.fcs(),
            RIGHT.get(name).toArray(String[]::new));
        assertThat(Audits.run(gateway, 1).reading().get().warnings())
            .hasSize(name.endsWith("tei-subst") ? 1 : 0);
      }
    }
  }

  @Test
  void callsTheCountAMinimumWhereAVectorHasLostPositions() throws IOException {
    try (SharedCase loaded = SharedCase.load("editions/postgres-long-document", folder);
        TestGateway gateway = TestGateway.start(loaded.file(), Map.of())) {
      Ask.expect(
          gateway.fcs(),
          "count: \"golden anchor\"",
          "0|!59|minimum",
          "count: \"ship sinks\"",
          "0|!59|minimum",
          "count: sails NOT \"ship sinks\"",
          "0|!59|minimum",
          "count: anchor",
          "1",
          "count: \"ship sails\"",
          "1",
          "count: \"golden ship\"",
          "0");
    }
  }

  @Test
  void leavesNoCaseOut() throws IOException {
    for (String kind : List.of("editions", "values")) {
      try (Stream<Path> cases = Files.list(Needs.shared("cases/" + kind))) {
        assertThat(RIGHT.keySet())
            .containsAll(cases.map(one -> kind + "/" + one.getFileName()).toList());
      }
    }
  }
}
