package org.fcsgateway.core.lex;

import static java.util.stream.Collectors.joining;

import com.ibm.icu.util.ULocale;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Urls;

/**
 * One value of an entry's field.
 *
 * @param attributes by their names in the Lex view, without the prefix {@code xml}
 */
public record LexValue(String text, Map<String, String> attributes) {
  public static final String LANGUAGE = "lang";
  public static final String ID = "id";
  public static final String ID_REFS = "idRefs";
  public static final String URI = "vocabValueRef";
  public static final String VOCABULARY = "vocabRef";

  /** All attributes that a value may have. */
  public static final List<String> ATTRIBUTES =
      List.of(
          LANGUAGE,
          "langUri",
          ID,
          ID_REFS,
          "preferred",
          "ref",
          VOCABULARY,
          URI,
          "type",
          "source",
          "sourceRef",
          "date");

  private static final List<String> ADDRESSES =
      List.of("langUri", "ref", VOCABULARY, URI, "sourceRef");
  private static final List<String> OF_CITATIONS = List.of("source", "sourceRef", "date");
  private static final Pattern LANGUAGE_TAG =
      Pattern.compile("[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8}){0,12}");

  /** Each search asks for its resource's code, and ICU is slow to tell. */
  private static final Map<String, String> SHORTEST = new ConcurrentHashMap<>();

  /**
   * A value that the schema and CLARIN's client take, whatever was stored. Empty if it has no text.
   */
  public static Optional<LexValue> of(LexField field, String stored, Map<String, String> given) {
    String text = Characters.squeeze(Characters.nfc(stored));
    if (text.codePoints()
        .allMatch(c -> c <= ' ' || c == 0xFFFE || c == 0xFFFF || Characters.isInvisible(c))) {
      return Optional.empty();
    }
    Map<String, String> attributes = new TreeMap<>();
    given.forEach(
        (name, value) ->
            mended(field, name, Characters.squeeze(value))
                .ifPresent(sound -> attributes.put(name, sound)));
    if (!attributes.containsKey(LANGUAGE)) {
      attributes.remove("langUri");
    }
    if (!attributes.containsKey(URI) && !attributes.containsKey(VOCABULARY)) {
      UniversalVocabulary.uri(field, text).ifPresent(uri -> attributes.put(URI, uri));
      if (!attributes.containsKey(URI) && (field == LexField.POS || field == LexField.SENSE_REF)) {
        attributes.put(VOCABULARY, "urn:fcs-gateway:vocabulary:" + field.word());
      }
    }
    if (field == LexField.REF) {
      attributes.putIfAbsent("type", "related");
    }
    return Optional.of(new LexValue(text, attributes));
  }

  private static Optional<String> mended(LexField field, String name, String value) {
    if (value.isEmpty() || (OF_CITATIONS.contains(name) && field != LexField.CITATION)) {
      return Optional.empty();
    }
    return switch (name) {
      case LANGUAGE -> languageTag(value);
      case "preferred" -> Optional.of("true").filter(yes -> value.matches("(?i)1|t|true|y|yes"));
      case "type" ->
          Optional.of(value)
              .filter(
                  type ->
                      field != LexField.CITATION || type.matches("example|quotation|generated"));
      default -> Optional.of(ADDRESSES.contains(name) ? Urls.mend(value) : value);
    };
  }

  /** A language's code as BCP 47 has it. Empty if it is none. */
  public static Optional<String> languageTag(String code) {
    return Optional.of(code.replace('_', '-'))
        .filter(LANGUAGE_TAG.asMatchPredicate())
        .map(
            tag ->
                tag.length() < 3 || tag.charAt(2) == '-'
                    ? tag
                    : tag.length() == 3
                        ? SHORTEST.computeIfAbsent(
                            tag.toLowerCase(Locale.ROOT), LexValue::canonical)
                        : canonical(tag));
  }

  private static String canonical(String tag) {
    return ULocale.createCanonical(ULocale.forLanguageTag(tag)).toLanguageTag();
  }

  public Optional<String> attribute(String name) {
    return Optional.ofNullable(attributes.get(name));
  }

  /** The attributes as lines, none of which is empty. */
  String packedAttributes() {
    return attributes.entrySet().stream()
        .map(attribute -> attribute.getKey() + "=" + attribute.getValue())
        .collect(joining("\n"));
  }

  static LexValue unpack(String text, String attributes) {
    Map<String, String> unpacked = new LinkedHashMap<>();
    attributes
        .lines()
        .forEach(
            line ->
                unpacked.put(
                    line.substring(0, line.indexOf('=')), line.substring(line.indexOf('=') + 1)));
    return new LexValue(text, unpacked);
  }
}
