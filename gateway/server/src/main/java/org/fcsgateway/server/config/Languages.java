package org.fcsgateway.server.config;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.LanguageCodes;

/** The two kinds of language code in FCS: ISO 639-3 for resources, and tags for texts. */
public final class Languages {
  /** A resource's language. Two-letter and library codes are turned into ISO 639-3. */
  static final Shape<String> CODE =
      Shapes.TEXT.then(
          (code, place) ->
              LanguageCodes.ofCode(code)
                  .or(
                      () ->
                          place.reject(
                              "cannot hold \""
                                  + code
                                  + "\". Give a language's code, such as nld or nl.")));

  /** An English text, or texts by language. */
  static final Shape<Map<String, String>> TEXTS =
      Shapes.TEXT
          .map(text -> Map.of("en", text))
          .orMapping(Shapes.mapOf(Shapes.TEXT).then(Languages::tagged));

  private Languages() {}

  private static Optional<Map<String, String>> tagged(Map<String, String> texts, Place place) {
    Map<String, String> tagged = new LinkedHashMap<>();
    texts.forEach(
        (language, text) -> {
          if (!language.matches("[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8})*")) {
            place.reject(
                "has a text for \""
                    + language
                    + "\", which is no language code. Write it as {en: ..., nl: ...}.");
          } else if (tagged.put(language.matches("(?i)eng?") ? "en" : language, text) != null) {
            place.reject("has two English texts. Remove one.");
          }
        });
    return tagged.containsKey("en")
        ? Optional.of(tagged)
        : place.reject("needs an English text, as FCS demands. Add \"en: ...\".");
  }
}
