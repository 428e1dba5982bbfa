package org.fcsgateway.adapters.documents.survey;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.fcsgateway.adapters.documents.making.FileNote;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.core.settings.Problems;

/**
 * The fields that some files have.
 *
 * @param isTelling false if there is no file to go by
 */
public record FieldList(Set<String> names, boolean isTelling) {
  private static final int MOST_NAMED = 80;

  /** Takes the further ones that each record has. */
  public static FieldList of(List<FileNote> notes, String... further) {
    Set<String> names = new TreeSet<>(Set.of(Metadata.FILE, Metadata.FOLDER, Metadata.ID));
    names.addAll(List.of(further));
    notes.forEach(note -> names.addAll(note.fields));
    return new FieldList(names, !notes.isEmpty());
  }

  public String line() {
    return "Fields: "
        + names.stream().limit(MOST_NAMED).collect(joining(", "))
        + (names.size() > MOST_NAMED ? " and more." : ".");
  }

  /** One for each field that the settings name in vain. */
  public List<String> warnings(Set<String> used) {
    return used.stream()
        .filter(field -> isTelling && !names.contains(field))
        .sorted()
        .map(
            field ->
                "No record has the field \""
                    + field
                    + "\", which an index, link, filter or for-each names. "
                    + Problems.hint(field, names, "The fields are"))
        .toList();
  }
}
