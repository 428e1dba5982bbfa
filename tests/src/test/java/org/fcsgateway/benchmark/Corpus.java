package org.fcsgateway.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
  /** A document has this many sentences. Every tenth one is in the same part. */
  private static final int DOCUMENT = 100;

  private static final List<String> TAGS =
      List.of("NOUN", "VERB", "ADJ", "NOUN", "ADP", "DET", "ADV", "PRON", "NOUN", "VERB");

  private static final int WORDS = 50_000;
  private static final List<String> VOCABULARY =
      IntStream.range(0, WORDS).mapToObj(Corpus::word).toList();

  final int size;

  /** By rank: the sentences that have the word as it is. */
  final int[] exact = new int[WORDS];

  /** Each sentence as its words' ranks. */
  final List<int[]> words = new ArrayList<>();

  final List<String> sentences = new ArrayList<>();

  Corpus(int size) {
    this.size = size;
    double[] cumulative = IntStream.range(0, WORDS).mapToDouble(rank -> 1 / (rank + 2.7)).toArray();
    Arrays.parallelPrefix(cumulative, Double::sum);
    SplittableRandom random = new SplittableRandom(size);

    for (int i = 0; i < size; i++) {
      int[] ranks =
          random
              .doubles(random.nextInt(5, 16), 0, cumulative[WORDS - 1])
              .mapToInt(at -> Math.abs(Arrays.binarySearch(cumulative, at) + 1))
              .toArray();
      IntStream.of(ranks).skip(1).distinct().forEach(rank -> exact[rank]++);
      words.add(ranks);
      String text = IntStream.of(ranks).mapToObj(VOCABULARY::get).collect(joining(" "));
      sentences.add(Character.toUpperCase(text.charAt(0)) + text.substring(1) + ".");
    }
  }

  /** Commoner words are shorter. */
  static String word(int rank) {
    return ""
        + "bdfgklmnprstvz".charAt(rank % 14)
        + "aeiou".charAt(rank / 14 % 5)
        + (rank < 70 ? "" : word(rank / 70 - 1));
  }

  static String tag(int rank) {
    return TAGS.get(rank % TAGS.size());
  }

  static int part(int sentence) {
    return sentence / DOCUMENT % 10;
  }

  /** A sentence's tokens, each as its word, lemma and tag. */
  List<List<String>> tokens(int sentence) {
    String[] forms = sentences.get(sentence).replace(".", "").split(" ");
    int[] ranks = words.get(sentence);
    return IntStream.range(0, ranks.length)
        .mapToObj(i -> List.of(forms[i], VOCABULARY.get(ranks[i]), tag(ranks[i])))
        .toList();
  }

  Path folder() throws IOException {
    return Files.createDirectories(Benchmark.WORK.resolve("texts-" + size));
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

  /**
   * The sentences as {@code s} with an FTS5 index, the documents as {@code d}, the tokens as {@code
   * w}.
   */
  TestDatabase inSqlite() throws IOException {
    TestDatabase database = Engine.SQLITE.create(folder());
    Path stored = folder().resolve("stored");
    if (!Files.exists(stored)) {
      Files.deleteIfExists(folder().resolve("texts.db"));
      database
          .texts("s", sentences)
          .run(
              "ALTER TABLE s ADD part INTEGER",
              "UPDATE s SET part = (id - 1) / %d %% 10".formatted(DOCUMENT))
          .index("s")
          .run(
              "CREATE TABLE d (id INTEGER PRIMARY KEY, text TEXT, part INTEGER)",
              "INSERT INTO d SELECT (id - 1) / %d, group_concat(text, ' ' ORDER BY id), part FROM s GROUP BY 1"
                  .formatted(DOCUMENT),
              "CREATE TABLE w (s INTEGER, n INTEGER, word TEXT, lemma TEXT, pos TEXT, PRIMARY KEY (s, n)) WITHOUT ROWID");
      List<List<Object>> rows = new ArrayList<>();
      for (int i = 0; i < size; i++) {
        int position = 0;
        for (List<String> token : tokens(i)) {
          rows.add(List.of(i + 1, position++, token.get(0), token.get(1), token.get(2)));
        }
        if (rows.size() > 200_000 || i == size - 1) {
          database.insert("w", rows);
          rows.clear();
        }
      }
      Files.createFile(stored);
    }
    return database;
  }
}
