package org.fcsgateway.tests.korp;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.StandIn;

/**
 * Answers as Korp's API describes, over two corpora. It runs the CQP that the gateway writes as a
 * regular expression.
 */
public record KorpStandIn(List<String> sentences) implements StandIn.Behaviour {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern TOKEN =
      Pattern.compile("\\[(!\\()?(?:word|lemma)=\"([^\"]*)\"\\)?]");

  @Override
  public void answer(StandIn.Request request) throws IOException {
    Object described =
        Map.of(
            "attrs",
            Map.of("p", List.of("word", "lemma"), "s", List.of("sentence", "text", "text_id")),
            "info",
            Map.of("Charset", "utf8"));
    request.json(
        JSON.writeValueAsString(
            switch (request.path()) {
              case "/info" -> Map.of("corpora", List.of("FIRST", "SECOND"));
              case "/corpus_info" ->
                  Map.of("corpora", Map.of("FIRST", described, "SECOND", described));
              default ->
                  request.get("cqp").contains(" within ")
                      ? query(request)
                      : lookUp(request.get("cqp"));
            }));
  }

  /** Answers a question about the lexicon or the sentences, which hold all tokens. */
  private Object lookUp(String cqp) {
    Matcher token = TOKEN.matcher(cqp);
    boolean found =
        token.matches()
            ? sentences.stream()
                .flatMap(sentence -> Stream.of(sentence.split(" ")))
                .anyMatch(Pattern.compile(token.group(2)).asMatchPredicate())
            : cqp.startsWith("<sentence> []");
    return Map.of(
        "hits",
        found ? 1 : 0,
        "kwic",
        found ? List.of(Map.of("match", Map.of("position", 0))) : List.of());
  }

  /** Each token is followed by a space. */
  private static Pattern regex(String cqp) {
    String body =
        cqp.replaceFirst(" within \\w+( expand to sentence)?$", "")
            // Only the spaces between CQP's parts go, since one in the expression ends a token.
            .replace("] ", "]")
            .replace(") ", ")")
            .replace(" | ", "|")
            .replace("| ", "|")
            .replace("<sentence> []", "^[^ ]+ ")
            .replace("<sentence> ", "^")
            .replace(" </sentence>", "$");
    return Pattern.compile(
        "(?<![^ ])"
            + TOKEN
                .matcher(body)
                .replaceAll(
                    token -> {
                      String word = "(?:" + token.group(2).replace(".*", "[^ ]*") + ") ";
                      return Matcher.quoteReplacement(
                          token.group(1) == null
                              ? "(?:" + word + ")"
                              : "(?:(?!" + word + ")[^ ]+ )");
                    }));
  }

  private Object query(StandIn.Request request) {
    List<String> queries =
        request.parameters().keySet().stream()
            .filter(name -> name.startsWith("cqp"))
            .map(request::get)
            .toList();
    if (queries.size() > 1 && !request.get("expand_prequeries").equals("false")) {
      return Map.of(
          "ERROR", Map.of("type", "ValueError", "value", "Multiple CQP queries need a limit"));
    }
    List<Object> rows = new ArrayList<>();
    for (int i = 0; i < sentences.size(); i++) {
      String corpus = i < sentences.size() / 2 ? "FIRST" : "SECOND";
      String text = sentences.get(i) + " ";
      List<Map<String, String>> tokens =
          Stream.of(text.split(" ")).map(word -> Map.of("word", word, "lemma", word)).toList();
      if (request.get("corpus").contains(corpus)
          && queries.stream().allMatch(query -> regex(query).matcher(text).find())) {
        Stream<List<Long>> matches =
            queries.get(0).endsWith("expand to sentence")
                ? Stream.of(List.of(0L, (long) tokens.size()))
                : regex(queries.get(0))
                    .matcher(text)
                    .results()
                    .map(
                        match ->
                            Stream.of(match.start(), match.end())
                                .map(at -> text.chars().limit(at).filter(c -> c == ' ').count())
                                .toList());
        for (List<Long> match : matches.toList()) {
          rows.add(
              Map.of(
                  "corpus",
                  corpus,
                  "tokens",
                  tokens,
                  "structs",
                  Map.of("text_id", "t" + i),
                  "match",
                  Map.of(
                      "position",
                      1000L * i + match.get(0),
                      "start",
                      match.get(0),
                      "end",
                      match.get(1))));
        }
      }
    }
    long start = Long.parseLong(request.get("start"));
    return Map.of(
        "hits",
        rows.size(),
        "kwic",
        rows.stream().skip(start).limit(Long.parseLong(request.get("end")) - start + 1).toList());
  }
}
