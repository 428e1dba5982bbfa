package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Deadline;

/** Asks one index what it makes of a text in one field. */
final class Analysis {
  /** A term of the index, and the stretch of the text that it comes from. */
  record Token(String term, int start, int end) {}

  /** Longer than the 255 characters at which tokenisers cut by default. */
  private static final String LONG_WORD = "qxq".repeat(98) + "zzvzz";

  private static final int SHORTEST_CUT = 40;

  /** The analysers and stages that leave each part of a word in the index, letter for letter. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "default|standard|whitespace|keyword|lowercase|asciifolding|.*\\.StandardAnalyzer");

  private final Cluster cluster;
  private final String index;
  private final Field field;
  private final boolean mayAnalyse;
  private final boolean keepsParts;
  private final int cut;

  Analysis(Cluster cluster, String index, Field field, Deadline deadline) {
    this.cluster = cluster;
    this.index = index;
    this.field = field;
    Optional<JsonNode> stages =
        field.isVerbatim()
            ? Optional.empty()
            : cluster.post(
                index,
                "_analyze",
                Map.of("field", field.name(), "text", "a", "explain", true),
                deadline);
    mayAnalyse = stages.isPresent();
    keepsParts =
        field.isVerbatim()
            || stages
                .filter(answer -> isHarmless(answer.findValuesAsText("name"), deadline))
                .isPresent();
    List<String> pieces =
        tokens(LONG_WORD, deadline).stream()
            .map(token -> token.term().toLowerCase(Locale.ROOT))
            .toList();
    cut =
        pieces.stream().anyMatch(piece -> piece.endsWith("zzvzz"))
            ? pieces.stream().mapToInt(String::length).max().orElse(0)
            : 0;
  }

  /** An index may give a usual name to an analyser or stage of its own. */
  private boolean isHarmless(List<String> stages, Deadline deadline) {
    return !stages.isEmpty()
        && stages.stream().allMatch(HARMLESS.asMatchPredicate())
        && cluster
            .get("_settings", "flat_settings=true", deadline)
            .map(answer -> answer.path(index).path("settings"))
            .filter(
                settings ->
                    settings.isObject()
                        && settings
                            .propertyStream()
                            .map(Map.Entry::getKey)
                            .noneMatch(
                                key ->
                                    Stream.concat(
                                            stages.stream(),
                                            stages.stream()
                                                .filter(stage -> stage.contains("."))
                                                .map(stage -> "default"))
                                        .anyMatch(
                                            stage ->
                                                key.matches(
                                                    "index\\.analysis\\.\\w+\\."
                                                        + Pattern.quote(stage)
                                                        + "\\..*"))))
            .isPresent();
  }

  /**
   * False if the user may not ask, or if the index drops or shortens long tokens with the words in
   * them.
   */
  boolean isUsable() {
    return cut >= SHORTEST_CUT;
  }

  /** The length at which a token is cut in two, and with it perhaps a word. */
  int cut() {
    return cut;
  }

  /** Whether any part of any word can be found. */
  boolean keepsParts() {
    return keepsParts;
  }

  /**
   * None if the user may not ask. The right to read documents includes their term vectors, but not
   * {@code _analyze}.
   */
  List<Token> tokens(String text, Deadline deadline) {
    if (field.isVerbatim()) {
      return List.of(new Token(text, 0, text.length()));
    }
    List<Token> tokens = new ArrayList<>();
    if (mayAnalyse) {
      cluster
          .post(index, "_analyze", Map.of("field", field.name(), "text", text), deadline)
          .ifPresent(
              answer ->
                  answer
                      .path("tokens")
                      .forEach(token -> tokens.add(token(token.path("token").asText(), token))));
    } else {
      cluster
          .post(
              index,
              "_termvectors",
              Map.of(
                  "doc",
                  Map.of(field.path(), text),
                  "fields",
                  List.of(field.name()),
                  "field_statistics",
                  false),
              deadline)
          .ifPresent(
              answer ->
                  answer
                      .path("term_vectors")
                      .path(field.name())
                      .path("terms")
                      .forEachEntry(
                          (term, places) ->
                              places
                                  .path("tokens")
                                  .forEach(place -> tokens.add(token(term, place)))));
    }
    return tokens;
  }

  private static Token token(String term, JsonNode place) {
    return new Token(term, place.path("start_offset").asInt(), place.path("end_offset").asInt());
  }
}
