package org.fcsgateway.tests.sql;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

@Slow
class BruteForceTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 120);

  private static final String SETTINGS =
      "table: t, text: text, pid: 'row:{id}', count-limit: 5, indexes: {title: title, year: made}";

  /** Snapshot, live search and brute force agree on hits, marks, order and pages. */
  @ParameterizedTest
  @CsvSource({
    "SQLITE, false",
    "SQLITE, true",
    "H2, false",
    "POSTGRESQL, false",
    "POSTGRESQL, true",
    "MARIADB, false"
  })
  void randomQueriesFindWhatBruteForceFinds(Engine engine, boolean trigrams, @TempDir Path folder) {
    RandomCorpus corpus = new RandomCorpus(engine.name().hashCode() + (trigrams ? 1 : 0));
    List<String> texts = Stream.generate(corpus::text).limit(600).toList();
    TestDatabase database = table(engine, folder, texts, corpus);
    if (trigrams) {
      database.trigrams("t");
    }
    try (TestGateway live = database.serve(folder, SETTINGS + ", unit: record", false);
        TestGateway snapshot = database.serve(folder, SETTINGS + ", unit: record", true)) {
      for (int round = 0; round < ROUNDS; round++) {
        RandomCorpus.Question question = corpus.question(2);
        List<String> expected =
            IntStream.range(0, texts.size())
                .filter(i -> question.holds().test(RandomCorpus.visible(texts.get(i))))
                .mapToObj(
                    i ->
                        "row:"
                            + (i + 1)
                            + " "
                            + question.marked(RandomCorpus.visible(texts.get(i))))
                .toList();
        for (TestGateway gateway : List.of(live, snapshot)) {
          assertThat(pages(gateway.fcs(), question.cql(), corpus, BruteForceTest::records))
              .as(question.cql())
              .isEqualTo(expected);
        }
        Reply first = snapshot.fcs().search(question.cql(), "maximumRecords", 1);
        assertThat(first.count() + " " + first.precision()).isEqualTo(expected.size() + " exact");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void aSnapshotFiltersSortsAndCountsFacetsAsALiveSearchDoes(Engine engine, @TempDir Path folder) {
    RandomCorpus corpus = new RandomCorpus(engine.name().hashCode());
    List<String> documents =
        Stream.generate(
                () ->
                    Stream.generate(corpus::text)
                        .limit(corpus.pageSize() % 6)
                        .collect(joining(". The ")))
            .limit(150)
            .toList();
    TestDatabase database = table(engine, folder, documents, corpus);
    String parts =
        "    resources: [{pid: early, title: E, filter: {made: [900, 1000]}}, {pid: late, title: L, filter: {made: 1100, title: [cat, Cat]}}]\n";
    String settings = SETTINGS.replace("count-limit: 5", "count-limit: 1000");
    try (TestGateway live = database.serve(folder, settings, parts, false);
        TestGateway snapshot = database.serve(folder, settings, parts, true)) {
      for (int round = 0; round < ROUNDS; round++) {
        String query =
            corpus.question(1).cql()
                + corpus
                    .pick(List.of("", " AND title = ", " OR title == ", " NOT title = "))
                    .replaceFirst("= $", "= " + Matcher.quoteReplacement(corpus.question(0).cql()))
                + corpus.pick(
                    List.of(
                        "",
                        " sortBy title",
                        " sortBy title/descending",
                        " sortBy year/descending title"));
        Object[] parameters = {
          "x-fcs-context",
          corpus.pick(List.of("all", "early", "early,late")),
          "x-term-drilldown",
          "title:99,year",
          "startRecord",
          1 + corpus.pageSize() % 3,
          "maximumRecords",
          corpus.pageSize()
        };
        Reply kept = snapshot.fcs().search(query, parameters);
        assertThat(kept.snapshotDate()).as(query).isPresent();
        assertThat(kept.toString())
            .as(query)
            .isEqualTo(live.fcs().search(query, parameters).toString());
      }
    }
  }

  private static TestDatabase table(
      Engine engine, Path folder, List<String> texts, RandomCorpus corpus) {
    return engine
        .create(folder)
        .run(
            "CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, made INTEGER, title VARCHAR(300)"
                + (engine == Engine.SQLITE ? " COLLATE NOCASE)" : ")"))
        .insert(
            "t",
            IntStream.range(0, texts.size())
                .mapToObj(
                    i ->
                        Arrays.<Object>asList(
                            i + 1,
                            texts.get(i),
                            i % 7 == 0 ? null : 900 + i % 3 * 100,
                            i % 11 == 0
                                ? null
                                : corpus.pick(
                                    List.of(
                                        "cat",
                                        "Cat",
                                        "the cat",
                                        "Zebra",
                                        "schön",
                                        "",
                                        corpus.word()))))
                .toList());
  }

  private static List<String> records(Reply page) {
    return IntStream.range(0, page.hits().size())
        .mapToObj(i -> page.pids().get(i) + " " + RandomCorpus.visible(page.hits().get(i)))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("org.fcsgateway.tests.sql.Engine#liveAndFromASnapshot")
  void anyPageSizesYieldEachSentenceOfLongDocumentsOnce(
      Engine engine, boolean snapshot, @TempDir Path folder) {
    Random random = new Random(engine.name().hashCode());
    List<String> documents = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int document = 0; document < 260; document++) {
      StringJoiner text = new StringJoiner(" ");
      for (int i = document % 90 == 5 ? 400 : random.nextInt(4); i > 0; i--) {
        String animal = List.of("cat", "cat", "cats", "cat and dog").get(random.nextInt(4));
        String sentence = "In tale " + document + " the " + animal + " woke " + i + " times.";
        text.add(sentence);
        if (animal.equals("cat")) {
          expected.add(sentence.replace("cat", "[cat]"));
        }
      }
      documents.add(text.toString());
    }
    TestDatabase database = engine.create(folder).texts("t", documents).index("t");
    try (TestGateway gateway =
        database.serve(folder, "table: t, text: text, count-limit: 20", snapshot)) {
      for (int seed = 0; seed < 3; seed++) {
        assertThat(pages(gateway.fcs(), "cat NOT dog", new RandomCorpus(seed), Reply::hits))
            .isEqualTo(expected);
      }
    }
  }

  private static List<String> pages(
      Client fcs, String query, RandomCorpus sizes, Function<Reply, List<String>> part) {
    List<String> found = new ArrayList<>();
    Reply page;
    do {
      page = fcs.search(query, "startRecord", found.size() + 1, "maximumRecords", sizes.pageSize());
      assertThat(page.diagnostics()).as("%s: %s", query, page).isEmpty();
      found.addAll(part.apply(page));
      assertThat(page.next()).as(query).isIn(0L, found.size() + 1L);
    } while (page.next() > 0);
    assertThat(page.count()).as(query).isEqualTo(found.size());
    return found;
  }
}
