package org.fcsgateway.adapters.documents.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.text.Characters;

/**
 * Finds the header of a sheet, which may stand below a title or be missing, and names the cells by
 * it.
 */
final class SheetRows {
  private static final int LOOKED_AT = 20;
  private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9][-0-9.,:/]*");
  private static final Pattern DIGITS = Pattern.compile("[0-9]+");

  private record Line(long number, List<String> cells) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isBlank()).count();
    }
  }

  private final ReadingJob job;
  private final RowSource.Taker taker;
  private final List<Line> first = new ArrayList<>();
  private List<String> names = List.of();

  SheetRows(ReadingJob job, RowSource.Taker taker) {
    this.job = job;
    this.taker = taker;
  }

  void add(long number, List<String> cells) throws IOException {
    Line line = new Line(number, cells);
    if (line.filled() == 0) {
      return;
    }
    if (!names.isEmpty()) {
      give(line);
    } else if (first.add(line) && first.size() == LOOKED_AT) {
      settle();
    }
  }

  void finish() throws IOException {
    settle();
    taker.endSheet();
  }

  private void settle() throws IOException {
    if (first.isEmpty()) {
      return;
    }
    long widest = first.stream().mapToLong(Line::filled).max().orElse(0);
    int start = 0;
    while (!namesText(first.get(start)) && isTitle(start, widest)) {
      start++;
    }
    // With one column, only the name of that tells a title from the header.
    int named =
        IntStream.range(0, Math.min(first.size(), 4))
            .filter(i -> namesText(first.get(i)) && isHeader(first.get(i)))
            .findFirst()
            .orElse(-1);
    start = named >= 0 && (widest == 1 || named <= start + 1) ? named : start;
    Line header = first.get(start);
    boolean hasHeader = namesText(header) || (isHeader(header) && !isLikeRowsBelow(start));
    int width =
        hasHeader
            ? header.cells().size()
            : first.stream().mapToInt(line -> line.cells().size()).max().orElse(1);
    names = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      String name = hasHeader ? Characters.squeeze(Characters.nfc(header.cells().get(i))) : "";
      names.add(
          name.isEmpty()
              ? String.valueOf(i + 1)
              : names.contains(name) ? name + "_" + (i + 1) : name);
    }
    for (int i = 0; hasHeader && i < start; i++) {
      job.sink().remark("rows above a table's header, which are not read");
    }
    List<Line> rows = List.copyOf(first.subList(hasHeader ? start + 1 : 0, first.size()));
    first.clear();
    for (Line row : rows) {
      give(row);
    }
  }

  private boolean isTitle(int row, long widest) {
    return row + 1 < first.size()
        && widest > 1
        && (first.get(row).filled() == 1 || 3 * first.get(row).filled() <= widest);
  }

  private boolean namesText(Line line) {
    return line.cells().stream()
        .anyMatch(cell -> TextColumn.isNamedLikeOne(cell.strip(), job.options().text()));
  }

  private static boolean isHeader(Line line) {
    return line.cells().stream()
        .map(String::strip)
        .noneMatch(
            cell ->
                cell.length() > 60
                    || cell.split("\\s+", -1).length > 5
                    || cell.matches("(?s).* .*[.!?]")
                    || NUMBER.matcher(cell).matches());
  }

  /** A list of ids or speakers with what they say may start with a single word. */
  private boolean isLikeRowsBelow(int row) {
    List<String> cells = first.get(row).cells();
    String shape = shape(cells.get(0));
    return (cells.size() == 2 && cells.get(1).strip().matches(".*[!?]|.{5,}\\."))
        || (cells.size() > 1
            && !shape.isEmpty()
            && first.stream()
                .skip(row + 1L)
                .map(Line::cells)
                .anyMatch(below -> !below.equals(cells) && shape(below.get(0)).equals(shape)));
  }

  private static String shape(String id) {
    return DIGITS.matcher(id.strip()).replaceAll("0");
  }

  private void give(Line line) throws IOException {
    if (line.cells().stream().skip(names.size()).anyMatch(cell -> !cell.isBlank())) {
      job.sink()
          .fault(
              line.number(),
              "has a row with more cells than its header's "
                  + names.size()
                  + ". Put a cell in quotes if it holds the separator");
      return;
    }
    Map<String, List<String>> cells = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      cells.put(names.get(i), List.of(i < line.cells().size() ? line.cells().get(i) : ""));
    }
    taker.row(line.number(), cells);
  }
}
