package org.fcsgateway.adapters.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;

/** The fields of a collection, as its Schema API describes them. */
record Schema(String key, Map<String, Field> declared, Map<String, Field> dynamic) {
  /** How a field's values are indexed. */
  enum Kind {
    TEXT,
    STRING,
    OTHER
  }

  record Field(
      Kind kind,
      boolean isIndexed,
      boolean isReadable,
      boolean hasDocValues,
      boolean isMultiValued) {}

  /** The schema as it is written, which takes one call and shows each change. */
  static JsonNode source(SolrApi api, Deadline deadline) {
    return api.get("schema", Map.of(), deadline).orElseThrow(Schema::closed).path("schema");
  }

  static Schema read(JsonNode schema, SolrApi api, Deadline deadline) {
    Map<String, Kind> kinds = new HashMap<>();
    schema
        .path("fieldTypes")
        .forEach(
            type -> {
              String name = type.path("class").asText();
              kinds.put(
                  type.path("name").asText(),
                  name.endsWith("TextField")
                      ? Kind.TEXT
                      : name.endsWith("StrField") ? Kind.STRING : Kind.OTHER);
            });
    if (!schema.hasNonNull("uniqueKey")) {
      throw new BackendFailure("its schema has no uniqueKey, which paging needs");
    }
    return new Schema(
        schema.get("uniqueKey").asText(),
        fields(api, "fields", kinds, deadline),
        fields(api, "dynamicFields", kinds, deadline));
  }

  private static Map<String, Field> fields(
      SolrApi api, String list, Map<String, Kind> kinds, Deadline deadline) {
    Map<String, Field> fields = new LinkedHashMap<>();
    for (JsonNode field :
        api.get("schema/" + list.toLowerCase(Locale.ROOT), Map.of("showDefaults", true), deadline)
            .orElseThrow(Schema::closed)
            .path(list)) {
      boolean docValues = field.path("docValues").asBoolean();
      fields.put(
          field.path("name").asText(),
          new Field(
              kinds.getOrDefault(field.path("type").asText(), Kind.OTHER),
              field.path("indexed").asBoolean(),
              field.path("stored").asBoolean() || docValues,
              docValues,
              field.path("multiValued").asBoolean()));
    }
    return fields;
  }

  private static BackendFailure closed() {
    return new BackendFailure(
        "it does not show its schema. Give the user the permission schema-read");
  }

  /** Of the patterns that fit a name, Solr takes the longest. */
  Optional<Field> find(String name) {
    return Optional.ofNullable(declared.get(name))
        .or(
            () ->
                dynamic.keySet().stream()
                    .filter(
                        pattern ->
                            pattern.startsWith("*")
                                ? name.endsWith(pattern.substring(1))
                                : name.startsWith(pattern.replace("*", "")))
                    .max(Comparator.comparingInt(String::length))
                    .map(dynamic::get));
  }

  /** What is wrong with the settings, each complaint with its place. */
  Map<String, Place> complaints(BackendSettings settings) {
    Section section = settings.section();
    Map<String, Place> named = new LinkedHashMap<>(settings.fields());
    named.put(section.get(SolrAdapter.TEXT), section.place(SolrAdapter.TEXT));
    Map<String, Place> complaints = new LinkedHashMap<>();
    named.forEach(
        (name, place) -> {
          if (!name.matches("[\\w.]+") || find(name).isEmpty()) {
            complaints.put(
                "the collection has no field \""
                    + name
                    + "\". "
                    + Problems.hint(name, declared.keySet(), "Its fields are"),
                place);
          } else if (!find(name).orElseThrow().isReadable()) {
            complaints.put(
                "Solr does not store the field \"" + name + "\". Name one that it stores.", place);
          }
        });
    section
        .find(SolrAdapter.SEARCH_FIELD)
        .filter(name -> !name.matches("[\\w.]+") || find(name).filter(Field::isIndexed).isEmpty())
        .ifPresent(
            name ->
                complaints.put(
                    "the collection has no indexed field \""
                        + name
                        + "\". Name the target of the text's copyField.",
                    section.place(SolrAdapter.SEARCH_FIELD)));
    settings
        .filteredFields()
        .forEach(
            (name, place) ->
                find(name)
                    .filter(
                        field ->
                            field.kind() == Kind.TEXT
                                || !(field.isIndexed() || field.hasDocValues()))
                    .ifPresent(
                        field ->
                            complaints.put(
                                "Solr cannot compare whole values of the field \""
                                    + name
                                    + "\". Name a string field, or write the filter as a Solr query.",
                                place)));
    return complaints;
  }
}
