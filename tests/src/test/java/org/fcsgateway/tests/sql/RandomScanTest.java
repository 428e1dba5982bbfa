package org.fcsgateway.tests.sql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Scans;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Slow
class RandomScanTest {
  private static final String SETTINGS =
      "table: t, text: text, indexes: {title: title, year: made}";
  private static final String PARTS =
      "    resources: [{pid: early, title: E, filter: {made: [900, 1000]}}]\n";

  /**
   * Live and from a snapshot, pages of any size give each term once, with the count of its search.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SQLITE | unit: sentence",
        "SQLITE | fold: [case, accents, typography]",
        "POSTGRESQL | unit: record",
        "MARIADB | fold: [case]",
        "H2 | format: html"
      })
  void pagingInEitherDirectionGivesEachTermOnce(Engine engine, String rules, @TempDir Path folder) {
    RandomCorpus corpus = new RandomCorpus(rules.hashCode());
    List<List<Object>> rows =
        IntStream.rangeClosed(1, 40)
            .mapToObj(
                i ->
                    Arrays.<Object>asList(
                        i,
                        Stream.generate(corpus::text).limit(i % 4).collect(joining(". The ")),
                        i % 7 == 0 ? null : 900 + i % 3 * 100,
                        i % 11 == 0 ? null : i % 2 == 0 ? corpus.word() : corpus.text()))
            .toList();
    TestDatabase database =
        engine
            .create(folder)
            .run("CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, made INTEGER, title TEXT)")
            .insert("t", rows);
    try (TestGateway live = database.serve(folder, SETTINGS + ", " + rules, PARTS, false);
        TestGateway snapshot = database.serve(folder, SETTINGS + ", " + rules, PARTS, true)) {
      for (String index :
          List.of(
              "cql.serverChoice any", "title any", "title ==", "title =/ignoreCase", "year ==")) {
        Object[] context = {"x-fcs-context", corpus.pick(List.of("all", "early"))};
        IntSupplier sizes = () -> 1 + corpus.pageSize() % 20;
        List<String> terms = Scans.allTerms(live.fcs(), index, sizes, context);
        assertThat(Scans.allTerms(snapshot.fcs(), index, sizes, context))
            .as(index)
            .isEqualTo(terms);
        Scans.assertSearchesAgree(live.fcs(), index, terms, context);
      }
    }
  }
}
