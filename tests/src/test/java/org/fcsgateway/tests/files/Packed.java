package org.fcsgateway.tests.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Archives. Their entries are given as name, content, name, content. */
public final class Packed {
  private Packed() {}

  private static byte[] bytes(Object content) {
    return content instanceof byte[] own ? own : content.toString().getBytes(UTF_8);
  }

  static byte[] gzip(Object content) throws IOException {
    return compressed("gz", content);
  }

  static byte[] compressed(String how, Object content) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(how, all)) {
      out.write(bytes(content));
    }
    return all.toByteArray();
  }

  public static byte[] zip(Object... entries) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(all)) {
      for (int i = 0; i < entries.length; i += 2) {
        out.putNextEntry(new ZipEntry((String) entries[i]));
        out.write(bytes(entries[i + 1]));
      }
    }
    return all.toByteArray();
  }

  /** A path for a content is a link to it. */
  static byte[] tar(Object... entries) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(all)) {
      for (int i = 0; i < entries.length; i += 2) {
        boolean isLink = entries[i + 1] instanceof Path;
        TarArchiveEntry entry =
            new TarArchiveEntry(
                (String) entries[i],
                isLink ? TarConstants.LF_SYMLINK : TarConstants.LF_NORMAL,
                true);
        byte[] content = isLink ? new byte[0] : bytes(entries[i + 1]);
        entry.setLinkName(isLink ? entries[i + 1].toString() : "");
        entry.setSize(content.length);
        out.putArchiveEntry(entry);
        out.write(content);
        out.closeArchiveEntry();
      }
    }
    return all.toByteArray();
  }

  /** One sheet. A row's cells are texts, numbers or dates. */
  static byte[] workbook(List<List<Object>> rows) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(all, "tests", "1.0")) {
      Worksheet sheet = book.newWorksheet("Texts");
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 0; column < rows.get(row).size(); column++) {
          Object cell = rows.get(row).get(column);
          if (cell instanceof LocalDate date) {
            sheet.value(row, column, date);
            sheet.style(row, column).format("dd.MM.yyyy").set();
          } else if (cell instanceof Number number) {
            sheet.value(row, column, number);
          } else {
            sheet.value(row, column, (String) cell);
          }
        }
      }
    }
    return all.toByteArray();
  }
}
