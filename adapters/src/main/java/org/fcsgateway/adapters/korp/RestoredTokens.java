package org.fcsgateway.adapters.korp;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;

/**
 * The tokens of one of Korp's rows, put together again. Korp reads a line of CQP such as {@code
 * gave/give up up/up} by cutting it at white space and each piece at its last slashes, which goes
 * wrong where a value has either. A row with the words alone tells where the cuts belong.
 *
 * @param starts for each token, its first piece in the row of words
 * @param columns each attribute with one value for each token
 */
record RestoredTokens(List<Integer> starts, Map<String, List<String>> columns) {
  static final String WORD = "word";

  /** How CQP prints a missing value, for which Korp sends null. */
  private static final String UNDEFINED = "__UNDEF__";

  /** Takes each piece of a row of words for a token. */
  static RestoredTokens ofWords(JsonNode words) {
    List<String> pieces = pieces(words, List.of(WORD));
    return new RestoredTokens(
        IntStream.range(0, pieces.size()).boxed().toList(),
        Map.of(WORD, pieces.stream().map(RestoredTokens::value).toList()));
  }

  /**
   * Nothing unless there is just one way to read the rows.
   *
   * @param further the attributes that the annotated row has after the word, in the corpus's order
   */
  static Optional<RestoredTokens> of(JsonNode words, JsonNode annotated, List<String> further) {
    List<String> attributes = Stream.concat(Stream.of(WORD), further.stream()).toList();
    List<String> bare = pieces(words, List.of(WORD));
    List<String> full = pieces(annotated, attributes);
    return WordAlignment.find(bare, full).flatMap(places -> cut(bare, full, places, attributes));
  }

  private static Optional<RestoredTokens> cut(
      List<String> bare, List<String> full, List<Integer> places, List<String> attributes) {
    List<Integer> starts = new ArrayList<>();
    List<List<String>> tokens = new ArrayList<>();
    for (int start = 0, last = 0; last < bare.size(); last++) {
      if (!full.get(places.get(last)).equals(bare.get(last))) {
        int end = last + 1 < bare.size() ? places.get(last + 1) : full.size();
        String word = String.join(" ", bare.subList(start, last + 1));
        String rest =
            String.join(" ", full.subList(places.get(start), end)).substring(word.length() + 1);
        List<String> token = new ArrayList<>(List.of(word));
        token.addAll(attributes.size() == 2 ? List.of(rest) : List.of(rest.split("/", -1)));
        if (token.size() != attributes.size()) {
          return Optional.empty();
        }
        tokens.add(token);
        starts.add(start);
        start = last + 1;
      }
    }
    Map<String, List<String>> columns = new HashMap<>();
    for (String attribute : attributes) {
      int at = attributes.indexOf(attribute);
      columns.put(attribute, tokens.stream().map(token -> value(token.get(at))).toList());
    }
    return Optional.of(new RestoredTokens(starts, columns));
  }

  /** The pieces of a row as CQP printed them. */
  private static List<String> pieces(JsonNode row, List<String> attributes) {
    return row.path("tokens")
        .valueStream()
        .map(
            token ->
                attributes.stream()
                    .filter(token::has)
                    .map(name -> token.hasNonNull(name) ? token.get(name).asText() : UNDEFINED)
                    .collect(joining("/")))
        .toList();
  }

  private static String value(String printed) {
    return printed.equals(UNDEFINED) ? "" : Characters.nfc(printed);
  }

  /** The attributes of both, if they agree on the tokens. */
  Optional<RestoredTokens> and(RestoredTokens other) {
    Map<String, List<String>> both = new HashMap<>(columns);
    both.putAll(other.columns);
    return starts.equals(other.starts)
        ? Optional.of(new RestoredTokens(starts, both))
        : Optional.empty();
  }

  /** The tokens that some pieces of the row of words belong to. */
  Span run(Span pieces) {
    return new Span(
        (int) starts.stream().filter(start -> start <= pieces.start()).count() - 1,
        (int) starts.stream().filter(start -> start < pieces.end()).count());
  }

  /** A layer that is not known is empty, and the words stand in for a text that is not. */
  Tokens tokens(Layers layers) {
    Map<String, List<String>> shown = new HashMap<>();
    for (String field : layers.fields()) {
      shown.put(
          field,
          columns.getOrDefault(
              field,
              field.equals(layers.textField())
                  ? requireNonNull(columns.get(WORD))
                  : Collections.nCopies(starts.size(), "")));
    }
    return new Tokens(shown, layers.textField());
  }
}
