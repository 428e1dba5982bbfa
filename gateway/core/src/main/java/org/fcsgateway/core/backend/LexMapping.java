package org.fcsgateway.core.backend;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.LinkTemplate;

/**
 * The value of {@code lex}: which of a backend's fields hold each field of its entries.
 *
 * @param language the entries' own
 */
public record LexMapping(List<LexSource> sources, Optional<LinkTemplate> language) {
  private static final Key<LinkTemplate> LANGUAGE =
      Key.optional(
          "lang",
          Shapes.LINK,
          "The entries' language, or a field in braces. Default: the resource's first.");
  private static final Map<LexField, Key<List<Section>>> FIELDS = new EnumMap<>(LexField.class);

  static {
    for (LexField field : LexField.values()) {
      FIELDS.put(
          field,
          Key.optional(
              field.word(), Shapes.listOf(LexSource.SHAPE), "Where the entries have this field."));
    }
  }

  /** Without any field, the backend must know its entries' form by itself. */
  public static final Key<LexMapping> KEY =
      Key.optional(
          "lex",
          Shapes.oneOf(List.of("true"))
              .map(yes -> new LexMapping(List.of(), Optional.empty()))
              .orMapping(
                  Shapes.section(
                          Stream.<Key<?>>concat(Stream.of(LANGUAGE), FIELDS.values().stream())
                              .toList())
                      .map(LexMapping::of)),
          "Makes it a dictionary: each field of LexFCS, with where its values are.");

  /** What dictionaries call some of the fields, beside the fields' own names. */
  private static final Map<LexField, String> USUAL_NAMES =
      Map.of(
          LexField.LEMMA, "headword|head_word|orth|lexeme",
          LexField.POS, "upos|part_of_speech|word_?class",
          LexField.DEFINITION, "def|gloss|meaning|sense",
          LexField.TRANSLATION, "equivalent",
          LexField.PHONETIC, "pronunciation|pron|ipa",
          LexField.CITATION, "example|quotation");

  private static LexMapping of(Section section) {
    List<LexSource> sources = new ArrayList<>();
    FIELDS.forEach(
        (field, key) ->
            section
                .find(key)
                .orElse(List.of())
                .forEach(source -> sources.add(LexSource.of(field, sources.size(), source))));
    return new LexMapping(sources, section.find(LANGUAGE));
  }

  /** Plain CQL searches a dictionary's lemmas, unless {@code text} names something else. */
  static Node.Mapping withLemmaAsText(Node.Mapping backend) {
    return member(backend, KEY.name())
        .flatMap(lex -> member(lex, LexField.LEMMA.word()))
        .map(
            lemma ->
                lemma instanceof Node.Sequence list && list.items().size() == 1
                    ? list.items().get(0)
                    : lemma)
        .filter(lemma -> member(lemma, LexSource.TABLE.name()).isEmpty())
        .map(lemma -> member(lemma, LexSource.VALUE.name()).orElse(lemma))
        .map(
            lemma ->
                lemma instanceof Node.Scalar name ? backend.withDefault("text", name) : backend)
        .orElse(backend);
  }

  private static Optional<Node> member(Node node, String name) {
    return node instanceof Node.Mapping mapping
        ? mapping.find(name).map(Node.Entry::value)
        : Optional.empty();
  }

  /** For {@code init}: a draft for records with these fields, if they are a dictionary's. */
  public static Optional<Draft> draft(Collection<String> names) {
    return Optional.of(propose(names))
        .filter(LexMapping::isDictionary)
        .map(
            lex ->
                new Draft()
                    .set(KEY, lex)
                    .note(
                        "The fields look like a dictionary's. For further ones see docs/dictionaries.md."));
  }

  /** The field that a column's name suggests, for {@code init}. */
  public static Optional<LexField> guess(String name) {
    return Stream.of(LexField.values())
        .filter(
            field ->
                field != LexField.REF && field != LexField.ENTRY_ID && field != LexField.NUMBER)
        .filter(
            field ->
                name.matches(
                    "(?i)("
                        + field.word()
                        + "|"
                        + USUAL_NAMES.getOrDefault(field, field.word())
                        + ")s?(_(txt|t|s|ss))?"))
        .findFirst();
  }

  /** Proposes the fields with telling names, each under its type. */
  public static Map<String, Object> propose(Collection<String> names) {
    Map<LexField, String> found = new EnumMap<>(LexField.class);
    names.forEach(name -> guess(name).ifPresent(field -> found.putIfAbsent(field, name)));
    Map<String, Object> mapping = new LinkedHashMap<>();
    found.forEach((field, name) -> mapping.put(field.word(), name));
    return mapping;
  }

  /** Whether a proposal is that of a dictionary. Tokens have lemmas too, but no meanings. */
  public static boolean isDictionary(Map<String, Object> proposal) {
    return proposal.containsKey(LexField.LEMMA.word())
        && Stream.of(LexField.DEFINITION, LexField.TRANSLATION)
            .anyMatch(field -> proposal.containsKey(field.word()));
  }

  /** The record's own fields that it reads. */
  public List<String> ownFields() {
    return Stream.concat(
            sources.stream()
                .filter(source -> !source.section().has(LexSource.TABLE))
                .flatMap(source -> source.columns().stream()),
            language.stream().flatMap(template -> template.fields().stream()))
        .distinct()
        .toList();
  }

  /** The dictionary of a backend that has this setting. */
  public static Optional<Dictionary> dictionaryOf(BackendSettings settings) {
    return settings.section().find(KEY).map(mapping -> mapping.dictionary(settings.textRules()));
  }

  /** The dictionary whose values are stored by these rules. */
  public Dictionary dictionary(TextRules rules) {
    return new MappedDictionary(this, rules);
  }
}
