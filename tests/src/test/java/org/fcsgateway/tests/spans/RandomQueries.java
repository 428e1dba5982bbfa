package org.fcsgateway.tests.spans;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A model-written corpus of tokens that engines' dialects stumble over, and queries on it. */
record RandomQueries(Random random) {
  private static final List<String> WORDS =
      List.of(
          "a a a a b b b ab A B aB ä Ä a\u0308 äb é я Я яб ß σ ς Σ 中 😀 7 42 . , $ ^ @ ~ # & \" ' \\ / a/b | ( [ ] { * ? - a-b a_b <1-2> n't a$ \\\""
              .split(" "));
  private static final List<String> TAGS = List.of("NOUN", "VERB", "ADJ");
  private static final List<String> EXPRESSIONS =
      List.of(
          "a.*",
          ".*b",
          ".",
          "..",
          "[a-z]+",
          "[^a]",
          "[A-Z]",
          "\\\\w+",
          "\\\\W",
          "\\\\d+",
          "\\\\p{Lu}",
          "\\\\P{L}+",
          "a|b",
          "a?b",
          "(a|)b",
          "[ä-é]",
          "[$^@]",
          ".*[^a-z].*",
          "a{1,2}b?",
          "[σя].?");

  /** Takes how deep its sentences may be nested. */
  TestCorpus corpus(int depth) {
    return TestCorpus.of(Stream.generate(() -> sentence(9, depth)).limit(900).toList());
  }

  private String sentence(int longest, int depth) {
    return Stream.generate(
            () ->
                depth > 0 && random.nextInt(5) == 0
                    ? "« " + sentence(3, depth - 1) + " »"
                    : pick(WORDS) + "¦" + pick(WORDS) + "¦" + pick(TAGS))
        .limit(1 + random.nextInt(longest))
        .collect(joining(" "));
  }

  String fcsQl() {
    return Stream.generate(this::quantified).limit(random.nextInt(3)).collect(joining(" "))
        + " "
        + token()
        + (random.nextInt(4) == 0 ? " " + quantified() : "");
  }

  private String quantified() {
    return (random.nextInt(6) == 0
            ? "(" + token() + " | " + token() + " " + token() + ")"
            : random.nextInt(4) == 0 ? "[]" : token())
        + pick(List.of("", "", "", "", "?", "+", "*", "{2}", "{1,3}"));
  }

  private String token() {
    return "["
        + switch (random.nextInt(8)) {
          case 0 -> test() + " & " + test();
          case 1 -> test() + " | " + test();
          case 2 -> "!(" + test() + ")";
          default -> test();
        }
        + "]";
  }

  private String test() {
    if (random.nextInt(4) == 0) {
      return "pos=\"" + pick(List.of("NOUN", "VERB|ADJ", "N.*", "ADJ")) + "\"";
    }
    String flags = pick(List.of("", "", "", "c", "d", "cd"));
    return pick(List.of("text", "text", "lemma"))
        + pick(List.of("=", "=", "=", "!="))
        + (random.nextBoolean()
            ? '"' + word().replaceAll("[\\\\\"]", "\\\\$0") + "\"/l" + flags
            : '"' + pick(EXPRESSIONS) + '"' + (flags.isEmpty() ? "" : "/" + flags));
  }

  String cql() {
    return switch (random.nextInt(8)) {
      case 0 -> clause() + " AND " + clause();
      case 1 -> clause() + " OR " + clause();
      case 2 -> clause() + " NOT " + clause();
      case 3 ->
          "(" + clause() + " AND " + clause() + ") OR (" + clause() + " NOT (" + clause() + " OR "
              + clause() + "))";
      case 4 -> term() + " prox/distance<=" + (1 + random.nextInt(3)) + " " + term();
      default -> clause();
    };
  }

  private String clause() {
    return pick(
            List.of(
                "",
                "",
                "",
                "lemma = ",
                "cql.serverChoice =/ignoreCase ",
                "cql.serverChoice =/ignoreAccents "))
        + (random.nextInt(6) == 0
            ? pick(List.of("a*", "?", "\"^a\"", "\"b^\"", "?b", "a.b", "an't"))
            : term());
  }

  private String term() {
    return Stream.generate(() -> random.nextBoolean() ? pick(List.of("a", "b")) : word())
        .limit(random.nextInt(4) == 0 ? 2 : 1)
        .map(word -> word.replaceAll("[*?^\\\\\"]", "\\\\$0"))
        .collect(joining(" ", "\"", "\""));
  }

  private String word() {
    return pick(WORDS).replace('_', ' ');
  }

  private String pick(List<String> all) {
    return all.get(random.nextInt(all.size()));
  }
}
