package org.fcsgateway.adapters.cqp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Span;

/** Reads what CQP prints. Whatever does not have the expected form is a {@link BackendFailure}. */
final class Output {
  /** The corpus positions of a match and of its sentence, with both ends included. */
  record Row(int match, int matchEnd, int first, int last) {
    int length() {
      return last - first + 1;
    }

    /** The match, counted from the start of the sentence. */
    Span run() {
      return new Span(match - first, matchEnd - first + 1);
    }
  }

  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,10}");

  private final List<String> lines;
  private int next;

  Output(String text) {
    // Only a line feed ends a line. Any other character may be part of a token.
    lines = text.isEmpty() ? List.of() : List.of(text.replaceFirst("\n\\z", "").split("\n", -1));
  }

  List<String> lines() {
    return lines;
  }

  /** The answer to {@code show cd} and {@code info}. */
  Corpus corpus(String name) {
    List<String> positional = new ArrayList<>();
    List<String> structural = new ArrayList<>();
    List<String> annotated = new ArrayList<>();
    for (String line : lines) {
      String[] cells = line.split("\t", -1);
      if (cells.length > 1 && cells[0].equals("p-Att")) {
        positional.add(cells[1]);
      } else if (cells.length > 1 && cells[0].equals("s-Att")) {
        structural.add(cells[1]);
        if (cells.length > 2 && cells[2].equals("-V")) {
          annotated.add(cells[1]);
        }
      } else if (line.startsWith("Charset:") && !positional.isEmpty()) {
        return new Corpus(
            name,
            Corpus.charset(line.substring("Charset:".length()).strip()),
            positional,
            structural,
            annotated);
      }
    }
    throw new BackendFailure("cqp does not describe the corpus " + name);
  }

  /** The answer to {@code size}. */
  int size() {
    return number(line());
  }

  /** The answer to {@code dump}, where target and keyword are the ends of the sentence. */
  List<Row> rows(int count) {
    List<Row> rows = new ArrayList<>();
    while (rows.size() < count) {
      String line = line();
      String[] cells = line.split("\t", -1);
      if (cells.length != 4) {
        throw unexpected(line);
      }
      Row row = new Row(number(cells[0]), number(cells[1]), number(cells[2]), number(cells[3]));
      if (row.first() > row.match()
          || row.match() > row.matchEnd()
          || row.matchEnd() > row.last()) {
        throw unexpected(line);
      }
      rows.add(row);
    }
    return rows;
  }

  /** The answer to {@code dump} for matches in no sentence, each with a window around it. */
  List<Row> windows(int count, int width) {
    List<Row> rows = new ArrayList<>();
    while (rows.size() < count) {
      String line = line();
      String[] cells = line.split("\t", -1);
      if (cells.length != 4 || number(cells[0]) > number(cells[1])) {
        throw unexpected(line);
      }
      int match = number(cells[0]);
      int matchEnd = number(cells[1]);
      rows.add(new Row(match, matchEnd, Math.max(0, match - width), matchEnd + width));
    }
    return rows;
  }

  /** What {@code tabulate} prints after the position of a row's match. */
  String value(Row row) {
    String line = line();
    String start = row.match() + "\t";
    if (!line.startsWith(start)) {
      throw unexpected(line);
    }
    return line.substring(start.length());
  }

  /** A sentence's tokens with spaces between them. Nothing if some token holds a space itself. */
  Optional<List<String>> spaced(Row row) {
    String value = value(row);
    List<String> tokens = split(value, " ");
    if (tokens.size() < row.length()) {
      throw unexpected(value);
    }
    return tokens.size() == row.length() ? Optional.of(tokens) : Optional.empty();
  }

  /** A sentence's tokens, each in a column of its own. */
  List<String> tabbed(Row row) {
    String value = value(row);
    List<String> tokens = split(value, "\t");
    if (tokens.size() != row.length()) {
      throw unexpected(value);
    }
    return tokens;
  }

  /** The values in the answer to {@code group}, whose frequencies must add up to the matches. */
  List<String> groups(int matches) {
    List<String> values = new ArrayList<>();
    long left = matches;
    while (left > 0) {
      String line = line();
      int tab = line.lastIndexOf('\t');
      if (tab < 0) {
        throw unexpected(line);
      }
      values.add(line.substring(0, tab));
      left -= number(line.substring(tab + 1));
    }
    end();
    return values;
  }

  /** Makes sure that nothing is left. */
  void end() {
    if (next < lines.size()) {
      throw unexpected(line());
    }
  }

  private static List<String> split(String value, String separator) {
    return Stream.of(value.split(separator, -1)).map(Characters::nfc).toList();
  }

  private String line() {
    if (next == lines.size()) {
      throw new BackendFailure("the answer of cqp is cut off");
    }
    return lines.get(next++);
  }

  private static int number(String text) {
    if (!NUMBER.matcher(text).matches() || Long.parseLong(text) >= Integer.MAX_VALUE) {
      throw unexpected(text);
    }
    return Integer.parseInt(text);
  }

  private static BackendFailure unexpected(String text) {
    return new BackendFailure(
        "cqp unexpectedly prints \"" + text.substring(0, Math.min(200, text.length())) + "\"");
  }
}
