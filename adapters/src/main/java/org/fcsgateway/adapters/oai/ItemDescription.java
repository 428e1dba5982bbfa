package org.fcsgateway.adapters.oai;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.LanguageCodes;

/**
 * An item's metadata, in whichever format it came.
 *
 * @param titles by language, with an English one unless there is none at all
 * @param rights each statement on its licence or access, as it stands there
 * @param addresses its PIDs and landing pages, the most telling first
 */
record ItemDescription(
    Map<String, String> titles,
    Map<String, String> descriptions,
    List<String> languages,
    List<String> rights,
    List<String> types,
    List<String> addresses) {
  static final ItemDescription NONE =
      new ItemDescription(Map.of(), Map.of(), List.of(), List.of(), List.of(), List.of());

  private static final int LONGEST_TEXT = 2000;

  /** A value, with the tag of its language if it has one. */
  record Value(String text, String language) {}

  static ItemDescription of(
      List<Value> titles,
      List<Value> descriptions,
      List<Value> languages,
      List<Value> rights,
      List<Value> types,
      List<Value> addresses) {
    return new ItemDescription(
        byLanguage(titles),
        byLanguage(descriptions),
        texts(languages).stream()
            .flatMap(
                name ->
                    LanguageCodes.ofTagOrName(
                        name.replaceFirst("(?i)^(ISO639-3:|https?://.*/)", ""))
                        .stream())
            .distinct()
            .toList(),
        texts(rights),
        texts(types),
        texts(addresses));
  }

  private static List<String> texts(List<Value> values) {
    return values.stream()
        .map(value -> Characters.squeeze(value.text()))
        .filter(text -> !text.isEmpty())
        .distinct()
        .toList();
  }

  /** FCS demands an English text, for which the first one stands in. */
  private static Map<String, String> byLanguage(List<Value> values) {
    Map<String, String> texts = new TreeMap<>();
    String first = "";
    for (Value value : values) {
      String text = Characters.shortened(Characters.squeeze(value.text()), LONGEST_TEXT);
      String tag =
          value
              .language()
              .toLowerCase(Locale.ROOT)
              .replaceFirst("[-_].*", "")
              .replaceFirst("^eng$", "en");
      if (!text.isEmpty() && tag.matches("[a-z]{2,3}")) {
        texts.putIfAbsent(tag, text);
      }
      first = first.isEmpty() ? text : first;
    }
    if (!first.isEmpty()) {
      texts.putIfAbsent("en", first);
    }
    return texts;
  }

  /** Whatever either says of the rights counts. */
  ItemDescription or(ItemDescription other) {
    return new ItemDescription(
        titles.isEmpty() ? other.titles : titles,
        descriptions.isEmpty() ? other.descriptions : descriptions,
        languages.isEmpty() ? other.languages : languages,
        both(rights, other.rights),
        both(types, other.types),
        both(addresses, other.addresses));
  }

  private static List<String> both(List<String> some, List<String> others) {
    return Stream.concat(some.stream(), others.stream()).distinct().toList();
  }
}
