package org.fcsgateway.tests.spans;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.tests.cqp.Workbench;

/** Documents of tokens with a word, a lemma and a tag, for an engine to index. */
public record TestCorpus(List<Document> documents) {
  public static final List<String> ATTRIBUTES = List.of("word", "lemma", "pos");
  public static final List<String> FIELDS = List.of("id", "genre", "year");

  /**
   * A sentence, or tokens that lie in none.
   *
   * @param inner the runs of its tokens that are sentences too
   */
  public record Stretch(boolean isSentence, List<List<String>> tokens, List<Span> inner) {}

  /** Its fields are those of {@link #FIELDS}. */
  public record Document(Map<String, String> fields, List<Stretch> stretches) {}

  /** One document. */
  public static TestCorpus of(List<String> sentences) {
    return new TestCorpus(List.of(document("d", "blog", 2000, sentences)));
  }

  /**
   * Tokens stand between spaces, as {@code word} or {@code word¦lemma¦TAG}, where _ stands for a
   * space. Those after "- " lie in no sentence, and those between « and » in a nested one.
   */
  public static Document document(String id, String genre, int year, List<String> sentences) {
    return new Document(
        Map.of("id", id, "genre", genre, "year", "" + year),
        sentences.stream().map(TestCorpus::stretch).toList());
  }

  private static Stretch stretch(String sentence) {
    List<List<String>> tokens = new ArrayList<>();
    List<Span> inner = new ArrayList<>();
    Deque<Integer> starts = new ArrayDeque<>();
    for (String written : sentence.replaceFirst("^- ", "").split(" ")) {
      String token = written.replace('_', ' ');
      switch (token) {
        case "«" -> starts.push(tokens.size());
        case "»" -> inner.add(new Span(starts.pop(), tokens.size()));
        default ->
            tokens.add(
                token.contains("¦")
                    ? List.of(token.split("¦"))
                    : List.of(token, token.toLowerCase(Locale.ROOT), "X"));
      }
    }
    return new Stretch(!sentence.startsWith("- "), tokens, inner);
  }

  public static TestCorpus treebank(String name) throws IOException {
    List<Stretch> sentences =
        Workbench.sentences(name).stream().map(rows -> new Stretch(true, rows, List.of())).toList();
    return new TestCorpus(
        IntStream.iterate(0, at -> at < sentences.size(), at -> at + 100)
            .mapToObj(
                at ->
                    new Document(
                        Map.of("id", name + (10_000 + at), "genre", name, "year", "2000"),
                        sentences.subList(at, Math.min(sentences.size(), at + 100))))
            .toList());
  }

  /** Its sentences as the matcher takes them. */
  public List<Tokens> sentences() {
    return documents.stream()
        .flatMap(document -> document.stretches().stream())
        .map(
            stretch ->
                new Tokens(
                    ATTRIBUTES.stream()
                        .collect(
                            Collectors.toMap(
                                name -> name,
                                name ->
                                    stretch.tokens().stream()
                                        .map(
                                            token ->
                                                Characters.nfc(token.get(ATTRIBUTES.indexOf(name))))
                                        .toList())),
                    "word"))
        .toList();
  }
}
