package org.fcsgateway.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;

/**
 * Generated sentences of 5 to 15 words, whose 50,000 words follow Zipf's law. The first word has a
 * capital.
 */
final class Corpus {
  /**
   * This many further words occur in {@link #PLANTED_HITS} sentences each, whatever the corpus's
   * size.
   */
  static final int PLANTED = 20;

  static final int PLANTED_HITS = 200;

  private static final int WORDS = 50_000;
  private static final List<String> VOCABULARY =
      IntStream.range(0, WORDS).mapToObj(Corpus::word).toList();

  final int size;

  /** By rank: the sentences that have the word as it is, and those that have it in either case. */
  final int[] exact = new int[WORDS];

  final int[] folded = new int[WORDS];
  final List<String> sentences = new ArrayList<>();

  Corpus(int size) {
    this.size = size;
    double[] cumulative = IntStream.range(0, WORDS).mapToDouble(rank -> 1 / (rank + 2.7)).toArray();
    Arrays.parallelPrefix(cumulative, Double::sum);
    SplittableRandom random = new SplittableRandom(size);
    int step = size / (PLANTED * PLANTED_HITS);
    for (int i = 0; i < size; i++) {
      int[] ranks =
          random
              .doubles(random.nextInt(5, 16), 0, cumulative[WORDS - 1])
              .mapToInt(at -> Math.abs(Arrays.binarySearch(cumulative, at) + 1))
              .toArray();
      IntStream.of(ranks).skip(1).distinct().forEach(rank -> exact[rank]++);
      IntStream.of(ranks).distinct().forEach(rank -> folded[rank]++);
      String text = IntStream.of(ranks).mapToObj(VOCABULARY::get).collect(joining(" "));
      sentences.add(
          Character.toUpperCase(text.charAt(0))
              + text.substring(1)
              + (i % step == 0 ? " " + planted(i / step) : "")
              + ".");
    }
  }

  /** Commoner words are shorter. */
  static String word(int rank) {
    return ""
        + "bdfgklmnprstvz".charAt(rank % 14)
        + "aeiou".charAt(rank / 14 % 5)
        + (rank < 70 ? "" : word(rank / 70 - 1));
  }

  static String planted(int number) {
    return "x" + word(number % PLANTED);
  }

  /** The ranks of the 40 words whose numbers of hits are next above a given one. */
  int[] ranksWith(int hits) {
    return IntStream.range(0, WORDS)
        .filter(rank -> exact[rank] >= hits)
        .boxed()
        .sorted(Comparator.comparingInt(rank -> exact[rank]))
        .limit(40)
        .mapToInt(rank -> rank)
        .toArray();
  }

  /** Writes the table {@code s} with a full-text index, and in SQLite the tokens as {@code w}. */
  TestDatabase store(Engine engine) throws IOException, SQLException {
    Path folder = Files.createDirectories(Benchmark.WORK.resolve("corpus-" + size));
    Path stored = folder.resolve("stored");
    if (engine != Engine.SQLITE) {
      return engine
          .create(folder)
          .texts("s", sentences)
          .run("CREATE INDEX ON s USING gin (to_tsvector('simple', text))", "VACUUM ANALYZE s");
    }
    TestDatabase database = engine.create(folder);
    if (!Files.exists(stored)) {
      Files.deleteIfExists(folder.resolve("texts.db"));
      database
          .texts("s", sentences)
          .index("s")
          .run(
              "CREATE TABLE w (s INTEGER, n INTEGER, word TEXT, lemma TEXT, PRIMARY KEY (s, n))",
              "INSERT INTO w SELECT s.id, t.key, t.value, lower(t.value) FROM s, json_each('[\"' || replace(rtrim(s.text, '.'), ' ', '\",\"') || '\"]') t",
              "CREATE INDEX w_lemma ON w (lemma)");
      Files.createFile(stored);
    }
    return database;
  }
}
