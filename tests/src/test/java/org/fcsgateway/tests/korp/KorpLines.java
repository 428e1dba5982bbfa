package org.fcsgateway.tests.korp;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.StandIn;

/**
 * Answers with rows that are cut from CQP's printed lines as Korp cuts them: at white space, and
 * each piece at its last slashes. It finds single tokens by their word or lemma.
 *
 * @param sentences tokens with their word, lemma and tag
 */
public record KorpLines(List<List<List<String>>> sentences) implements StandIn.Behaviour {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<String> ATTRIBUTES = List.of("word", "lemma", "pos");
  private static final Pattern TEST = Pattern.compile("\\[(word|lemma)=\"([^\"]*)\"]");

  /** Each sentence has commas between its tokens, and = between a token's values. */
  public static KorpLines of(String... sentences) {
    return new KorpLines(
        Stream.of(sentences)
            .map(
                sentence ->
                    Stream.of(sentence.split(", "))
                        .map(token -> List.of(token.split("=")))
                        .toList())
            .toList());
  }

  @Override
  public void answer(StandIn.Request request) throws IOException {
    Object described = Map.of("attrs", Map.of("p", ATTRIBUTES, "s", List.of("sentence")));
    request.json(
        JSON.writeValueAsString(
            switch (request.path()) {
              case "/info" -> Map.of("corpora", List.of("ODD"));
              case "/corpus_info" -> Map.of("corpora", Map.of("ODD", described));
              default -> query(request);
            }));
  }

  private Object query(StandIn.Request request) {
    String cqp = request.get("cqp");
    Matcher test = TEST.matcher(cqp);
    boolean hasTest = test.find();
    List<String> shown =
        ATTRIBUTES.stream()
            .filter(name -> name.equals("word") || request.get("show").contains(name))
            .toList();
    List<Object> rows = new ArrayList<>();
    int position = 0;
    for (List<List<String>> sentence : sentences) {
      for (int i = 0; i < sentence.size(); i++, position++) {
        if (hasTest
            ? sentence.get(i).get(ATTRIBUTES.indexOf(test.group(1))).matches(test.group(2))
            : i == 0 && cqp.startsWith("<sentence>")) {
          int start = pieces(sentence.subList(0, i), shown).size();
          int end = pieces(sentence.subList(0, i + 1), shown).size();
          rows.add(
              Map.of(
                  "corpus", "ODD",
                  "tokens", pieces(sentence, shown),
                  "match", Map.of("position", position, "start", start, "end", end)));
        }
      }
    }
    long start = Long.parseLong(request.get("start"));
    return Map.of(
        "hits",
        rows.size(),
        "kwic",
        rows.stream().limit(Long.parseLong(request.get("end")) + 1).skip(start).toList());
  }

  private static List<Map<String, String>> pieces(List<List<String>> tokens, List<String> shown) {
    return tokens.stream()
        .map(
            token ->
                shown.stream()
                    .map(name -> token.get(ATTRIBUTES.indexOf(name)))
                    .collect(joining("/")))
        .flatMap(printed -> Stream.of(printed.split("[ \u00A0]")))
        .map(piece -> values(piece, shown))
        .toList();
  }

  private static Map<String, String> values(String piece, List<String> shown) {
    List<String> parts = List.of(piece.split("/", -1));
    int surplus = Math.max(0, parts.size() - shown.size());
    Map<String, String> values = new HashMap<>();
    values.put("word", String.join("/", parts.subList(0, surplus + 1)));
    for (int i = 1; i + surplus < parts.size(); i++) {
      values.put(shown.get(i), parts.get(i + surplus));
    }
    return values;
  }
}
