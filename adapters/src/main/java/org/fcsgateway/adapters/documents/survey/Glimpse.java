package org.fcsgateway.adapters.documents.survey;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fcsgateway.adapters.documents.input.LeftOut;
import org.fcsgateway.adapters.documents.making.FileNote;
import org.jspecify.annotations.Nullable;

/**
 * What the start of a file has shown.
 *
 * @param kind null if it is left out
 * @param opening stands for its first letters
 * @param mayInclude whether it may include other files further on
 * @param format the one that a table's cells seem to be in, or empty
 */
public record Glimpse(
    String name,
    @Nullable FileKind kind,
    @Nullable LeftOut leftOut,
    FileNote note,
    long opening,
    boolean mayInclude,
    String format) {
  static Glimpse of(LeftOut file) {
    return new Glimpse(file.name(), null, file, new FileNote(), 0, false, "");
  }

  /** How many of some files are of each kind, as in "3 tei". */
  public static List<String> countsByKind(List<Glimpse> files) {
    return files.stream()
        .collect(Collectors.groupingBy(Glimpse::knownKind, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(kind -> kind.getValue() + " " + kind.getKey().word())
        .toList();
  }

  public FileKind knownKind() {
    return requireNonNull(kind);
  }

  public boolean isTable() {
    return kind != null && kind.rows().isPresent();
  }

  /** Files that agree in this are no renderings of each other, though one may be a copy. */
  List<Object> sort() {
    return List.of(knownKind(), note.layers);
  }
}
