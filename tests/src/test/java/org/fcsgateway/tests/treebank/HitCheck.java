package org.fcsgateway.tests.treebank;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Xml;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * Holds an endpoint's hits, marks, counts and pages against brute force, for seeded questions from
 * the treebanks that it serves. The shared {@code check-hits} asks its own too, where it is
 * present.
 */
public enum HitCheck {
  /** Words, phrases, punctuation and Boolean queries in running text. */
  TEXT(),
  /** The same with words of letters, for engines that index no others. */
  LETTERS("--plain"),
  /** CQL on a backend that holds tokens. */
  TOKENS("--tokens"),
  /** FCS-QL. */
  PATTERNS("--advanced");

  private final List<String> options;

  HitCheck(String... options) {
    this.options = List.of(options);
  }

  /** The endpoint serves the sentences of just these files, each as one unit. */
  public void assertAgrees(Client fcs, int seed, List<Path> files) {
    assertAgrees(fcs, seed, files, List.of());
  }

  /** One of the {@link Treebanks} is the resource with this PID. */
  public void assertAgrees(Client fcs, int seed, String corpus, String pid) {
    assertAgrees(fcs, seed, List.of(Treebanks.file(corpus)), List.of(pid));
  }

  private void assertAgrees(Client fcs, int seed, List<Path> files, List<String> context) {
    ask(fcs, seed, files, context, Needs.hasShared() ? 1 : 6);
    if (Needs.hasShared()) {
      List<Object> arguments = new ArrayList<>(List.of("--seed", seed));
      context.forEach(pid -> arguments.addAll(List.of("--context", pid)));
      arguments.addAll(options);
      arguments.add(fcs.url());
      arguments.addAll(files);
      Programs.tool("check-hits", arguments.toArray());
    }
  }

  void ask(Client fcs, int seed, List<Path> files, List<String> context, int rounds) {
    List<Sentence> sentences =
        files.stream().flatMap(file -> Sentence.read(file).stream()).toList();
    List<Object> parameters =
        new ArrayList<>(List.of("queryType", this == PATTERNS ? "fcs" : "cql"));
    context.forEach(pid -> parameters.addAll(List.of("x-fcs-context", pid)));
    Random random = new Random(seed);
    int found = 0;
    for (int round = 0; round < rounds; round++) {
      for (Question question :
          this == PATTERNS ? patterns(sentences, random) : terms(sentences, random)) {
        List<Question.Hit> expected =
            sentences.stream()
                .flatMap(sentence -> question.hits().apply(sentence).stream())
                .toList();
        int pageSize = 1 + expected.size() / 3 + random.nextInt(3);
        List<Question.Hit> given =
            fcs
                .allResults(question.query(), Math.min(1000, pageSize), parameters.toArray())
                .stream()
                .map(HitCheck::hit)
                .toList();
        assertThat(tally(given))
            .as("seed %d: %s", seed, question.query())
            .isEqualTo(tally(expected));
        found += given.size();
      }
    }
    assertThat(found).isPositive();
  }

  private static Map<Question.Hit, Long> tally(List<Question.Hit> hits) {
    return hits.stream().collect(Collectors.groupingBy(hit -> hit, Collectors.counting()));
  }

  private static Question.Hit hit(Xml result) {
    StringBuilder text = new StringBuilder();
    BitSet marks = new BitSet();
    for (Node node = result.element().getFirstChild(); node != null; node = node.getNextSibling()) {
      int start = text.length();
      text.append(Question.unspaced(node.getTextContent()));
      marks.set(start, text.length(), node instanceof Element);
    }
    return new Question.Hit(text.toString(), marks);
  }

  /** Three neighbouring tokens whose words and lemmas are of letters. */
  private static List<Sentence.Token> neighbours(List<Sentence> sentences, Random random) {
    while (true) {
      List<Sentence.Token> tokens = sentences.get(random.nextInt(sentences.size())).tokens();
      int first = random.nextInt(tokens.size());
      List<Sentence.Token> drawn = tokens.subList(first, Math.min(tokens.size(), first + 3));
      if (drawn.size() == 3
          && drawn.stream().allMatch(token -> (token.word() + token.lemma()).matches("\\p{L}+"))) {
        return drawn;
      }
    }
  }

  private List<Question> terms(List<Sentence> sentences, Random random) {
    Function<String, Question> term = this == TOKENS ? Question::run : Question::term;
    List<String> words = neighbours(sentences, random).stream().map(Sentence.Token::word).toList();
    Question first = term.apply(words.get(0));
    Question last = term.apply(words.get(2));
    Question other = term.apply(neighbours(sentences, random).get(1).word());
    List<Question> questions =
        new ArrayList<>(
            List.of(
                first,
                term.apply(words.get(1).toUpperCase(Locale.ROOT)),
                term.apply(words.get(0) + " " + words.get(1)),
                first.joined("AND", last),
                last.joined("OR", other).joined("NOT", first)));
    if (this == TEXT) {
      List<String> odd =
          sentences.stream()
              .flatMap(sentence -> sentence.words().stream())
              .filter(word -> !word.matches("[A-Za-zА-я]+") && !word.contains(" "))
              .distinct()
              .toList();
      questions.add(term.apply(odd.get(random.nextInt(odd.size()))));
    }
    return questions;
  }

  private static List<Question> patterns(List<Sentence> sentences, Random random) {
    List<Sentence.Token> drawn = neighbours(sentences, random);
    String word = drawn.get(0).word();
    String lemma = drawn.get(1).lemma();
    String pos = drawn.get(2).pos();
    Predicate<Sentence.Token> hasWord = token -> token.word().equals(word);
    Predicate<Sentence.Token> hasLemma = token -> token.lemma().equals(lemma);
    Predicate<Sentence.Token> hasPos = token -> token.pos().equals(pos);
    return List.of(
        Question.pattern(
            "[lemma='%s'] [pos='%s']".formatted(lemma, pos), List.of(hasLemma, hasPos)),
        Question.pattern(
            "'%s' [] [pos!='%s']".formatted(word, pos),
            List.of(hasWord, any -> true, hasPos.negate())),
        Question.pattern(
            "[word='%s' | lemma='%s']{2}".formatted(word, lemma),
            List.of(hasWord.or(hasLemma), hasWord.or(hasLemma))),
        Question.pattern(
            "'%s.+'".formatted(word),
            List.of(hasWord.negate().and(token -> token.word().startsWith(word)))));
  }
}
