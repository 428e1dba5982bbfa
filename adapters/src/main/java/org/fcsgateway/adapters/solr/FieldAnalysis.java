package org.fcsgateway.adapters.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Deadline;

/**
 * Asks Solr what a field's index makes of a word, since an analyser may drop it or index its stem.
 */
final class FieldAnalysis {

  /** Stages that leave each part of a word in the index, at most in another case. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          ".*\\.((Standard|Whitespace|UnicodeWhitespace|Keyword)Tokenizer|LowerCaseFilter|RemoveDuplicatesTokenFilter|FlattenGraphFilter)");

  /**
   * What is indexed for one word.
   *
   * @param tokens none for a stop word
   * @param keepsParts whether any part of any word can be found in this field
   */
  record Indexed(List<String> tokens, boolean keepsParts) {}

  private final SolrApi api;

  /** A list of stop words can change while the schema stays. */
  private final Learnt<List<String>, Indexed> known = new Learnt<>(Learnt.BRIEFLY);

  FieldAnalysis(SolrApi api) {
    this.api = api;
  }

  Indexed of(String field, String word, Deadline deadline) {
    return known.get(
        List.of(field, word),
        () ->
            api.get(
                    "analysis/field",
                    Map.of(
                        "analysis.fieldname",
                        field,
                        "analysis.fieldvalue",
                        word,
                        "json.nl",
                        "flat"),
                    deadline)
                .map(
                    answer ->
                        read(answer.path("analysis").path("field_names").path(field).path("index")))
                .orElse(new Indexed(List.of(), false)));
  }

  /** The list holds each stage's class, and then its tokens. */
  private static Indexed read(JsonNode stages) {
    boolean harmless =
        !stages.isEmpty()
            && IntStream.range(0, stages.size() / 2)
                .allMatch(i -> HARMLESS.matcher(stages.get(2 * i).asText()).matches());
    return new Indexed(
        stages
            .path(stages.size() - 1)
            .valueStream()
            .map(token -> token.path("text").asText())
            .filter(text -> !text.isEmpty())
            .distinct()
            .toList(),
        harmless);
  }
}
