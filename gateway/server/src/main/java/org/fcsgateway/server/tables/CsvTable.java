package org.fcsgateway.server.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;

/** Comma-separated values in UTF-8, with a header. */
final class CsvTable implements TableWriter {
  /** What a spreadsheet would run as a formula. A sign alone, or one before a number, is none. */
  private static final Pattern FORMULA =
      Pattern.compile("(?s)[\\t\\r]|[\\s\\p{Z}]*+(?![-+][0-9]+(\\.[0-9]+)?$)[-=+@＝＋－＠].");

  private final Writer out;
  private final CSVPrinter csv;
  private final List<String> columns;
  private final Map<String, ?> about;

  CsvTable(OutputStream stream, List<String> columns, Map<String, ?> about) throws IOException {
    this.columns = columns;
    this.about = about;
    out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    out.write('\uFEFF'); // Without it, Excel would not read UTF-8.
    // Quotes around each text keep a semicolon in it from starting a cell, where that is the
    // separator.
    csv =
        new CSVPrinter(out, CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get());
    // The header has no needless quotes, which some readers would not see behind that mark.
    new CSVPrinter(out, CSVFormat.RFC4180).printRecord(columns.stream().map(CsvTable::guarded));
  }

  @Override
  public void row(Map<String, ?> cells) throws IOException {
    for (String column : columns) {
      Object cell = cells.containsKey(column) ? cells.get(column) : about.get(column);
      csv.print(
          cell instanceof String text
              ? guarded(text)
              : cell instanceof Numeral numeral ? new BigDecimal(numeral.text()) : cell);
    }
    csv.println();
  }

  private static String guarded(String text) {
    return !text.isEmpty()
            && !Character.isLetterOrDigit(text.charAt(0))
            && FORMULA.matcher(text).lookingAt()
        ? "'" + text
        : text;
  }

  @Override
  public void end() throws IOException {
    out.flush();
  }

  /** The quote that it leaves open makes a careful reader fail. */
  @Override
  public void breakOff(String reason) throws IOException {
    out.write("\"BROKEN OFF: " + reason.replace('"', '\''));
    out.flush();
  }
}
