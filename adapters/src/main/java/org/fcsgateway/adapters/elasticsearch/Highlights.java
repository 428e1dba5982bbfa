package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fcsgateway.core.text.Span;

/** The engine's marks, carried over to the text of {@code _source}. */
final class Highlights {
  /** Noncharacters, since editions of old texts have private-use characters. */
  private static final char OPEN = '\uFDD0';

  private static final char CLOSE = '\uFDD1';

  /** The empty line between two values. */
  private static final int GAP = 2;

  private Highlights() {}

  static Object request(Field text) {
    return Map.of(
        "fields",
        Map.of(text.name(), Map.of()),
        "number_of_fragments",
        0,
        "pre_tags",
        List.of("" + OPEN),
        "post_tags",
        List.of("" + CLOSE));
  }

  /** Of several values, only those with a mark come back. */
  static List<Span> read(JsonNode hit, Field text, List<String> values) {
    Map<String, List<Span>> marked = new HashMap<>();
    hit.path("highlight").path(text.name()).forEach(value -> strip(value.asText().strip(), marked));
    List<Span> marks = new ArrayList<>();
    int start = 0;
    for (String value : values) {
      int shift = start + value.length() - value.stripLeading().length();
      marked
          .getOrDefault(value.strip(), List.of())
          .forEach(mark -> marks.add(new Span(shift + mark.start(), shift + mark.end())));
      start += value.length() + GAP;
    }
    return marks;
  }

  private static void strip(String value, Map<String, List<Span>> marked) {
    StringBuilder plain = new StringBuilder();
    List<Span> marks = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == OPEN) {
        start = plain.length();
      } else if (c != CLOSE) {
        plain.append(c);
      } else if (start < plain.length()) {
        marks.add(new Span(start, plain.length()));
      }
    }
    marked.put(plain.toString(), marks);
  }
}
