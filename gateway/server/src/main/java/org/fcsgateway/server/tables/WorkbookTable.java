package org.fcsgateway.server.tables;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * An Excel workbook. Each text is a string in a cell that is formatted as text, so none becomes a
 * formula or a date.
 */
final class WorkbookTable implements TableWriter {
  private static final int LONGEST_CELL = 32_767;
  private static final String CUT = " [cut: too long for a cell]";
  private static final int ROWS_AT_ONCE = 200;

  /** Excel reads _x0041_ as a character, unless its first sign is written that way too. */
  private static final Pattern ESCAPE = Pattern.compile("_(?=x\\p{XDigit}{4}_)");

  private final Workbook workbook;
  private final List<String> columns;
  private final Map<String, ?> about;
  private Worksheet sheet;
  private int sheets;
  private int row;

  WorkbookTable(OutputStream out, List<String> columns, Map<String, ?> about) {
    this.columns = columns;
    this.about = about;
    workbook = new Workbook(out, "FCS Gateway", null);
    workbook.setCompressionLevel(Deflater.BEST_SPEED);
    sheet = nextSheet();
  }

  private Worksheet nextSheet() {
    Worksheet next = workbook.newWorksheet(++sheets == 1 ? "Rows" : "Rows " + sheets);
    for (int column = 0; column < columns.size(); column++) {
      next.width(column, 18);
      write(next, 0, column, columns.get(column));
    }
    row = 1;
    return next;
  }

  @Override
  public void row(Map<String, ?> cells) throws IOException {
    if (row == Worksheet.MAX_ROWS) {
      sheet.finish();
      sheet = nextSheet();
    }
    for (int column = 0; column < columns.size(); column++) {
      String name = columns.get(column);
      write(sheet, row, column, cells.containsKey(name) ? cells.get(name) : about.get(name));
    }
    if (++row % ROWS_AT_ONCE == 0) {
      sheet.flush();
    }
  }

  private static void write(Worksheet sheet, int row, int column, @Nullable Object cell) {
    if (cell instanceof Number number) {
      sheet.value(row, column, number);
    } else if (cell instanceof Numeral numeral) {
      sheet.value(row, column, new BigDecimal(numeral.text()));
    } else if (cell instanceof String text && !text.isEmpty()) {
      String fitting =
          text.length() <= LONGEST_CELL
              ? text
              : text.substring(0, text.offsetByCodePoints(LONGEST_CELL - CUT.length(), -1)) + CUT;
      sheet.inlineString(
          row,
          column,
          fitting.contains("_x") ? ESCAPE.matcher(fitting).replaceAll("_x005F_") : fitting);
      sheet.style(row, column).format("@").set();
    }
  }

  @Override
  public void end() throws IOException {
    workbook.finish();
  }

  /** Without its end, no program opens the file. */
  @Override
  public void breakOff(String reason) {}
}
