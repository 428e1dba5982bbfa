package org.fcsgateway.server.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Code;

/** The values of the parameter {@code format}. */
public enum TableFormat {
  JSON("application/json;charset=utf-8"),
  JSONL("application/jsonl;charset=utf-8"),
  CSV("text/csv;charset=utf-8"),
  XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

  public final String type;

  TableFormat(String type) {
    this.type = type;
  }

  /** Refuses any other word. */
  public static TableFormat of(String word) {
    return Stream.of(values())
        .filter(format -> format.word().equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                Code.UNSUPPORTED_VALUE.refusal(
                    "format", "The format is json, jsonl, csv or xlsx."));
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether each cell is one text or number, in a column that is known from the start. */
  public boolean isFlat() {
    return this == CSV || this == XLSX;
  }

  /**
   * Starts a table.
   *
   * @param about what holds for all rows. JSON has it once, and the others in each row
   */
  public TableWriter open(OutputStream out, List<String> columns, Map<String, ?> about)
      throws IOException {
    List<String> all = Stream.concat(columns.stream(), about.keySet().stream()).toList();
    return switch (this) {
      case JSON, JSONL -> new JsonTable(out, about, this == JSONL);
      case CSV -> new CsvTable(out, all, about);
      case XLSX -> new WorkbookTable(out, all, about);
    };
  }
}
