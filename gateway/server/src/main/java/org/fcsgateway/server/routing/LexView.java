package org.fcsgateway.server.routing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.lex.LexValue;
import org.fcsgateway.core.xml.TreeBuilder;

/**
 * Adds a dictionary's entries to the document of hits.
 *
 * @param shown the fields of the Lex view
 * @param language that of the entries which name none
 * @param prefix keeps the ids apart from those of other backends on the page
 * @param summarises whether the gateway writes the line of the Hits view
 * @param labels whether that line's parts are labelled, which only clients of LexFCS expect
 */
public record LexView(
    Set<LexField> shown, String language, String prefix, boolean summarises, boolean labels) {
  public static final String ID = "lex";
  public static final String TYPE = "application/x-clarin-fcs-lex+xml";

  private static final String SENSE = "sense-";
  private static final int MOST_MEANINGS = 5;

  /** A value with its field. */
  private record Item(LexField field, LexValue value) {}

  /** The place of a sense in its entry where its id tells that, and else 0. */
  public static int placeOf(String id) {
    return id.startsWith(SENSE) && id.substring(SENSE.length()).matches("[0-9]{1,6}")
        ? Integer.parseInt(id.substring(SENSE.length()))
        : 0;
  }

  /** Keeps that place in the id that is sent, since the view orders values by their fields. */
  private static String suffix(String id) {
    return placeOf(id) == 0 ? "" : "-" + id;
  }

  /** Writes what follows the lemma in the Hits view. */
  void summary(LexEntry entry, TreeBuilder tree) {
    List<String> classes = entry.texts(LexField.POS);
    for (int i = 0; i < classes.size(); i++) {
      label(tree.text(i == 0 ? " (" : ", "), LexField.POS, classes.get(i))
          .text(i == classes.size() - 1 ? ")" : "");
    }
    int written = 0;
    for (LexField field : List.of(LexField.TRANSLATION, LexField.DEFINITION)) {
      for (String meaning : entry.texts(field)) {
        if (written++ == MOST_MEANINGS) {
          tree.text("; …");
          return;
        }
        label(tree.text(written == 1 ? ": " : "; "), field, meaning);
      }
    }
  }

  TreeBuilder label(TreeBuilder tree, LexField field, String text) {
    return labels
        ? tree.start("mark").attribute("kind", "lex-" + field.word()).text(text).end()
        : tree.text(text);
  }

  /**
   * A client throws a page away over an id that is there twice, or a reference to one that is not.
   */
  void write(LexEntry entry, int number, TreeBuilder tree) {
    List<Item> items =
        shown.stream()
            .sorted()
            .flatMap(field -> entry.values(field).stream().map(value -> new Item(field, value)))
            .toList();
    Map<String, Integer> owners = new HashMap<>();
    for (int i = items.size() - 1; i >= 0; i--) {
      int place = i;
      items.get(i).value().attribute(LexValue.ID).ifPresent(id -> owners.put(id, place));
    }
    String start = prefix + "-" + number + "-";
    tree.start("entry")
        .attribute("lang", entry.language().orElse(language.isEmpty() ? null : language));
    for (int i = 0; i < items.size(); i++) {
      Item item = items.get(i);
      if (i == 0 || items.get(i - 1).field() != item.field()) {
        tree.start("values").attribute("type", item.field().word());
      }
      tree.start("value");
      for (Map.Entry<String, String> attribute : item.value().attributes().entrySet()) {
        String given = attribute.getValue();
        String value =
            switch (attribute.getKey()) {
              case LexValue.ID ->
                  Objects.equals(owners.get(given), i) ? start + i + suffix(given) : "";
              case LexValue.ID_REFS ->
                  (owners.containsKey(given) ? Stream.of(given) : Stream.of(given.split(" ")))
                      .filter(owners::containsKey)
                      .map(id -> start + owners.get(id) + suffix(id))
                      .collect(Collectors.joining(" "));
              default -> given;
            };
        tree.attribute(attribute.getKey(), value.isEmpty() ? null : value);
      }
      tree.text(item.value().text()).end();
      if (i == items.size() - 1 || items.get(i + 1).field() != item.field()) {
        tree.end();
      }
    }
    tree.end();
  }
}
