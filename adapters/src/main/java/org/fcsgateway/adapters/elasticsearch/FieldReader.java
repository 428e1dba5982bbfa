package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.text.Urls;

/**
 * Learns about fields from {@code _field_caps}, or by searching where the user may do nothing else.
 */
final class FieldReader {
  private static final int SAMPLES = 100;

  /** The {@code ignore_above} of a guessed mapping. */
  private static final int USUAL_LONGEST = 256;

  private final Cluster cluster;
  private final Deadline deadline;
  private final JsonNode capabilities;
  private final int samples;

  FieldReader(Cluster cluster, int window, Deadline deadline) {
    samples = Math.min(SAMPLES, window);
    this.cluster = cluster;
    this.deadline = deadline;
    capabilities =
        cluster
            .get("_field_caps", "fields=*&include_unmapped=true", deadline)
            .or(() -> cluster.get("_field_caps", "fields=*", deadline))
            .orElse(MissingNode.getInstance());
  }

  /** The fields that are known to hold values. */
  List<String> names() {
    return capabilities
        .path("fields")
        .propertyStream()
        .map(Map.Entry::getKey)
        .filter(name -> !name.startsWith("_") && !isObject(name))
        .sorted()
        .toList();
  }

  Optional<Field> read(String name) {
    if (DocumentSource.BESIDE.contains(name)) {
      return Optional.of(
          new Field(
              name,
              name,
              true,
              Field.Kind.OTHER,
              Optional.empty(),
              List.of(),
              Optional.of(new Field.Whole(name, "keyword", true, Integer.MAX_VALUE, false))));
    }
    if (isObject(name) || name.contains("*")) {
      return Optional.empty();
    }
    if (!types(name).isEmpty()) {
      return Optional.of(declared(name));
    }
    return capabilities.isMissingNode() ? tried(name).or(() -> unindexed(name)) : unindexed(name);
  }

  private List<JsonNode> types(String name) {
    return capabilities
        .path("fields")
        .path(name)
        .valueStream()
        .filter(type -> !type.path("type").asText().equals("unmapped"))
        .toList();
  }

  private boolean isObject(String name) {
    return types(name).stream()
        .anyMatch(type -> type.path("type").asText().matches("object|nested"));
  }

  private static String parent(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  private Field declared(String name) {
    String path = types(parent(name)).isEmpty() || isObject(parent(name)) ? name : parent(name);
    Optional<String> nested =
        Stream.iterate(parent(name), outer -> !outer.isEmpty(), FieldReader::parent)
            .filter(outer -> capabilities.path("fields").path(outer).has("nested"))
            .findFirst();
    Optional<Field.Whole> whole =
        Stream.concat(Stream.of(name), names().stream().filter(other -> parent(other).equals(path)))
            .flatMap(other -> whole(other, name).stream())
            .findFirst();
    return new Field(
        name, path, kind(path) != Field.Kind.NONE, kind(name), nested, indices(name), whole);
  }

  private List<String> indices(String name) {
    JsonNode some = types(name).get(0).path("indices");
    return (some.isArray() ? some : capabilities.path("indices"))
        .valueStream()
        .map(JsonNode::asText)
        .toList();
  }

  private Field.Kind kind(String name) {
    List<JsonNode> types = types(name);
    if (types.size() != 1 || !types.get(0).path("searchable").asBoolean()) {
      return Field.Kind.NONE;
    }
    return switch (types.get(0).path("type").asText()) {
      case "text", "match_only_text", "search_as_you_type", "annotated_text" -> Field.Kind.TEXT;
      case "keyword" -> Field.Kind.KEYWORD;
      default -> Field.Kind.OTHER;
    };
  }

  /**
   * A field or one of its sub-fields, if that has whole values with their case in each index that
   * has the field.
   */
  private Optional<Field.Whole> whole(String name, String of) {
    JsonNode type = types(name).isEmpty() ? MissingNode.getInstance() : types(name).get(0);
    boolean isSortable = type.path("aggregatable").asBoolean();
    if (kind(name) == Field.Kind.OTHER && name.equals(of)) {
      return Optional.of(
          new Field.Whole(name, type.path("type").asText(), isSortable, Integer.MAX_VALUE, false));
    }
    if (kind(name) != Field.Kind.KEYWORD
        || types(of).size() > 1
        || !indices(name).containsAll(indices(of))) {
      return Optional.empty();
    }
    List<JsonNode> mappings =
        cluster
            .get("_mapping/field/" + Urls.encode(name), "allow_no_indices=false", deadline)
            .map(answer -> answer.findValues("mapping"))
            .orElse(List.of())
            .stream()
            .flatMap(JsonNode::valueStream)
            .toList();
    if (mappings.stream().anyMatch(mapping -> mapping.hasNonNull("normalizer"))) {
      return Optional.empty();
    }
    int longest =
        mappings.stream()
            .mapToInt(mapping -> mapping.path("ignore_above").asInt(Integer.MAX_VALUE))
            .min()
            .orElse(USUAL_LONGEST);
    return Optional.of(new Field.Whole(name, "keyword", isSortable, longest, mappings.isEmpty()));
  }

  private Optional<Field> tried(String name) {
    String path = name.replaceFirst("\\.keyword$", "");
    return cluster
        .first(Dsl.exists(name), List.of(path), deadline)
        .filter(hit -> DocumentSource.of(hit).containsKey(path))
        .map(
            hit -> {
              Optional<Field.Whole> own = sorted(name, path);
              Field.Kind kind =
                  own.map(whole -> whole.isUnchecked() ? Field.Kind.KEYWORD : Field.Kind.OTHER)
                      .orElse(Field.Kind.TEXT);
              return new Field(
                  name,
                  path,
                  name.equals(path),
                  kind,
                  Optional.empty(),
                  List.of(),
                  own.or(() -> sorted(path + ".keyword", path)));
            });
  }

  /**
   * A field has whole values if documents can be sorted by it, and then show those as their keys.
   */
  private Optional<Field.Whole> sorted(String name, String path) {
    List<JsonNode> hits =
        cluster
            .attempt(
                Map.of(
                    "query",
                    Dsl.exists(name),
                    "size",
                    samples,
                    "_source",
                    List.of(path),
                    "sort",
                    List.of(name)),
                deadline)
            .hits();
    if (!hits.isEmpty() && hits.get(0).at("/sort/0").isNumber()) {
      return Optional.of(new Field.Whole(name, "long", true, Integer.MAX_VALUE, false));
    }
    return !hits.isEmpty()
            && hits.stream()
                .allMatch(
                    hit -> DocumentSource.values(hit, path).contains(hit.at("/sort/0").asText()))
        ? Optional.of(new Field.Whole(name, "keyword", true, USUAL_LONGEST, true))
        : Optional.empty();
  }

  private Optional<Field> unindexed(String name) {
    return cluster
        .search(Map.of("size", samples, "_source", List.of(name)), deadline)
        .hits()
        .stream()
        .filter(hit -> DocumentSource.of(hit).containsKey(name))
        .findFirst()
        .map(
            hit ->
                new Field(
                    name,
                    name,
                    false,
                    Field.Kind.NONE,
                    Optional.empty(),
                    List.of(),
                    Optional.empty()));
  }
}
