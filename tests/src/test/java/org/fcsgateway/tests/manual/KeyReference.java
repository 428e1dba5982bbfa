package org.fcsgateway.tests.manual;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the manual's reference of keys from the configuration's JSON Schema. */
final class KeyReference {
  private static final Pattern DEFAULT = Pattern.compile(" Default: (.*)\\.$");
  private static final String START =
      """
      # Keys

      You want to look up a key of `gateway.yaml`. [Configuration](configuration.md) shows how the file is built. This page is
      generated from what `fcs-gateway schema` prints. `a.b` is the key `b` below `a`, and `NAME` is a name of your choice.
      """;

  /** The pages of the types that have another name. */
  private static final Map<String, String> PAGES =
      Map.of("korp", "cqp.md#korp", "oai-pmh", "repositories.md", "route", "routes.md");

  private record Row(String keys, String fallback, String meaning) {}

  private final JsonNode schema;
  private final Map<String, Set<Row>> types = new TreeMap<>();
  private final Set<Row> shared = new HashSet<>();
  private final StringBuilder page = new StringBuilder(START);

  KeyReference(JsonNode schema) {
    this.schema = schema;
    schema
        .at("/definitions/backend/allOf")
        .forEach(
            type ->
                types.put(
                    type.at("/if/properties/type/const").asText(), rows(type.get("then"), "")));
  }

  String page() {
    section("## The file", "", rows(schema, "").stream().filter(row -> !row.keys().contains(".")));
    Map<String, String> parts =
        Map.of(
            "endpoint",
            "operation.md",
            "cache",
            "operation.md#the-cache",
            "authentication",
            "restrictions.md",
            "registry",
            "registry.md");
    new TreeMap<>(parts)
        .forEach(
            (key, topic) ->
                section(
                    "## `" + key + "`",
                    see(topic),
                    rows(schema.get("properties").get(key), "").stream()));
    section(
        "## `resources`",
        see("configuration.md#resources"),
        rows(schema.at("/definitions/resource"), "").stream());
    section(
        "## `for-each`",
        see("resources.md"),
        rows(schema.at("/definitions/for-each"), "").stream());

    share(
        "## Every backend",
        see("configuration.md#backends"),
        "sql",
        row -> has(row, "cqp", "fcs", "solr"));
    share(
        "## Backends over HTTP",
        "For each type but `files`, `sql` and `cqp`. " + see("backends.md#http"),
        "solr",
        row -> has(row, "korp"));
    share(
        "## `lex`",
        "For " + typesWith("`lex`") + ". " + see("dictionaries.md"),
        "sql",
        row -> row.keys().startsWith("`lex"));
    share(
        "## `syntax`",
        "For " + typesWith("`syntax`") + ". " + see("opensearch.md#syntax"),
        "http",
        row -> row.keys().startsWith("`syntax"));
    types.forEach(
        (type, rows) -> {
          boolean readsFiles = type.equals("oai-pmh");
          section(
              "## `type: " + type + "`",
              (readsFiles ? "It also takes the keys of [`files`](#type-files). " : "")
                  + see(PAGES.getOrDefault(type, type + ".md")),
              rows.stream()
                  .filter(row -> !shared.contains(row) && !(readsFiles && has(row, "files"))));
        });
    return page.toString();
  }

  private static String see(String topic) {
    return "[How to use them](" + topic + ").";
  }

  private boolean has(Row row, String... names) {
    return Stream.of(names).allMatch(type -> types.get(type).contains(row));
  }

  private String typesWith(String key) {
    return types.keySet().stream()
        .filter(type -> types.get(type).stream().anyMatch(row -> row.keys().equals(key)))
        .collect(joining("`, `", "`", "`"));
  }

  /** Takes those rows of one type out of each type's own section. */
  private void share(String heading, String remark, String type, Predicate<Row> isShared) {
    section(heading, remark, types.get(type).stream().filter(isShared).filter(shared::add));
  }

  private void section(String heading, String remark, Stream<Row> rows) {
    page.append('\n')
        .append(heading)
        .append("\n\n")
        .append(remark.isEmpty() ? "" : remark + "\n\n")
        .append("| Key | Default | Meaning |\n|---|---|---|\n");
    rows.forEach(
        row ->
            page.append("| %s | %s | %s |\n".formatted(row.keys(), row.fallback(), row.meaning())));
  }

  /**
   * The keys in any form of a value. Those that are all alike, as the fields of a dictionary are,
   * share a row.
   */
  private static Set<Row> rows(JsonNode value, String path) {
    Set<Row> rows = new LinkedHashSet<>();
    Map<List<Object>, List<String>> alike = new LinkedHashMap<>();
    value
        .path("properties")
        .properties()
        .forEach(
            key ->
                alike
                    .computeIfAbsent(
                        List.of(key.getValue(), isRequired(value, key.getKey())),
                        any -> new ArrayList<>())
                    .add(key.getKey()));
    alike.forEach(
        (same, names) -> {
          JsonNode key = (JsonNode) same.get(0);
          rows.add(
              row(
                  names.stream().map(name -> "`" + path + name + "`").collect(joining(", ")),
                  key,
                  (Boolean) same.get(1)));
          rows.addAll(rows(key, path + (names.size() == 1 ? names.get(0) : "FIELD") + "."));
        });
    forms(value).forEach(form -> rows.addAll(rows(form, path)));
    if (value.path("additionalProperties").isObject()) {
      rows.addAll(rows(value.get("additionalProperties"), path + "NAME."));
    }
    return rows;
  }

  private static Stream<JsonNode> forms(JsonNode value) {
    return Stream.concat(value.path("anyOf").valueStream(), Stream.ofNullable(value.get("items")));
  }

  private static boolean isRequired(JsonNode mapping, String name) {
    return mapping.path("required").valueStream().anyMatch(key -> key.asText().equals(name));
  }

  private static Stream<String> choices(JsonNode value) {
    return Stream.concat(
        value.path("enum").valueStream().map(JsonNode::asText),
        forms(value).flatMap(KeyReference::choices));
  }

  private static Row row(String keys, JsonNode key, boolean isRequired) {
    String description = key.path("description").asText().replaceAll("[|*\\\\<$]", "\\\\$0");
    Matcher fallback = DEFAULT.matcher(description);
    List<String> choices = choices(key).distinct().toList();
    return new Row(
        keys,
        fallback.find() ? fallback.group(1) : isRequired ? "*required*" : "",
        fallback.replaceFirst("")
            + (choices.size() < 2 || choices.stream().allMatch(description::contains)
                ? ""
                : choices.stream().collect(joining("`, `", " Takes `", "`."))));
  }
}
