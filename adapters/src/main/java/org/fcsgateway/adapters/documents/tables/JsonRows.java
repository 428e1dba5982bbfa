package org.fcsgateway.adapters.documents.tables;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.FileLines;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.ReadingJob;

/**
 * Reads JSON lines, or a list of objects. An inner member goes by a name with dots, and a list
 * gives several values.
 */
public final class JsonRows implements RowSource {
  private static final JsonFactory PARSERS =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(FileLimits.DEPTH)
                  .maxStringLength(FileLimits.UNIT)
                  .build())
          .build();

  private long size;

  @Override
  public void read(ReadingJob job, Taker taker) throws IOException {
    // The first line may be a broken one. In a list or an indented object, no line is whole.
    String head = job.file().headText().strip();
    if (!head.startsWith("[")
        && head.lines()
            .limit(5)
            .anyMatch(line -> line.startsWith("{") && line.strip().endsWith("}"))) {
      FileLines lines = new FileLines(job.text());
      for (String line = lines.next(); line != null; line = lines.next()) {
        try (JsonParser json = PARSERS.createParser(line)) {
          objects(json, lines.number() - 1, taker);
        } catch (JsonProcessingException e) {
          job.sink().fault(lines.number(), cause(e));
        }
      }
    } else {
      try (JsonParser json = PARSERS.createParser(job.text())) {
        objects(json, 0, taker);
      } catch (JsonProcessingException e) {
        taker.endSheet();
        throw new Unreadable(e.getLocation() == null ? 0 : e.getLocation().getLineNr(), cause(e));
      }
    }
    taker.endSheet();
  }

  private static String cause(JsonProcessingException e) {
    return "is not valid JSON: "
        + e.getOriginalMessage().replaceFirst("(?s)\\s*(\\(start marker|\\n).*", "");
  }

  private void objects(JsonParser json, long linesBefore, Taker taker) throws IOException {
    for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
      if (token == JsonToken.START_OBJECT || token.isScalarValue()) {
        long line = linesBefore + json.currentTokenLocation().getLineNr();
        Map<String, List<String>> cells = new LinkedHashMap<>();
        size = 0;
        value(json, token.isScalarValue() ? "text" : "", cells, line);
        taker.row(line, cells);
      }
    }
  }

  private void value(JsonParser json, String name, Map<String, List<String>> cells, long line)
      throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String inner = (name.isEmpty() ? "" : name + ".") + json.currentName();
        json.nextToken();
        value(json, inner, cells, line);
      }
    } else if (token == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        value(json, name, cells, line);
      }
    } else if (token != JsonToken.VALUE_NULL) {
      size += name.length() + json.getTextLength();
      if (size > FileLimits.UNIT) {
        throw FileLimits.unitTooLong(line);
      }
      cells
          .computeIfAbsent(name, absent -> new ArrayList<>(1))
          .add(json.getText().replace("\r\n", "\n").replace('\0', ' '));
    }
  }
}
