package org.fcsgateway.tests.starts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.StandIn;

/**
 * A STARTS resource that really searches. Source A has the first half of the sentences and scores
 * from 0 to 1; B has the second and scores from 0 to 1000. A later sentence scores lower within its
 * source.
 */
public record StartsStandIn(List<String> sentences) implements StandIn.Behaviour {
  private static final Pattern PIECE = Pattern.compile("\"[^\"]*\"|[()]|[^\\s()]+");

  static String soif(String type, String... attributes) {
    return IntStream.range(0, attributes.length / 2)
        .mapToObj(
            i ->
                attributes[2 * i]
                    + "{"
                    + attributes[2 * i + 1].getBytes(UTF_8).length
                    + "}:\t"
                    + attributes[2 * i + 1]
                    + "\n")
        .collect(joining("", "@" + type + "{\n", "}\n"));
  }

  /** Takes as many bytes as the length says. */
  static String attribute(String soif, String name) {
    Matcher head = Pattern.compile("(?m)^" + name + "\\{(\\d+)}:\t").matcher(soif);
    return head.find()
        ? new String(
            soif.substring(head.end()).getBytes(UTF_8), 0, Integer.parseInt(head.group(1)), UTF_8)
        : "";
  }

  @Override
  public void answer(StandIn.Request request) throws IOException {
    String source = request.path().substring(request.path().length() - 1);
    List<String> own =
        source.equals("A")
            ? sentences.subList(0, sentences.size() / 2)
            : sentences.subList(sentences.size() / 2, sentences.size());
    String answer =
        switch (request.path().replaceFirst("[AB]$", "")) {
          case "/meta/" ->
              soif(
                  "SMetaAttributes",
                  "SourceID",
                  source,
                  "FieldsSupported",
                  "[basic-1 body-of-text] author",
                  "ModifiersSupported",
                  "{basic-1 right-truncation}",
                  "ScoreRange",
                  source.equals("A") ? "0.0 1.0" : "0 1000",
                  "linkage",
                  "/query/" + source,
                  "content-summary-linkage",
                  "/summary/" + source);
          case "/summary/" ->
              soif(
                  "SContentSummary",
                  "Stemming",
                  "F",
                  "StopWords",
                  "T",
                  "Fields",
                  "T",
                  "Field",
                  "body-of-text",
                  "DocFreq",
                  own.stream()
                      .flatMap(text -> Stream.of(text.split(" ")))
                      .distinct()
                      .map(word -> '"' + word + "\" 1")
                      .collect(joining("\n")));
          case "/query/" -> search(request.get("SOIF"), source, own);
          default -> soif("SResource", "SourceList", "A /meta/A Stanford-1\nB /meta/B Stanford-1");
        };
    request.send(200, "text/plain", answer.getBytes(UTF_8));
  }

  private static String search(String query, String source, List<String> own) {
    String filter = attribute(query, "FilterExpression");
    Function<List<String>, List<Integer>> places =
        parse(new ArrayDeque<>(PIECE.matcher(filter).results().map(MatchResult::group).toList()));
    List<String> documents =
        IntStream.range(0, own.size())
            .filter(
                i ->
                    !places
                        .apply(List.of(own.get(i).toLowerCase(Locale.ROOT).split(" ")))
                        .isEmpty())
            .limit(Long.parseLong(attribute(query, "MaxNumberDocuments")))
            .mapToObj(
                i ->
                    soif(
                        "SQRDocument",
                        "RawScore",
                        String.valueOf(source.equals("A") ? 1 - i / 100.0 : 995 - 10 * i),
                        "linkage",
                        "https://example.org/" + source + i,
                        "body-of-text",
                        own.get(i)))
            .toList();
    return soif(
            "SQResults",
            "ActualFilterExpression",
            filter,
            "NumDocSOIFs",
            String.valueOf(documents.size()))
        + String.join("", documents);
  }

  /** An expression, as the places in a sentence's words where it holds. */
  private static Function<List<String>, List<Integer>> parse(Deque<String> pieces) {
    pieces.pop();
    if (!pieces.getFirst().equals("(")) {
      List<String> parts =
          Stream.generate(pieces::pop).takeWhile(piece -> !piece.equals(")")).toList();
      String term =
          parts.get(parts.size() - 1).replace("\"", "").toLowerCase(Locale.ROOT)
              + (parts.contains("right-truncation") ? "" : " ");
      return words ->
          IntStream.range(0, words.size())
              .filter(
                  i -> (String.join(" ", words.subList(i, words.size())) + " ").startsWith(term))
              .boxed()
              .toList();
    }
    var left = parse(pieces);
    String operator = pieces.pop();
    var right = parse(pieces);
    pieces.pop();
    return words ->
        operator.equals("or")
            ? Stream.concat(left.apply(words).stream(), right.apply(words).stream()).toList()
            : left.apply(words).stream()
                .filter(at -> joins(operator, at, right.apply(words)))
                .toList();
  }

  private static boolean joins(String operator, int at, List<Integer> others) {
    return operator.startsWith("and")
        ? others.isEmpty() == operator.equals("and-not")
        : others.stream()
            .anyMatch(
                other ->
                    (other > at || operator.endsWith("F]"))
                        && Math.abs(other - at) - 1
                            <= Integer.parseInt(operator.replaceAll("\\D", "")));
  }
}
