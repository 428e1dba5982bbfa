package org.fcsgateway.server.export;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.routing.PlainHit;
import org.fcsgateway.server.tables.Numeral;
import org.fcsgateway.server.walk.Grouping;

/** The columns of one export, which all its backends share. */
final class Columns {
  static final String AS_OF = "asOf";
  private static final List<String> FIRST = List.of("left", "hit", "right", "pid", "link");
  private static final List<String> LAST = List.of("note", AS_OF);
  private static final String LANGUAGE = "entry.language";

  /** An index may have any name, also that of another column. */
  private final Map<String, String> indexes = new LinkedHashMap<>();

  private final Set<String> further = new LinkedHashSet<>();
  private final boolean isFlat;

  /** Takes the names of the columns that follow its own. */
  Columns(Collection<RunningBackend> backends, boolean isFlat, Set<String> taken) {
    this.isFlat = isFlat;
    backends.stream()
        .flatMap(running -> running.layers().all().stream().skip(1))
        .forEach(layer -> further.add(Grouping.MATCH + layer.name()));
    backends.stream()
        .flatMap(running -> running.lexFields().stream())
        .sorted()
        .forEach(field -> further.addAll(List.of(LANGUAGE, "entry." + field.word())));
    backends.stream()
        .flatMap(running -> running.fields().shown().keySet().stream())
        .forEach(
            index ->
                indexes.put(
                    index,
                    Stream.of(FIRST, LAST, further, taken).anyMatch(names -> names.contains(index))
                        ? "index." + index
                        : index));
  }

  List<String> names() {
    return Stream.of(FIRST, indexes.values(), further, LAST).flatMap(Collection::stream).toList();
  }

  /** A row with the text of a hit. Line breaks become spaces, so that a row is a line. */
  Map<String, Object> row(PlainHit hit) {
    Map<String, Object> cells = new LinkedHashMap<>();
    cells.put("left", oneLine(hit.left()));
    cells.put("hit", oneLine(hit.match()));
    cells.put("right", oneLine(hit.right()));
    cells.put("pid", hit.pid().orElse(""));
    cells.put("link", hit.link().orElse(""));
    if (isFlat) {
      hit.layers().forEach((layer, value) -> cells.put(Grouping.MATCH + layer, oneLine(value)));
    } else if (!hit.layers().isEmpty()) {
      cells.put("match", hit.layers());
    }
    return cells;
  }

  private static String oneLine(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) < ' ') {
        return text.replaceAll("[\\x00-\\x20]+", " ");
      }
    }
    return text;
  }

  /** Takes each index's values, and whether they are meant as numbers or dates. */
  void addMetadata(
      Map<String, Object> cells,
      Map<String, List<String>> values,
      Predicate<String> holdsQuantities) {
    if (isFlat) {
      values.forEach(
          (index, own) -> {
            String text = oneLine(String.join("; ", own));
            cells.put(
                requireNonNull(indexes.get(index)),
                holdsQuantities.test(index) ? Numeral.orText(text) : text);
          });
    } else {
      cells.put("metadata", values);
    }
  }

  void addEntry(Map<String, Object> cells, LexEntry entry, String language) {
    List<Senses.Value> values = Senses.of(entry, language);
    if (isFlat) {
      cells.put(LANGUAGE, language);
      values.forEach(
          value ->
              cells.merge(
                  "entry." + value.field(),
                  value.written(language),
                  (earlier, later) -> earlier + "; " + later));
    } else {
      cells.put("entry", new TreeMap<>(Map.of("language", language, "values", values)));
    }
  }
}
