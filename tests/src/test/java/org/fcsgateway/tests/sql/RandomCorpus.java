package org.fcsgateway.tests.sql;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Awkward texts and queries, with the rules for hits written as regular expressions. */
final class RandomCorpus {
  private static final String LETTER = "[\\p{L}\\p{N}\\p{M}]";
  private static final String SPACED = "[\\p{L}\\p{N}\\p{M}&&[^\\p{IsHan}]]";
  private static final String BOUNDARY = "(?:(?<!" + SPACED + ")|(?!" + SPACED + "))";
  private static final List<String> WORDS =
      List.of(
          "cat",
          "Cat",
          "cats",
          "dog",
          "the",
          "The",
          "and",
          "or",
          "a",
          "go",
          "going",
          "well",
          "known",
          "com",
          "schön",
          "scho\u0308n",
          "schon",
          "Straße",
          "strasse",
          "на",
          "пяти\u0301на",
          "кот",
          "ёж",
          "е\u0308ж",
          "2024",
          "14",
          "x₂",
          "猫",
          "猫犬",
          "\u212Aelvin",
          "Kelvin",
          "İzmir",
          "λόγος",
          "λ\u1F79γος",
          "100%",
          "amp",
          "long".repeat(70));
  private static final List<String> GAPS =
      List.of(
          " ", " ", " ", " ", " ", " ", "  ", "\u00A0", "\t", ", ", "-", "/", "_", ".", "@", "'",
          "’", "😀", "\uE000", "", " <", "> ", "&", ";", "://", "\u00AD", "!", "\\", " [",
          "\u2003");

  /** A query in CQL, with the test that a sentence must pass, and its positive terms. */
  record Question(String cql, Predicate<String> holds, List<Pattern> terms) {
    /** A sentence with brackets around each occurrence, of which overlapping ones are joined. */
    String marked(String sentence) {
      BitSet inside = new BitSet();
      BitSet joints = new BitSet();
      for (Pattern term : terms) {
        Matcher found = term.matcher(sentence);
        for (int from = 0; from < sentence.length() && found.find(from); from = found.start() + 1) {
          inside.set(found.start(), found.end());
          joints.set(found.start() + 1, found.end());
        }
      }
      return IntStream.range(0, sentence.length())
          .mapToObj(
              i ->
                  (inside.get(i) && !joints.get(i) ? "[" : "")
                      + sentence.charAt(i)
                      + (inside.get(i) && !joints.get(i + 1) ? "]" : ""))
          .collect(joining());
    }
  }

  private final Random random;

  RandomCorpus(long seed) {
    random = new Random(seed);
  }

  String text() {
    StringBuilder text = new StringBuilder(pick(WORDS));
    for (int i = random.nextInt(8); i > 0; i--) {
      text.append(pick(GAPS)).append(pick(WORDS));
    }
    return text.toString();
  }

  Question question(int depth) {
    if (depth == 0 || random.nextBoolean()) {
      return term();
    }
    Question left = question(depth - 1);
    Question right = question(depth - 1);
    String operator = pick(List.of("AND", "OR", "NOT"));
    return new Question(
        "(" + left.cql() + " " + operator + " " + right.cql() + ")",
        switch (operator) {
          case "AND" -> left.holds().and(right.holds());
          case "OR" -> left.holds().or(right.holds());
          default -> left.holds().and(right.holds().negate());
        },
        operator.equals("NOT")
            ? left.terms()
            : Stream.concat(left.terms().stream(), right.terms().stream()).toList());
  }

  int pageSize() {
    return 1 + random.nextInt(random.nextBoolean() ? 8 : 300);
  }

  /** In NFC, and without the soft hyphen, which is invisible. */
  static String visible(String text) {
    return Normalizer.normalize(text.replace("\u00AD", ""), Normalizer.Form.NFC);
  }

  private Question term() {
    String word = visible(pick(WORDS));
    String term =
        visible(
            switch (random.nextInt(8)) {
              case 0 -> word + pick(GAPS) + pick(WORDS);
              case 1 -> word + " " + pick(WORDS);
              case 2 -> word.substring(0, 1 + random.nextInt(word.length())) + "*";
              case 3 -> pick(List.of("?", "*")) + word.substring(word.length() > 1 ? 1 : 0);
              case 4 -> word.charAt(0) + "*" + pick(List.of("t", "n", " the", "-" + pick(WORDS)));
              default -> word;
            });
    String regex =
        term.replaceAll("(?U)\\s+", " ")
            .codePoints()
            .mapToObj(
                c ->
                    switch (c) {
                      case '*' -> LETTER + "*";
                      case '?' -> LETTER;
                      case ' ' -> "\\s+";
                      default -> Pattern.quote(Character.toString(c));
                    })
            .collect(joining("", BOUNDARY, BOUNDARY));
    Pattern pattern = Pattern.compile(regex, Pattern.UNICODE_CHARACTER_CLASS);
    return new Question(
        "\"" + term.replace("\\", "\\\\") + "\"", pattern.asPredicate(), List.of(pattern));
  }

  String word() {
    return pick(WORDS);
  }

  String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
