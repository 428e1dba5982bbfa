package org.fcsgateway.tests.reading;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Comparisons, sorting, facets and scan read a value alike, live and from a snapshot. */
@Slow
@ParameterizedClass
@ValueSource(booleans = {false, true})
class FieldValuesTest {
  @Parameter boolean snapshot;
  @TempDir Path folder;

  /** The rows' texts are a, b, c and so on. */
  private TestGateway serve(
      Engine engine, String type, String settings, String resource, String... values) {
    return engine
        .create(folder)
        .run(
            "CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, v " + type + ", w VARCHAR(9))",
            IntStream.range(0, values.length)
                .mapToObj(
                    i ->
                        "(%s, '%s', %s, '%s')"
                            .formatted(i, (char) ('a' + i), values[i], i % 2 == 0 ? "even" : "odd"))
                .collect(joining(", ", "INSERT INTO t VALUES ", "")))
        .serve(folder, "table: t, text: text, " + settings, resource, snapshot);
  }

  @Test
  void takesMissingValuesForAbsent() {
    try (TestGateway gateway =
        serve(
            Engine.SQLITE,
            "TEXT",
            "indexes: {dc.date: v}, missing: [unknown, '-']",
            "",
            "'unknown'",
            "'1900'",
            "'-'",
            "'[1850]'",
            "' '",
            "'c1700.'")) {
      Ask.expect(
          gateway.fcs(),
          "dc.date < 1900",
          "[d]|[f]",
          "dc.date <> 1900",
          "[d]|[f]",
          "dc.date = unknown",
          "",
          "* sortBy dc.date",
          "[f]|[d]|[b]|[e]|[c]|[a]",
          "* sortBy dc.date/sort.descending",
          "[b]|[d]|[f]|[a]|[c]|[e]",
          "facet dc.date: *",
          "1850 1|1900 1|c1700. 1",
          "scan: dc.date == \"\"",
          "1850 1|1900 1|c1700. 1");
    }
  }

  @Test
  void saysHowManyValuesItCannotReadAndShowsOne() {
    try (TestGateway gateway =
        serve(
            Engine.SQLITE,
            "TEXT",
            "indexes: {dc.date: v}",
            "",
            "'1850'",
            "'Whitsun'",
            "'1840/1860'",
            "'1870'")) {
      Ask.expect(
          gateway.fcs(),
          "dc.date < 1855",
          "[a]|!59|minimum",
          "* NOT dc.date < 1855",
          "[d]|!59|minimum",
          "a AND dc.date < 1855",
          "[a]",
          "b OR c OR dc.date < 1855",
          "[a]|[b]|[c]");
      assertThat(gateway.fcs().search("dc.date < 1855").diagnostic("message"))
          .singleElement()
          .asString()
          .contains("2 records are not counted", "\"Whitsun\"");
    }
  }

  @Test
  void readsAFieldAsItsTypeSays() {
    try (TestGateway gateway =
        serve(
            Engine.SQLITE,
            "TEXT",
            "indexes: {price: v}, types: {v: number}",
            "",
            "'1.50'",
            "'10'",
            "'1.5'",
            "'9'",
            "'1.50'",
            "'free'")) {
      Ask.expect(
          gateway.fcs(),
          "price == 1.5",
          "[a]|[c]|[e]",
          "price = 5",
          "",
          "price == free",
          "[f]",
          "facet price: *",
          "1.50 3|10 1|9 1|free 1",
          "scan: price == \"\"",
          "1.5 3|10 1|9 1|free 1",
          "* sortBy price",
          "[c]|[a]|[e]|[d]|[b]|[f]",
          "* sortBy price/sort.descending",
          "[b]|[d]|[a]|[e]|[c]|[f]",
          "price > 9",
          "[b]|!59|minimum",
          "price > cheap",
          "!36|minimum");
    }
  }

  @Test
  void sortsAListOfDatesByItsFirstInTheOrder() {
    try (TestGateway gateway =
        serve(
            Engine.SQLITE,
            "TEXT",
            "indexes: {dc.date: v}",
            "",
            "'1860'",
            "'900'",
            "'[1850, 1870]'",
            "'0000'")) {
      Ask.expect(
          gateway.fcs(),
          "* sortBy dc.date",
          "[b]|[c]|[a]|[d]",
          "* sortBy dc.date/sort.descending",
          "[c]|[a]|[b]|[d]");
    }
  }

