package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;

/** The parts of the query language. Values go into JSON as they are, so they need no escaping. */
final class Dsl {
  static final Object ALL = Map.of("match_all", Map.of());
  static final Object NONE = Map.of("match_none", Map.of());

  private static final ObjectMapper JSON = new ObjectMapper();

  private Dsl() {}

  static Object all(List<Object> parts) {
    return Map.of("bool", Map.of("must", parts));
  }

  static Object any(List<Object> parts) {
    return Map.of("bool", Map.of("should", parts, "minimum_should_match", 1));
  }

  static Object without(Object kept, List<Object> excluded) {
    return Map.of("bool", Map.of("must", kept, "must_not", excluded));
  }

  static Object on(String kind, String field, Object value) {
    return Map.of(kind, Map.of(field, value));
  }

  static Object exists(String field) {
    return on("exists", "field", field);
  }

  static Object regexp(String field, String expression) {
    return on("regexp", field, expression);
  }

  static String write(Object value) {
    return JSON.valueToTree(value).toString();
  }

  static JsonNode read(String json) {
    try {
      return JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
