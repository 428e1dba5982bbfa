package org.fcsgateway.server.export;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.lex.LexValue;
import org.fcsgateway.server.routing.LexView;

/** The values of a dictionary's entry, each with its language and the number of its sense. */
final class Senses {
  /**
   * One value.
   *
   * @param sense as in 2.1; empty for a value of the whole entry
   */
  record Value(String field, String text, String language, String sense) {
    /** As in "2: boot (nl)". */
    String written(String entryLanguage) {
      return (sense.isEmpty() ? "" : sense + ": ")
          + text
          + (language.equals(entryLanguage) ? "" : " (" + language + ")");
    }
  }

  /** The fields whose values can stand for a sense, given an id. */
  private static final Set<LexField> HEADS =
      Set.of(LexField.DEFINITION, LexField.TRANSLATION, LexField.SENSE_REF, LexField.CITATION);

  private final Map<String, LexValue> heads = new LinkedHashMap<>();
  private final Map<String, String> numbers = new HashMap<>();

  private Senses(LexEntry entry) {
    Stream.of(LexField.values())
        .filter(HEADS::contains)
        .flatMap(field -> entry.values(field).stream())
        .forEach(
            value -> value.attribute(LexValue.ID).ifPresent(id -> heads.putIfAbsent(id, value)));
    number("", "");
  }

  /** Takes the language of the values that name none. */
  static List<Value> of(LexEntry entry, String language) {
    Senses senses = new Senses(entry);
    return Stream.of(LexField.values())
        .flatMap(
            field ->
                entry.values(field).stream()
                    .map(
                        value ->
                            new Value(
                                field.word(),
                                value.text(),
                                value.attribute(LexValue.LANGUAGE).orElse(language),
                                senses.numbers.getOrDefault(
                                    value
                                        .attribute(LexValue.ID)
                                        .filter(senses.heads::containsKey)
                                        .orElseGet(() -> senses.owner(value)),
                                    ""))))
        .toList();
  }

  private void number(String owner, String prefix) {
    List<String> ids =
        heads.entrySet().stream()
            .filter(
                head -> owner(head.getValue()).equals(owner) && !numbers.containsKey(head.getKey()))
            .map(Map.Entry::getKey)
            .sorted(Comparator.comparingInt(LexView::placeOf))
            .toList();
    for (int i = 0; i < ids.size(); i++) {
      numbers.put(ids.get(i), prefix + (i + 1));
      number(ids.get(i), prefix + (i + 1) + ".");
    }
  }

  /** The id of the sense that a value lies in, or the empty string. */
  private String owner(LexValue value) {
    return value
        .attribute(LexValue.ID_REFS)
        .map(ids -> heads.containsKey(ids) ? ids : ids.replaceFirst(" .*", ""))
        .filter(heads::containsKey)
        .orElse("");
  }
}
