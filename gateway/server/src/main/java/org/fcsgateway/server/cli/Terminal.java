package org.fcsgateway.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fcsgateway.core.text.Characters;

/** Prints for people. What comes from a backend cannot steer the terminal. */
final class Terminal {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

  private Terminal() {}

  /** Keeps the log to its warnings. Takes effect for classes that have not been loaded yet. */
  static void quieten() {
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.org.fcsgateway", "warn");
  }

  static void print(String text) {
    new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true)
        .println(CONTROL.matcher(text).replaceAll(" "));
  }

  /** For what must not get into a file that the output goes to. */
  static void remark(String text) {
    new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true)
        .println(CONTROL.matcher(text).replaceAll(" "));
  }

  /** In columns, of which the last may have any width. */
  static void table(List<List<String>> rows) {
    table(rows, rows.get(0).size());
  }

  /** The same with numbers, which stand at the right, after some columns of text. */
  static void table(List<List<String>> rows, int textColumns) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(i -> rows.stream().mapToInt(row -> width(row.get(i))).max().orElse(0))
            .toArray();
    rows.forEach(
        row ->
            print(
                IntStream.range(0, row.size())
                    .mapToObj(i -> padded(row.get(i), widths[i], i < textColumns))
                    .collect(joining("  "))
                    .stripTrailing()));
  }

  private static String padded(String cell, int width, boolean isText) {
    String gap = " ".repeat(width - width(cell));
    return isText ? cell + gap : gap + cell;
  }

  /** How many cells a text takes. */
  static int width(String text) {
    return text.codePoints()
        .map(
            c ->
                Characters.isMark(c)
                    ? 0
                    : UCharacter.getIntPropertyValue(c, UProperty.EAST_ASIAN_WIDTH)
                            == UCharacter.EastAsianWidth.WIDE
                        ? 2
                        : 1)
        .sum();
  }
}
