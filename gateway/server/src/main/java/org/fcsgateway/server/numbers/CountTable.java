package org.fcsgateway.server.numbers;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.server.tables.TableFormat;
import org.fcsgateway.server.tables.TableWriter;
import org.jspecify.annotations.Nullable;

/**
 * An answer that is ready to be written.
 *
 * @param summary the figures for all rows together, which only JSON has
 * @param rest the rows that have no value, by their names: {@code others} and {@code without}
 */
public record CountTable(
    TableRequest request,
    List<String> columns,
    List<Map<String, @Nullable Object>> rows,
    Map<String, Map<String, @Nullable Object>> rest,
    Map<String, @Nullable Object> summary,
    Reliability reliability,
    Optional<Instant> snapshot) {
  private static final int DEFAULT_ROWS = 1000;
  private static final int MOST_ROWS = 100_000;
  private static final String KIND = "row";

  /** How many rows a request wants. */
  static int limit(TableRequest request, int least) {
    int limit = request.request().number("limit", least, DEFAULT_ROWS);
    if (limit > MOST_ROWS) {
      throw Code.UNSUPPORTED_VALUE.refusal("limit", "A table has at most " + MOST_ROWS + " rows.");
    }
    return limit;
  }

  /** In the format that was asked for. */
  public byte[] written() throws IOException {
    boolean isJson = request.format() == TableFormat.JSON;
    Map<String, @Nullable Object> about = new LinkedHashMap<>(request.asked());
    if (isJson) {
      about.putAll(summary);
      about.putAll(rest);
    } else {
      about.put("asOf", TableRequest.day(snapshot));
    }
    about.putAll(reliability.written(request.format()));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    TableWriter writer =
        request
            .format()
            .open(out, Stream.concat(columns.stream(), Stream.of(KIND)).toList(), about);
    for (Map<String, @Nullable Object> row : rows) {
      writer.row(isJson ? row : kindOf(row, "value"));
    }
    for (Map.Entry<String, Map<String, @Nullable Object>> row :
        isJson ? Set.<Map.Entry<String, Map<String, @Nullable Object>>>of() : rest.entrySet()) {
      // A table without any row could not say how exact it is.
      if (rows.isEmpty() || !Objects.equals(row.getValue().get("hits"), 0L)) {
        writer.row(kindOf(row.getValue(), row.getKey()));
      }
    }
    writer.end();
    return out.toByteArray();
  }

  private static Map<String, @Nullable Object> kindOf(
      Map<String, @Nullable Object> row, String kind) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>(row);
    cells.put(KIND, kind);
    return cells;
  }
}
