package org.fcsgateway.adapters.documents.tokens;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.Metadata;

/**
 * The lines of a CoNLL-U sentence's words. Only the columns that are wanted are cut out of them. A
 * name that is no column's is looked for among the features and in MISC.
 */
record ConlluColumns(List<String> columns, List<String> lines) implements Content.Annotation {
  /** Where spoken treebanks have a word's times, in milliseconds. */
  private static final Map<String, String> TIMES = Map.of(START, "AlignBegin", END, "AlignEnd");

  @Override
  public Collection<String> names() {
    return Stream.concat(columns.stream(), Stream.of(START, END)).toList();
  }

  @Override
  public List<String> column(String name) {
    int number = columns.indexOf(name.toLowerCase(Locale.ROOT));
    List<String> values = new ArrayList<>(lines.size());
    for (String line : lines) {
      values.add(
          number >= 0
              ? cell(line, number)
              : TIMES.containsKey(name) ? time(line, name) : item(line, name));
    }
    return values;
  }

  private String time(String line, String name) {
    String time = item(line, requireNonNull(TIMES.get(name)));
    return time.matches("[0-9]{1,12}") ? Metadata.seconds(Long.parseLong(time)) : "";
  }

  private String item(String line, String name) {
    String items =
        "|"
            + cell(line, columns.indexOf("feats"))
            + "|"
            + cell(line, columns.indexOf("misc"))
            + "|";
    int start = items.indexOf("|" + name + "=");
    return start < 0
        ? ""
        : items.substring(start + name.length() + 2, items.indexOf('|', start + 1));
  }

  /** Empty if the line has no such cell. */
  static String cell(String line, int number) {
    int start = 0;
    for (int passed = 0; passed < number && start >= 0; passed++) {
      int tab = line.indexOf('\t', start);
      start = tab < 0 ? -1 : tab + 1;
    }
    int end = line.indexOf('\t', start);
    return number < 0 || start < 0 ? "" : line.substring(start, end < 0 ? line.length() : end);
  }
}
