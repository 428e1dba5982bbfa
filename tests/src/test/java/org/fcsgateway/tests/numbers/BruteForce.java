package org.fcsgateway.tests.numbers;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.TestDatabase;

/** Counts in the treebanks by the plainest means, with none of the gateway's code. */
record BruteForce(List<BruteForce.Sentence> sentences) {
  static final List<String> LAYERS = List.of("text", "lemma", "pos");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}\\p{N}]+");

  /**
   * One sentence.
   *
   * @param tokens each as its word, lemma and tag
   * @param day as it is stored
   * @param year empty unless all of that lies in one
   */
  record Sentence(
      int id,
      String corpus,
      String text,
      List<List<String>> tokens,
      String day,
      String year,
      List<String> tags) {
    List<String> words() {
      return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    List<String> layer(String name) {
      return tokens.stream().map(token -> token.get(LAYERS.indexOf(name))).toList();
    }
  }

  /**
   * A search.
   *
   * @param matches each as its first and after its last word or token
   */
  record Question(String query, boolean isOnTokens, Function<Sentence, List<int[]>> matches) {
    long hits(int matchCount) {
      return isOnTokens ? matchCount : Math.min(1, matchCount);
    }

    List<String> line(Sentence sentence, String layer) {
      return isOnTokens ? sentence.layer(layer) : sentence.words();
    }
  }

  /** Reads make-db's tables, and gives each sentence a made-up date and tags. */
  static BruteForce read(TestDatabase database, Random random) throws SQLException {
    Map<Integer, List<List<String>>> tokens = new HashMap<>();
    List<Sentence> sentences = new ArrayList<>();
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      for (ResultSet rows =
              statement.executeQuery(
                  "SELECT sentence_id, word, lemma, pos FROM token ORDER BY sentence_id, position");
          rows.next(); ) {
        tokens
            .computeIfAbsent(rows.getInt(1), absent -> new ArrayList<>())
            .add(List.of(rows.getString(2), rows.getString(3), rows.getString(4)));
      }
      for (ResultSet rows =
              statement.executeQuery("SELECT id, corpus, text FROM sentence ORDER BY id");
          rows.next(); ) {
        LocalDate day = LocalDate.of(1895, 1, 1).plusDays(random.nextInt(7000));
        String year = String.valueOf(day.getYear());
        int kind = random.nextInt(20);
        List<String> dated =
            List.of(
                year,
                day + "T23:30:00+05:00",
                day + " 08:00:00",
                "[ca. " + year + "]",
                year + "-00-00");
        List<String> undated =
            List.of("", "0000-00-00", "some day", year + "/" + (day.getYear() + 2));
        List<String> tags =
            Stream.of("news", "Web", "a \"quoted\" *")
                .filter(any -> random.nextInt(3) == 0)
                .toList();
        sentences.add(
            new Sentence(
                rows.getInt(1),
                rows.getString(2),
                rows.getString(3),
                tokens.get(rows.getInt(1)),
                kind < 4 ? undated.get(kind) : kind < 9 ? dated.get(kind - 4) : day.toString(),
                kind < 4 ? "" : year,
                tags));
      }
    }
    return new BruteForce(sentences);
  }

  /** Questions about tokens that the corpus has. */
  List<Question> questions(Random random, int each) {
    List<Question> questions = new ArrayList<>();
    while (questions.size() < 5 * each) {
      Sentence drawn = sentences.get(random.nextInt(sentences.size()));
      List<String> token = drawn.tokens().get(random.nextInt(drawn.tokens().size()));
      String next = drawn.tokens().get(random.nextInt(drawn.tokens().size())).get(2);
      if (!token.get(0).matches("\\p{L}{3,}") || !token.get(1).matches("\\p{L}+")) {
        continue;
      }
      String start = token.get(0).substring(0, 2);
      questions.add(
          pattern(
              "[lemma=\"" + token.get(1) + "\"]", List.of(own -> own.get(1).equals(token.get(1)))));
      questions.add(
          pattern(
              "[pos=\"" + token.get(2) + "\"] [pos=\"" + next + "\"]",
              List.of(own -> own.get(2).equals(token.get(2)), own -> own.get(2).equals(next))));
      questions.add(
          pattern(
              "[word=\"" + start + ".*\"] []",
              List.of(own -> own.get(0).startsWith(start), any -> true)));
      questions.add(
          term(
              "\"" + token.get(0) + "\" OR der OR the",
              Set.copyOf(List.of(token.get(0), "der", "the"))::contains));
      questions.add(term("\"" + start + "*\"", word -> word.startsWith(start)));
    }
    return questions;
  }

  private static Question pattern(String query, List<Predicate<List<String>>> tests) {
    return new Question(
        query,
        true,
        sentence ->
            IntStream.rangeClosed(0, sentence.tokens().size() - tests.size())
                .filter(
                    at ->
                        IntStream.range(0, tests.size())
                            .allMatch(i -> tests.get(i).test(sentence.tokens().get(at + i))))
                .mapToObj(at -> new int[] {at, at + tests.size()})
                .toList());
  }

  private static Question term(String query, Predicate<String> test) {
    return new Question(
        query,
        false,
        sentence -> {
          List<String> words = sentence.words();
          return IntStream.range(0, words.size())
              .filter(at -> test.test(words.get(at)))
              .mapToObj(at -> new int[] {at, at + 1})
              .toList();
        });
  }

  BruteForce where(Predicate<Sentence> test) {
    return new BruteForce(sentences.stream().filter(test).toList());
  }

  /**
   * Each value that has hits with those, its occurrences and its words. The empty one stands for
   * none.
   */
  Map<String, String> byRecords(Question question, Function<Sentence, List<String>> values) {
    Map<String, long[]> rows = new TreeMap<>(Map.of("", new long[3]));
    for (Sentence sentence : sentences) {
      int matches = question.matches().apply(sentence).size();
      for (String value : values.apply(sentence).isEmpty() ? List.of("") : values.apply(sentence)) {
        add(rows, value, question.hits(matches), matches, question.line(sentence, "text").size());
      }
    }
    rows.entrySet().removeIf(row -> row.getValue()[0] == 0 && !row.getKey().isEmpty());
    return written(rows);
  }

  /** Each matched value with its hits and occurrences. */
  Map<String, String> byMatch(Question question, String layer) {
    Map<String, long[]> rows = new TreeMap<>();
    for (Sentence sentence : sentences) {
      List<String> line = question.line(sentence, layer);
      question.matches().apply(sentence).stream()
          .collect(
              Collectors.groupingBy(match -> String.join(" ", line.subList(match[0], match[1]))))
          .forEach((value, own) -> add(rows, value, question.hits(own.size()), own.size()));
    }
    return written(rows);
  }

  /** Each value near a match with how often it is there, how often anywhere, and its hits. */
  Map<String, String> near(Question question, String layer, int window) {
    Map<String, long[]> rows = new TreeMap<>();
    for (Sentence sentence : sentences) {
      List<String> line = question.line(sentence, layer);
      List<int[]> matches = question.matches().apply(sentence);
      Map<String, Set<int[]>> beside = new HashMap<>();
      for (int at = 0; at < line.size(); at++) {
        int place = at;
        List<int[]> close =
            matches.stream()
                .filter(
                    match ->
                        (place < match[0] && match[0] - place <= window)
                            || (place >= match[1] && place - match[1] < window))
                .toList();
        add(rows, line.get(at), Math.min(1, close.size()), 1, 0);
        beside.computeIfAbsent(line.get(at), absent -> new HashSet<>()).addAll(close);
      }
      beside.forEach((value, close) -> add(rows, value, 0, 0, question.hits(close.size())));
    }
    rows.values().removeIf(row -> row[0] == 0);
    return written(rows);
  }

  private static void add(Map<String, long[]> rows, String value, long... numbers) {
    long[] row = rows.computeIfAbsent(value, absent -> new long[numbers.length]);
    Arrays.setAll(row, i -> row[i] + numbers[i]);
  }

  private static Map<String, String> written(Map<String, long[]> rows) {
    Map<String, String> written = new TreeMap<>();
    rows.forEach(
        (value, row) ->
            written.put(value, LongStream.of(row).mapToObj(String::valueOf).collect(joining(" "))));
    return written;
  }
}
