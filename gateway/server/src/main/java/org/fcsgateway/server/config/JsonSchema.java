package org.fcsgateway.server.config;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.settings.Section;

/** The configuration's JSON Schema, made from the same keys that read the file. */
public final class JsonSchema {
  private JsonSchema() {}

  public static String write() {
    Map<String, Object> backend =
        Map.of(
            "type",
            "object",
            "required",
            List.of("type"),
            "properties",
            Map.of(
                "type",
                Map.of(
                    "enum",
                    Adapters.BY_TYPE.keySet(),
                    "description",
                    BackendSettings.TYPE.description())),
            "allOf",
            Adapters.all().stream()
                .map(
                    adapter ->
                        Map.of(
                            "if",
                            Map.of(
                                "required",
                                List.of("type"),
                                "properties",
                                Map.of("type", Map.of("const", adapter.type()))),
                            "then",
                            settings(adapter)))
                .toList());
    Map<String, Object> schema = new HashMap<>(Section.schema(ConfigurationReader.KEYS));
    schema.put("$schema", "http://json-schema.org/draft-07/schema#");
    schema.put(
        "anyOf",
        ConfigurationReader.SOURCES.stream()
            .map(key -> Map.of("required", List.of(key.name())))
            .toList());
    schema.put("title", "FCS Gateway configuration");
    schema.put(
        "definitions",
        Map.of(
            "backend",
            backend,
            "resource",
            Section.schema(ResourceReader.KEYS),
            "for-each",
            Section.schema(ForEach.KEYS)));
    return new ObjectMapper()
        .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
        .valueToTree(schema)
        .toPrettyString();
  }

  /** A dictionary may leave out its text. */
  private static Map<String, Object> settings(Adapter adapter) {
    Map<String, Object> schema = new HashMap<>(Section.schema(BackendReader.keys(adapter)));
    if (adapter.keys().contains(LexMapping.KEY)
        && schema.get("required") instanceof List<?> required
        && required.contains("text")) {
      schema.put("required", required.stream().filter(name -> !name.equals("text")).toList());
      schema.put(
          "anyOf",
          List.of(
              Map.of("required", List.of("text")),
              Map.of("required", List.of(LexMapping.KEY.name()))));
    }
    return schema;
  }
}
