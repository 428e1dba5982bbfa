package org.fcsgateway.adapters.korp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Span;

/**
 * Restores the tokens of one page of Korp's rows. It asks for the page again with the words alone,
 * and where that does not settle a row, with each attribute by itself.
 */
final class RowRestorer {
  /**
   * A row as the corpus has it.
   *
   * @param run the tokens that matched
   * @param hasLayers false if only the words are certain
   */
  record Restored(RestoredTokens tokens, Span run, boolean hasLayers) {}

  private final JsonNode rows;
  private final List<String> further;
  private final Function<List<String>, JsonNode> askAgain;
  private final Map<List<String>, List<JsonNode>> pages = new HashMap<>();

  /**
   * Takes rows that show some attributes.
   *
   * @param askAgain gives the same rows with other attributes
   */
  RowRestorer(
      JsonNode rows, Collection<String> attributes, Function<List<String>, JsonNode> askAgain) {
    this.rows = rows;
    this.askAgain = askAgain;
    further = attributes.stream().filter(name -> !name.equals(RestoredTokens.WORD)).toList();
    pages.put(further, rows.valueStream().toList());
  }

  /** Nothing if Korp does not give the row's words. */
  Optional<Restored> restore(int index, Corpus corpus) {
    JsonNode words = row(index, List.of());
    if (words.isMissingNode()) {
      return Optional.empty();
    }
    Span match =
        new Span(
            words.path("match").path("start").asInt(-1), words.path("match").path("end").asInt(-1));
    if (match.start() < 0 || match.isEmpty() || match.end() > words.path("tokens").size()) {
      throw new BackendFailure("it sends a row whose match lies outside its tokens");
    }
    Optional<RestoredTokens> layered =
        further.isEmpty()
            ? Optional.empty()
            : RestoredTokens.of(
                    words,
                    rows.get(index),
                    corpus.positional().stream().filter(further::contains).toList())
                .or(() -> oneByOne(index, words));
    RestoredTokens tokens = layered.orElseGet(() -> RestoredTokens.ofWords(words));
    return Optional.of(
        new Restored(tokens, tokens.run(match), further.isEmpty() || layered.isPresent()));
  }

  /** Beside a known word, a single value is all the rest, whatever slashes it has. */
  private Optional<RestoredTokens> oneByOne(int index, JsonNode words) {
    Function<String, Optional<RestoredTokens>> alone =
        name -> RestoredTokens.of(words, row(index, List.of(name)), List.of(name));
    Optional<RestoredTokens> all = alone.apply(further.get(0));
    for (String name : further.subList(1, further.size())) {
      all = all.flatMap(some -> alone.apply(name).flatMap(some::and));
    }
    return all;
  }

  private JsonNode row(int index, List<String> besideWords) {
    return pages.computeIfAbsent(besideWords, this::page).get(index);
  }

  /** Pairs the rows by their positions, since Korp leaves out one that it cannot parse. */
  private List<JsonNode> page(List<String> besideWords) {
    Map<List<String>, Queue<JsonNode>> byPosition = new HashMap<>();
    askAgain
        .apply(Stream.concat(Stream.of(RestoredTokens.WORD), besideWords.stream()).toList())
        .forEach(
            row ->
                byPosition.computeIfAbsent(position(row), absent -> new ArrayDeque<>()).add(row));
    List<JsonNode> paired = new ArrayList<>();
    for (JsonNode row : rows) {
      Queue<JsonNode> same = byPosition.getOrDefault(position(row), new ArrayDeque<>());
      paired.add(same.isEmpty() ? MissingNode.getInstance() : same.remove());
    }
    return paired;
  }

  private static List<String> position(JsonNode row) {
    return List.of(row.path("corpus").asText(), row.path("match").path("position").asText());
  }
}