  @Test
  void comparesTextAsTextIfItIsToldTo() {
    try (TestGateway gateway =
        serve(
            Engine.SQLITE,
            "TEXT",
            "indexes: {dc.date: v}, types: {dc.date: text}",
            "",
            "'10'",
            "'9'",
            "'x'")) {
      Ask.expect(gateway.fcs(), "dc.date < 5", "[a]", "* sortBy dc.date", "[a]|[b]|[c]");
    }
  }

  @Test
  void showsUnixTimeAsDates() {
    try (TestGateway gateway =
        serve(
            Engine.POSTGRESQL,
            "bigint",
            "indexes: {made: v}, types: {v: unix-millis}",
            "",
            "1000000000000",
            "-86400000",
            "1000000000000")) {
      Ask.expect(
          gateway.fcs(),
          "made < 1970",
          "[b]",
          "made = 2001-09",
          "[a]|[c]",
          "facet made: *",
          "2001-09-09T01:46:40Z 2|1969-12-31T00:00:00Z 1",
          "made == \"2001-09-09T03:46:40+02:00\"",
          "[a]|[c]",
          "scan: made == \"\"",
          "1969-12-31T00:00:00Z 1|2001-09-09T01:46:40Z 2");
    }
  }

  @Test
  void takesNoLongNumberForAYear() {
    try (TestGateway gateway =
        serve(
            Engine.POSTGRESQL,
            "bigint",
            "indexes: {dc.date: v}",
            "",
            "500000000",
            "1850",
            "18500612")) {
      Ask.expect(
          gateway.fcs(), "dc.date < 1900", "[b]|[c]|!59|minimum", "dc.date > 400000000", "[a]");
    }
  }

  @Test
  void namesADateOnceWhateverItsSpelling() {
    try (TestGateway gateway =
        serve(
            Engine.SQLITE,
            "TEXT",
            "indexes: {dc.date: v, half: w}, types: {v: date}",
            "",
            "'1852.'",
            "'[ca. 1852]'",
            "'1855-57'",
            "'44 BC'",
            "'12 June 1852'")) {
      Ask.expect(
          gateway.fcs(),
          "facet dc.date: *",
          "1852 2|-0043 1|1852-06-12 1|1855/1857 1",
          "dc.date == 1852",
          "[a]|[b]",
          "dc.date = 1852",
          "[a]|[b]|[e]",
          "dc.date == \"1855/1857\"",
          "[c]",
          "dc.date == -0043",
          "[d]",
          "* sortBy half dc.date",
          "[a]|[e]|[c]|[d]|[b]");
    }
  }

  @Test
  void saysSoIfThereAreTooManyHitsToSortByValue() {
    String[] years =
        IntStream.range(0, 26).mapToObj(i -> "'" + (990 + i) + "'").toArray(String[]::new);
    try (TestGateway gateway =
        serve(Engine.POSTGRESQL, "text", "indexes: {dc.date: v}, count-limit: 20", "", years)) {
      Reply reply = gateway.fcs().search("* sortBy dc.date", "maximumRecords", 2);
      assertThat(reply.diagnostics()).isEqualTo(snapshot ? List.of() : List.of("59"));
      assertThat(reply.hits()).isEqualTo(snapshot ? List.of("[a]", "[b]") : List.of("[k]", "[l]"));
    }
  }

  @Test
  void findsADecimalWithoutItsLastZero() {
    try (TestGateway gateway =
        serve(Engine.POSTGRESQL, "numeric(5,2)", "indexes: {price: v}", "", "1.5", "15", "1.05")) {
      Ask.expect(
          gateway.fcs(),
          "price == 1.5",
          "[a]",
          "price = 15",
          "[b]",
          "price == 1.500",
          "[a]",
          "price <= 1.5",
          "[a]|[c]");
    }
  }

  @Test
  void readsPostgresqlsRanges() {
    try (TestGateway gateway =
        serve(
            Engine.POSTGRESQL,
            "daterange",
            "indexes: {dc.date: v}",
            "",
            "'[1850-01-01,1861-01-01)'",
            "'[1855-01-01,)'",
            "'empty'",
            "'[\"0044-03-15 BC\",\"0027-01-01 BC\"]'")) {
      Ask.expect(
          gateway.fcs(),
          "dc.date within \"1850 1860\"",
          "[a]|!59|minimum",
          "dc.date >= 1850",
          "[a]|[b]",
          "dc.date < 0001",
          "[d]",
          "dc.date > -0043-03-14",
          "[a]|[b]|[d]",
          "dc.date < -0044",
          "");
    }
  }

