package org.fcsgateway.adapters.documents.tables;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Iterator;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Reads the visible sheets of an XLSX file. A formula gives the value that it had when the file was
 * saved.
 */
public final class WorkbookRows implements RowSource {
  /** Excel's own formats for dates and times have these numbers. */
  private static final int FIRST_DATE = 14;

  private static final int LAST_DATE = 22;

  @Override
  public void read(ReadingJob job, Taker taker) throws IOException {
    byte[] whole = job.file().whole();
    if (!parsed(() -> fits(whole))) {
      throw new Unreadable(0, "unpacks to more than a workbook may. Save it as CSV");
    }
    try (ReadableWorkbook book =
        parsed(
            () ->
                new ReadableWorkbook(
                    new ByteArrayInputStream(whole), new ReadingOptions(true, true)))) {
      for (Sheet sheet : book.getSheets().toList()) {
        if (sheet.getVisibility() != SheetVisibility.VISIBLE) {
          job.sink().remark("hidden sheets, which are not read");
          continue;
        }
        SheetRows rows = new SheetRows(job, taker);
        try (Stream<Row> all = parsed(sheet::openStream)) {
          for (Iterator<Row> next = all.iterator(); parsed(next::hasNext); ) {
            Row row = next.next();
            rows.add(row.getRowNum(), parsed(() -> row.stream().map(WorkbookRows::text).toList()));
          }
        }
        rows.finish();
      }
    }
  }

  /** The library throws whatever its damaged input leads to. */
  private static <T> T parsed(IOSupplier<T> step) throws Unreadable {
    try {
      return step.get();
    } catch (IOException | RuntimeException e) {
      LoggerFactory.getLogger(WorkbookRows.class).debug("A workbook is damaged", e);
      throw new Unreadable(0, "is a damaged workbook. Open it, and save it again");
    }
  }

  /** The library holds all shared strings, and one row, whatever their size. */
  private static boolean fits(byte[] whole) throws IOException {
    long left = 16L * FileLimits.WHOLE_FILE;
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(whole)).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        long most =
            Math.min(
                left,
                entry.getName().contains("worksheets/")
                    ? Math.max(FileLimits.UNIT, 100L * whole.length)
                    : FileLimits.WHOLE_FILE);
        try (InputStream content = zip.getInputStream(entry)) {
          long size = IOUtils.copyLarge(content, OutputStream.nullOutputStream(), 0, most + 1);
          if (size > most) {
            return false;
          }
          left -= size;
        }
      }
    }
    return true;
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null || cell.getValue() == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number) || Math.abs(number.scale()) > 400) {
      return cell.getValue().toString().replace("_x000D_", "").replace("\r\n", "\n");
    }
    int id = requireNonNullElse(cell.getDataFormatId(), 0);
    String format =
        requireNonNullElse(cell.getDataFormatString(), "").replaceAll("\"[^\"]*\"|\\[[^]]*]", "");
    if (cell.getType() == CellType.NUMBER
        && number.abs().intValue() < 3_000_000
        && ((id >= FIRST_DATE && id <= LAST_DATE) || format.matches("(?i).*(yy|dd).*"))) {
      return cell.asDate().toString().replace("T00:00", "");
    }
    return number.round(new MathContext(15)).stripTrailingZeros().toPlainString();
  }
}
