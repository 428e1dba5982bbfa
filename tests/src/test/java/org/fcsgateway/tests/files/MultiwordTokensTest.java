package org.fcsgateway.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * By brute force on real treebanks: a test of the text takes a word or a written form, and any
 * other a word.
 */
@Slow
class MultiwordTokensTest extends ShelfTest {
  /**
   * A word, with its token's place in the text.
   *
   * @param written that token, at the first word of a multiword token
   * @param left how many of its words there are from this one on
   */
  private record Word(String form, String lemma, String written, int start, int end, int left) {}

  private record Sentence(String text, List<Word> words) {
    static Sentence of(String block) {
      String text =
          block
              .lines()
              .filter(line -> line.startsWith("# text = "))
              .findFirst()
              .orElseThrow()
              .substring(9);
      List<Word> words = new ArrayList<>();
      Word token = new Word("", "", "", 0, 0, 0);
      int left = 0;
      for (String[] row :
          block
              .lines()
              .filter(line -> line.matches("\\d+(-\\d+)?\t.*"))
              .map(line -> line.split("\t"))
              .toList()) {
        boolean isRange = row[0].contains("-");
        if (left == 0) {
          int start = text.indexOf(row[1], token.end());
          left = isRange ? Integer.parseInt(row[0].split("-")[1]) - words.size() : 1;
          token = new Word("", "", isRange ? row[1] : "", start, start + row[1].length(), left);
        }
        if (!isRange) {
          words.add(
              new Word(
                  row[1],
                  row[2],
                  left == token.left() ? token.written() : "",
                  token.start(),
                  token.end(),
                  left--));
        }
      }
      return new Sentence(text, words);
    }

    /** Each multiword token's first word, with the word after the token. */
    Stream<List<Word>> pairs() {
      return IntStream.range(0, words.size())
          .filter(
              i ->
                  words.get(i).written().matches("[\\p{L}']+")
                      && i + words.get(i).left() < words.size())
          .mapToObj(i -> List.of(words.get(i), words.get(i + words.get(i).left())));
    }

    /** Of a form, and of a lemma after it unless that is empty. */
    Stream<String> hits(String form, String next) {
      List<String> hits = new ArrayList<>();
      for (int i = 0; i < words.size(); i++) {
        Word word = words.get(i);
        int after =
            word.form().equals(form) ? i + 1 : word.written().equals(form) ? i + word.left() : -1;
        if (after > 0
            && (next.isEmpty()
                || (after < words.size() && words.get(after).lemma().equals(next)))) {
          int end = next.isEmpty() ? word.end() : words.get(after).end();
          hits.add(new StringBuilder(text).insert(end, ']').insert(word.start(), '[').toString());
        }
      }
      return hits.stream();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"en", "de"})
  void countsAndShowsThem(String corpus) throws IOException {
    List<Sentence> sentences =
        Stream.of(Characters.nfc(Files.readString(Treebanks.file(corpus))).split("\n\n"))
            .map(Sentence::of)
            .toList();
    List<List<Word>> pairs =
        new ArrayList<>(
            sentences.stream()
                .flatMap(Sentence::pairs)
                .filter(pair -> pair.get(1).lemma().matches("\\p{L}+"))
                .toList());
    Collections.shuffle(pairs, new Random(3));
    Client fcs = shelf.serve(Treebanks.file(corpus));
    for (List<Word> pair : pairs.subList(0, 40)) {
      for (String form : List.of(pair.get(0).written(), pair.get(0).form())) {
        for (String next : List.of("", pair.get(1).lemma())) {
          String query =
              "[word=\"" + form + "\"]" + (next.isEmpty() ? "" : " [lemma=\"" + next + "\"]");
          assertThat(fcs.allHits(query, 1000, "queryType", "fcs"))
              .as(query)
              .isEqualTo(sentences.stream().flatMap(own -> own.hits(form, next)).toList());
        }
      }
    }
  }
}
