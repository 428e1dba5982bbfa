package org.fcsgateway.tests.treebank;

import static java.util.stream.Collectors.joining;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A query, with what it must find in a sentence by brute force. Texts are without white space,
 * since backends join tokens differently.
 */
record Question(String query, Function<Sentence, List<Hit>> hits) {
  private static final String IN_WORD = "[\\p{L}\\p{M}\\p{N}]";

  /** A record's text, and its marked characters. */
  record Hit(String text, BitSet marks) {}

  static String unspaced(String text) {
    return text.replaceAll("(?U)\\s", "");
  }

  /** A term in running text. */
  static Question term(String term) {
    String before = term.matches("(?s)" + IN_WORD + ".*") ? "(?<!" + IN_WORD + ")" : "";
    String after = term.matches("(?s).*" + IN_WORD) ? "(?!" + IN_WORD + ")" : "";
    return found(term, Sentence::text, before + spaced(term) + after);
  }

  /** A term of letters and spaces that spells a run of tokens. */
  static Question run(String term) {
    return found(
        term,
        sentence -> "\n" + String.join("\n", sentence.words()) + "\n",
        "(?<=\n)" + spaced(term) + "(?=\n)");
  }

  private static String spaced(String term) {
    return Stream.of(term.split(" ")).map(Pattern::quote).collect(joining("(?U:\\s+)"));
  }

  private static Question found(String term, Function<Sentence, String> reading, String regex) {
    Pattern pattern = Pattern.compile(regex);
    return new Question(
        '"' + term.replaceAll("[\\\\\"*?^]", "\\\\$0") + '"',
        sentence -> {
          String text = reading.apply(sentence);
          BitSet marks = new BitSet();
          Matcher match = pattern.matcher(text).useTransparentBounds(true);
          for (int from = 0; from < text.length() && match.find(from); from = match.start() + 1) {
            marks.set(
                unspaced(text.substring(0, match.start())).length(),
                unspaced(text.substring(0, match.end())).length());
          }
          return marks.isEmpty() ? List.of() : List.of(new Hit(unspaced(text), marks));
        });
  }

  /** FCS-QL that tests one token after another. */
  static Question pattern(String query, List<Predicate<Sentence.Token>> tests) {
    return new Question(
        query,
        sentence -> {
          List<String> words = sentence.words();
          IntUnaryOperator offset =
              token -> unspaced(String.join("", words.subList(0, token))).length();
          return IntStream.rangeClosed(0, words.size() - tests.size())
              .filter(
                  first ->
                      IntStream.range(0, tests.size())
                          .allMatch(i -> tests.get(i).test(sentence.tokens().get(first + i))))
              .mapToObj(
                  first -> {
                    BitSet marks = new BitSet();
                    marks.set(offset.applyAsInt(first), offset.applyAsInt(first + tests.size()));
                    return new Hit(unspaced(String.join("", words)), marks);
                  })
              .toList();
        });
  }

  /** By AND, OR or NOT. */
  Question joined(String operator, Question other) {
    return new Question(
        "(" + query + " " + operator + " " + other.query + ")",
        sentence -> {
          List<Hit> left = hits.apply(sentence);
          List<Hit> right = other.hits.apply(sentence);
          if (operator.equals("NOT")) {
            return right.isEmpty() ? left : List.of();
          }
          if (left.isEmpty() || right.isEmpty()) {
            return operator.equals("AND") ? List.of() : left.isEmpty() ? right : left;
          }
          left.get(0).marks().or(right.get(0).marks());
          return left;
        });
  }
}
