package org.fcsgateway.adapters.nosketch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Span;

/**
 * One line of a concordance, whose tokens still have their further attributes in one string.
 *
 * @param position that of its first token in the corpus
 * @param further for each token, its further values with a slash before each
 * @param match the tokens that Bonito gives as the match
 */
record ViewLine(
    long position, List<String> words, List<String> further, Span match, List<String> references) {
  /**
   * Reads an item of {@code Lines}.
   *
   * @param isReordered whether Bonito has moved tokens from after the match to before it, as it
   *     does with Latin words in a right-to-left text
   */
  static ViewLine read(JsonNode json, boolean isReordered) {
    List<String> words = new ArrayList<>();
    List<String> further = new ArrayList<>();
    Span match = new Span(0, 0);
    for (String side :
        isReordered ? List.of("Kwic", "Left", "Right") : List.of("Left", "Kwic", "Right")) {
      int start = words.size();
      StringBuilder word = new StringBuilder();
      for (JsonNode item : json.path(side)) {
        String text = item.path("str").asText();
        List<String> classes = List.of(item.path("class").asText().split(" "));
        if (classes.contains("attr")) {
          boolean isSpaced = !words.isEmpty() && word.indexOf(" ") == 0;
          words.add(word.substring(isSpaced ? 1 : 0));
          further.add(text);
          word.setLength(0);
        } else if (!classes.contains("strc")) {
          word.append(text);
        }
      }
      if (!word.toString().isBlank()) {
        throw new BackendFailure("it does not set the tokens of a line apart");
      }
      match = side.equals("Kwic") ? new Span(start, words.size()) : match;
    }
    if (match.end() - match.start() != json.path("hitlen").asInt(-1)) {
      throw new BackendFailure("a line has not as many tokens as it says");
    }
    return new ViewLine(
        json.path("toknum").asLong() - match.start(),
        words,
        further,
        match,
        json.path("Refs").valueStream().map(JsonNode::asText).toList());
  }

  /** Whether no value has a slash of its own, which Bonito does not escape. */
  boolean isClear(int attributes) {
    return further.stream()
        .allMatch(values -> values.chars().filter(c -> c == '/').count() == attributes);
  }
}
