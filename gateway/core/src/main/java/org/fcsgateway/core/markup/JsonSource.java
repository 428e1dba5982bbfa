package org.fcsgateway.core.markup;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ObjIntConsumer;

/** Reads the string values of JSON. Each is a block, but for the runs of an editor's text. */
final class JsonSource {
  private static final JsonFactory PARSERS =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(100_000)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private JsonSource() {}

  /** From where it stops being JSON, a text is read as it stands. */
  static String read(String stored, Set<String> skipped) {
    Optional<String> rich = RichText.read(stored, skipped);
    if (rich.isPresent()) {
      return rich.get();
    }
    StringJoiner blocks = new StringJoiner("\n\n");
    int[] read = {0};
    try {
      parse(
          stored,
          skipped,
          (value, end) -> {
            blocks.add(visible(value));
            read[0] = end;
          });
    } catch (IOException e) {
      blocks.add(stored.substring(read[0]));
    }
    return blocks.toString();
  }

  /** A string may hold HTML. */
  static String visible(String value) {
    return OutlineBuilder.hasTags(value)
        ? Format.HTML.read(value, Set.of())
        : TextEntities.decoded(value);
  }

  static Optional<String> fault(String stored) {
    try {
      parse(stored, Set.of(), (value, end) -> {});
      return Optional.empty();
    } catch (IOException e) {
      return String.valueOf(e.getMessage()).lines().findFirst();
    }
  }

  /** Gives each value with the place where it ends. */
  private static void parse(String stored, Set<String> skipped, ObjIntConsumer<String> values)
      throws IOException {
    try (JsonParser json =
        PARSERS.createParser(stored.startsWith("\uFEFF") ? " " + stored.substring(1) : stored)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.FIELD_NAME && skipped.contains(json.currentName())) {
          json.nextToken();
          json.skipChildren();
        } else if (token == JsonToken.VALUE_STRING) {
          String value = json.getText();
          values.accept(
              value, (int) Math.min(stored.length(), json.currentLocation().getCharOffset()));
        }
      }
    }
  }
}