  @Test
  void readsRangesOfNumbersAsOneValue() {
    try (TestGateway gateway =
        serve(Engine.POSTGRESQL, "numrange", "indexes: {age: v}", "", "'[1.5,2.5]'", "'[3,4)'")) {
      Ask.expect(
          gateway.fcs(),
          "age < 2",
          "!59|minimum",
          "age < 4",
          "[a]|[b]",
          "age <= 3",
          "[a]|!59|minimum");
    }
  }

  @Test
  void readsMariaDbsSetsAsLists() {
    try (TestGateway gateway =
        serve(
            Engine.MARIADB,
            "SET('law', 'sea \"x\"', 'war')",
            "indexes: {tag: v}",
            "    resources: [{pid: war, title: War, filter: {v: war}}]\n",
            "'law,war'",
            "'law'",
            "''",
            "'sea \"x\",war'")) {
      Ask.expect(gateway.fcs(), "tag == law", "[a]|[b]", "facet tag: *", "law 2|war 2|sea \"x\" 1");
      assertThat(gateway.fcs().allHits("*", 9, "x-fcs-context", "war"))
          .containsExactly("[a]", "[d]");
    }
  }

  @Test
  void countsARecordOnceForValuesThatFoldAlike() {
    try (TestGateway gateway =
        serve(
            Engine.SQLITE,
            "TEXT",
            "indexes: {tag: v}, fold: [case, accents]",
            "",
            "'[\"Café\", \"cafe\"]'",
            "'Café'",
            "'Tea'")) {
      Ask.expect(gateway.fcs(), "facet tag: *", "Café 2|Tea 1", "tag == Café", "[a]|[b]");
    }
  }

  @Test
  void sendsAFieldOfPlainTextAsAView() {
    for (String view : List.of("{from: v}", "{from: v, type: text/plain}")) {
      try (TestGateway gateway =
          serve(
              Engine.POSTGRESQL,
              "text",
              "context: 1, max-match: 2, views: {translation: " + view + "}",
              "",
              "'One & two < three four five'",
              "''")) {
        Reply reply = gateway.fcs().search("a OR b");
        assertThat(reply.diagnostics()).isEmpty();
        assertThat(reply.xml().texts("text")).containsExactly("One & two < …");
      }
    }
  }

  @Test
  void matchesTheWrittenFormsInATokenTable() {
    TestDatabase database =
        Engine.SQLITE
            .create(folder)
            .texts("t", List.of("Am Montag, am am Ende."))
            .run(
                "CREATE TABLE token (sentence INTEGER, place INTEGER, word TEXT, lemma TEXT, form TEXT)",
                "INSERT INTO token VALUES (1, 1, 'An', 'an', 'Am'), (1, 2, 'dem', 'der', 'Am'), (1, 3, 'Montag', 'Montag', NULL), (1, 4, ',', ',', '_'),"
                    + " (1, 5, 'an', 'an', 'am'), (1, 6, 'dem', 'der', 'am'), (1, 7, 'an', 'an', 'am'), (1, 8, 'dem', 'der', 'am'), (1, 9, 'Ende', 'Ende', 'Ende')");
    try (TestGateway gateway =
        database.serve(
            folder,
            "table: t, text: text, tokens: {table: token, sentence: sentence, position: place, written: form}, layers: {text: word, lemma: lemma}, indexes: {lemma: lemma}",
            snapshot)) {
      Ask.expect(
          gateway.fcs(),
          "Am prox Montag",
          "[Am] [Montag], am am Ende.",
          "dem prox Montag",
          "",
          "fcs: \"Am\" \"Montag\"",
          "[Am Montag] , am am Ende",
          "count: fcs: \"am\"",
          "2",
          "count: fcs: \"am\"/c",
          "3",
          "count: fcs: []",
          "9",
          "fcs: [lemma=\"der\"] \"Ende\"",
          "Am Montag , am [am Ende]",
          "count: lemma = Ende AND Am",
          "1");
    }
  }
}
