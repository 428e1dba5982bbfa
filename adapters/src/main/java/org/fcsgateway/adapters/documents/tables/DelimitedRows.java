package org.fcsgateway.adapters.documents.tables;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.ProxyReader;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.passages.ReadingJob;

/**
 * Reads CSV and TSV. The separator, and whether quotation marks are markup, are told from the first
 * rows.
 */
public final class DelimitedRows implements RowSource {
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');
  private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?[;,\\t]*\\n");
  private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"");

  /** No text has this character. */
  private static final char NO_SEPARATOR = '\u001F';

  @Override
  public void read(ReadingJob job, Taker taker) throws IOException {
    String head = job.file().headText();
    Matcher declared = DECLARED.matcher(head);
    boolean isDeclared = declared.lookingAt();
    char separator =
        isDeclared
            ? declared.group(1).charAt(0)
            : separator(head, FileNames.extension(job.file().name()));
    boolean quotes = separator != '\t' || quotesCells(head);
    SheetRows rows = new SheetRows(job, taker);
    Bounded text = new Bounded(job.text());
    long line = 1;
    OpenQuote open = new OpenQuote(job.sink());
    try (CSVParser parser = CSVParser.parse(text, format(separator, quotes))) {
      for (CSVRecord record : parser) {
        if (!isDeclared || line > 1) {
          rows.add(
              line,
              quotes ? record.toList() : record.stream().map(DelimitedRows::unquoted).toList());
        }
        if (!quotes) {
          open.see(line, record);
        }
        text.sinceRow = 0;
        line = parser.getCurrentLineNumber() + 1;
      }
    } catch (UncheckedIOException e) {
      rows.finish();
      throw e.getCause() instanceof CSVException || e.getCause() instanceof TooLong
          ? new Unreadable(
              line,
              e.getCause() instanceof TooLong
                  ? "has a row of more than 8 million characters, or a quotation mark that is never closed"
                  : "has a quotation mark that is out of place or never closed. Inside a cell in quotes, one is written twice")
          : e.getCause();
    }
    rows.finish();
  }

  private static CSVFormat format(char separator, boolean quotes) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setQuote(quotes ? Character.valueOf('"') : null)
        .get();
  }

  /** The one by which most rows have the same number of cells. A table may also have one column. */
  static char separator(String head, String extension) {
    char best = '\t';
    double most = 0;
    for (char separator : SEPARATORS) {
      List<Integer> widths = widths(head, separator);
      int usual =
          widths.stream()
              .filter(width -> width > 1)
              .max(Comparator.comparingInt(width -> Collections.frequency(widths, width)))
              .orElse(0);
      boolean hasHeader = widths.stream().limit(5).anyMatch(width -> width == usual);
      double score =
          !hasHeader
              ? 0
              : (double) Collections.frequency(widths, usual) / widths.size()
                  + (separator == '\t' && extension.equals("tsv") ? 1 : 0);
      if (score > most) {
        best = separator;
        most = score;
      }
    }
    String header = head.lines().findFirst().orElse("").replace("\"", "").strip();
    boolean isOneColumn =
        most == 0 || (header.indexOf(best) < 0 && TextColumn.isNamedLikeOne(header, ""));
    return !isOneColumn ? best : extension.equals("csv") ? NO_SEPARATOR : '\t';
  }

  private static List<Integer> widths(String head, char separator) {
    List<Integer> widths = new ArrayList<>();
    try (CSVParser parser =
        CSVParser.parse(head, format(separator, separator != '\t' || quotesCells(head)))) {
      parser.stream()
          .filter(record -> record.size() > 1 || !record.get(0).isBlank())
          .limit(50)
          .forEach(record -> widths.add(record.size()));
      return widths;
    } catch (IOException | UncheckedIOException cutShort) {
      return widths;
    }
  }

  /**
   * Spreadsheets and R put a cell of a TSV file in quotes, and corpora never do. So the marks are
   * markup where all of them are in place, and some cell needs them or the header has them.
   */
  private static boolean quotesCells(String head) {
    boolean isNeeded = head.startsWith("\"");
    Matcher cell = QUOTED.matcher(head);
    for (int at = head.indexOf('"'); at >= 0; at = head.indexOf('"', cell.end())) {
      if (!cell.region(at, head.length()).lookingAt()) {
        return isNeeded && head.length() > 30_000;
      }
      if ((at > 0 && "\t\n".indexOf(head.charAt(at - 1)) < 0)
          || (cell.end() < head.length() && "\t\n".indexOf(head.charAt(cell.end())) < 0)) {
        return false;
      }
      isNeeded |= cell.group(1).chars().anyMatch(c -> c == '"' || c == '\n' || c == '\t');
    }
    return isNeeded;
  }

  /** A doubled mark inside two others comes from a spreadsheet, however far down. */
  private static String unquoted(String cell) {
    return cell.contains("\"\"") && cell.length() > 2 && QUOTED.matcher(cell).matches()
        ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
        : cell;
  }

  /** Notices a cell in quotes that runs over several lines, where the first rows had none. */
  private static final class OpenQuote {
    private final PassageSink sink;
    private int width;
    private long since;

    OpenQuote(PassageSink sink) {
      this.sink = sink;
    }

    void see(long line, CSVRecord row) {
      String last = row.get(row.size() - 1);
      if (row.size() == 1 && last.isBlank()) {
        return;
      }
      if (since > 0 && row.size() < width) {
        sink.fault(
            since,
            "has a cell in quotes that runs over several lines, unlike those before it. Save the table as CSV");
      }
      width = Math.max(width, row.size());
      since =
          last.startsWith("\"") && last.chars().filter(c -> c == '"').count() % 2 == 1 ? line : 0;
    }
  }

  private static final class TooLong extends IOException {
    private static final long serialVersionUID = 1;
  }

  /** The parser would hold all that follows a quotation mark which is never closed. */
  private static final class Bounded extends ProxyReader {
    private long sinceRow;

    Bounded(Reader text) {
      super(text);
    }

    @Override
    protected void afterRead(int characters) throws IOException {
      sinceRow += characters;
      if (sinceRow > FileLimits.UNIT) {
        throw new TooLong();
      }
    }
  }
}
