package org.fcsgateway.adapters.blacklab;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.core.text.Characters;

/**
 * What a corpus says about itself, and what its first tokens show.
 *
 * @param samples hits of one token each
 * @param hasLoosePunctuation whether a search has found a mark between two tokens
 */
record IndexInfo(
    String name,
    JsonNode json,
    boolean isVersion3,
    List<String> structures,
    JsonNode samples,
    boolean hasLoosePunctuation) {
  /** The field that holds the path of a document's file on the server. */
  static final String FILE_FIELD = "fromInputFile";

  /** The annotated field that is searched. */
  static String contents(JsonNode json) {
    JsonNode fields = json.path("annotatedFields");
    return json.path("mainAnnotatedField")
        .asText(
            fields.has("contents") || fields.isEmpty() ? "contents" : fields.fieldNames().next());
  }

  static JsonNode annotations(JsonNode json) {
    return json.path("annotatedFields").path(contents(json)).path("annotations");
  }

  /** An annotation without a forward index can be searched, but its values cannot be had. */
  Corpus corpus() {
    String main = json.path("annotatedFields").path(contents(json)).path("mainAnnotation").asText();
    return new Corpus(
        name,
        UTF_8,
        annotations(json)
            .propertyStream()
            .filter(
                annotation ->
                    annotation.getValue().path("hasForwardIndex").asBoolean()
                        && !annotation.getValue().path("isInternal").asBoolean())
            .map(Map.Entry::getKey)
            .sorted(Comparator.comparing(annotation -> !annotation.equals(main)))
            .toList(),
        structures,
        json.path("metadataFields")
            .propertyStream()
            .map(Map.Entry::getKey)
            .filter(field -> !field.equals(FILE_FIELD))
            .toList());
  }

  /** Empty if its documents have no identifiers. */
  String pidField() {
    return json.path("fieldInfo").path("pidField").asText();
  }

  /** The CQL indexes for the fields that it names as title, author and date. */
  Map<String, String> dublinCore() {
    Map<String, String> indexes = new TreeMap<>();
    Map.of("dc.title", "titleField", "dc.creator", "authorField", "dc.date", "dateField")
        .forEach((index, role) -> indexes.put(index, json.path("fieldInfo").path(role).asText()));
    indexes.values().retainAll(corpus().annotated());
    return indexes;
  }

  boolean isNumeric(String field) {
    return json.path("metadataFields").path(field).path("type").asText().equals("NUMERIC");
  }

  boolean isInsensitive(String annotation) {
    return annotations(json)
        .path(annotation)
        .path("sensitivity")
        .asText()
        .equals("ONLY_INSENSITIVE");
  }

  /** Version 4 gives such values as it has indexed them, unless the index is of an older format. */
  boolean hasLostCase(String annotation) {
    return isInsensitive(annotation)
        && !isVersion3
        && samples(annotation).stream()
            .allMatch(value -> value.equals(value.toLowerCase(Locale.ROOT)));
  }

  boolean hidesPunctuation() {
    return hasLoosePunctuation
        || samples(Punctuation.ANNOTATION).stream()
            .anyMatch(between -> !Characters.squeeze(between).isEmpty());
  }

  List<String> samples(String annotation) {
    return samples
        .valueStream()
        .map(hit -> hit.path("match").path(annotation).path(0).asText())
        .toList();
  }

  /** Tag sets are known by their tags in upper case. A bar parts no members of a set here. */
  Map<String, List<String>> samplesForLayers() {
    return corpus().positional().stream()
        .collect(
            Collectors.toMap(
                annotation -> annotation,
                annotation ->
                    samples(annotation).stream()
                        .filter(value -> !value.contains("|"))
                        .map(
                            value ->
                                isInsensitive(annotation) ? value.toUpperCase(Locale.ROOT) : value)
                        .toList()));
  }
}
