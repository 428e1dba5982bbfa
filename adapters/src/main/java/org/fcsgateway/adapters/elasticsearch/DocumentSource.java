package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads a hit's {@code _source}. There {@code a.b} may be one name or two, and any step may be an
 * array.
 */
final class DocumentSource {
  /** The fields that stand beside the source. */
  static final List<String> BESIDE = List.of("_id", "_index");

  private DocumentSource() {}

  /** All values by their paths, in the document's order. */
  static Map<String, List<String>> of(JsonNode hit) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    BESIDE.forEach(name -> collect(name, hit.path(name), values));
    hit.path("_source").forEachEntry((name, value) -> collect(name, value, values));
    return values;
  }

  static List<String> values(JsonNode hit, String path) {
    return of(hit).getOrDefault(path, List.of());
  }

  private static void collect(String path, JsonNode value, Map<String, List<String>> values) {
    if (value.isObject()) {
      value.forEachEntry((name, member) -> collect(path + "." + name, member, values));
    } else if (value.isArray()) {
      value.forEach(item -> collect(path, item, values));
    } else if (!value.isNull() && !value.isMissingNode()) {
      values
          .computeIfAbsent(path, absent -> new ArrayList<>())
          .add(
              value.isFloatingPointNumber()
                  ? value.decimalValue().toPlainString()
                  : value.asText());
    }
  }

  /** All values by their paths, and those of some fields by their names too. */
  static Map<String, List<String>> of(JsonNode hit, Collection<Field> named) {
    Map<String, List<String>> values = of(hit);
    named.forEach(field -> values.put(field.name(), values.getOrDefault(field.path(), List.of())));
    return values;
  }
}
