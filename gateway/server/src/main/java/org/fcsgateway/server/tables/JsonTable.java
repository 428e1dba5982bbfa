package org.fcsgateway.server.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.Map;

/** One object with a list of rows, or one row to a line. */
final class JsonTable implements TableWriter {
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE);

  private final JsonGenerator json;
  private final Map<String, ?> about;
  private final boolean isByLine;

  JsonTable(OutputStream out, Map<String, ?> about, boolean isByLine) throws IOException {
    this.about = about;
    this.isByLine = isByLine;
    // A writer turns half a surrogate pair into a question mark, where Jackson's own encoder would
    // throw.
    json = JSON.createGenerator(new OutputStreamWriter(out, UTF_8)).setRootValueSeparator(null);
    if (!isByLine) {
      json.writeStartObject();
      members(about);
      json.writeArrayFieldStart("rows");
    }
  }

  @Override
  public void row(Map<String, ?> cells) throws IOException {
    json.writeStartObject();
    members(cells);
    members(isByLine ? about : Map.of());
    json.writeEndObject();
    json.writeRaw('\n');
  }

  private void members(Map<String, ?> cells) throws IOException {
    for (Map.Entry<String, ?> cell : cells.entrySet()) {
      if (cell.getValue() instanceof String text) {
        json.writeStringField(cell.getKey(), text);
      } else {
        json.writeObjectField(cell.getKey(), cell.getValue());
      }
    }
  }

  @Override
  public void end() throws IOException {
    if (!isByLine) {
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
    json.flush();
  }

  @Override
  public void breakOff(String reason) throws IOException {
    json.writeRaw("BROKEN OFF: " + reason + "\n");
    json.flush();
  }
}
