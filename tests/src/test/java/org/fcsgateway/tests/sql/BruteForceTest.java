package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class BruteForceTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 120);

  static Stream<Arguments> indexes() {
    String fts =
        "CREATE VIRTUAL TABLE t_fts USING fts5(text, %s)#INSERT INTO t_fts(rowid, text) SELECT id, text FROM t";
    return Stream.of(
        Arguments.of(Engine.SQLITE, ""),
        Arguments.of(Engine.H2, ""),
        Arguments.of(Engine.SQLITE, fts.formatted("content='t'")),
        Arguments.of(
            Engine.SQLITE,
            fts.formatted("content='', detail=none, tokenize='porter ascii'")
                + " WHERE id % 7 > 0"),
        Arguments.of(
            Engine.POSTGRESQL, "CREATE INDEX ON t USING gin (to_tsvector('english', text))"),
        Arguments.of(
            Engine.POSTGRESQL,
            "ALTER TABLE t ADD words tsvector#UPDATE t SET words = to_tsvector('simple', text) WHERE id % 7 > 0"),
        Arguments.of(Engine.MARIADB, "ALTER TABLE t ADD FULLTEXT (text)"),
        Arguments.of(Engine.MARIADB, "ALTER TABLE t ENGINE MyISAM, ADD FULLTEXT (text)"));
  }

  @ParameterizedTest
  @MethodSource("indexes")
  void randomQueriesFindTheRowsThatBruteForceFinds(
      Engine engine, String index, @TempDir Path folder) {
    RandomCorpus corpus = new RandomCorpus(index.hashCode() + engine.name().hashCode());
    List<String> texts = new ArrayList<>(IndexProbe.texts());
    Stream.generate(corpus::text).limit(400).forEach(texts::add);
    TestDatabase database =
        engine
            .create(folder)
            .texts("t", texts)
            .run(index.isEmpty() ? new String[0] : index.split("#"));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            database.configuration(
                "table: t, text: text, unit: record, pid: 'row:{id}', " + IndexProbe.LIMIT))) {
      if (!index.isEmpty()) {
        IndexProbe.await(gateway.fcs());
      }
      for (int round = 0; round < ROUNDS; round++) {
        RandomCorpus.Question question = corpus.question(2);
        List<String> expected =
            IntStream.range(0, texts.size())
                .filter(i -> question.holds().test(RandomCorpus.nfc(texts.get(i))))
                .mapToObj(i -> "row:" + (i + 1))
                .toList();
        assertThat(pages(gateway.fcs(), question.cql(), corpus, Reply::pids))
            .as(question.cql())
            .isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void anyPageSizesYieldEachSentenceOfLongDocumentsOnce(Engine engine, @TempDir Path folder) {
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
        TestGateway.start(
            folder, database.configuration("table: t, text: text, count-limit: 20"))) {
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
