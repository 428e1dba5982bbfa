package org.fcsgateway.core.lex;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.xml.Elements;

/**
 * An entry of a dictionary. It lives in its candidate's fields, so that snapshots and stylesheets
 * have it as they have any other.
 */
public record LexEntry(Function<String, List<String>> fields) {
  private static final String LANGUAGE = "lex:lang";
  private static final String ATTRIBUTES = "@";
  private static final String XML = "http://www.w3.org/XML/1998/namespace";

  /** Gathers the fields of one entry. */
  public static final class Builder {
    private final Map<LexField, Set<LexValue>> values = new EnumMap<>(LexField.class);
    private Optional<String> language = Optional.empty();

    public void language(String code) {
      language = LexValue.languageTag(code.strip());
    }

    /**
     * A value that is empty, or that the field has already, is left out. A list of tags is several.
     */
    public void add(LexField field, String text, Map<String, String> attributes) {
      for (String one :
          UniversalVocabulary.tagsIn(
              text,
              tag ->
                  !attributes.containsKey(LexValue.URI)
                      && UniversalVocabulary.uri(field, tag).isPresent())) {
        LexValue.of(field, one, attributes)
            .ifPresent(
                value -> values.computeIfAbsent(field, absent -> new LinkedHashSet<>()).add(value));
      }
    }

    public Map<String, List<String>> fields() {
      Map<String, List<String>> fields = new LinkedHashMap<>();
      language.ifPresent(tag -> fields.put(LANGUAGE, List.of(tag)));
      values.forEach(
          (field, own) -> {
            fields.put(field.key(), own.stream().map(LexValue::text).toList());
            if (own.stream().anyMatch(value -> !value.attributes().isEmpty())) {
              fields.put(
                  field.key() + ATTRIBUTES, own.stream().map(LexValue::packedAttributes).toList());
            }
          });
      return fields;
    }
  }

  /** Reads the {@code Entry} of a Lex view. Fields of an unknown type are left out. */
  public static Builder read(XdmNode entry) {
    return read(entry, XdmNode::getStringValue);
  }

  /** The same, given how the text of a {@code Value} is read. */
  public static Builder read(XdmNode entry, Function<XdmNode, String> text) {
    Builder builder = new Builder();
    attribute(entry, LexValue.LANGUAGE).ifPresent(builder::language);
    for (XdmNode field : Elements.at(entry, "Field")) {
      attribute(field, "type")
          .flatMap(LexField::named)
          .ifPresent(
              type -> {
                for (XdmNode value : Elements.at(field, "Value")) {
                  Map<String, String> attributes = new HashMap<>();
                  LexValue.ATTRIBUTES.forEach(
                      name ->
                          attribute(value, name).ifPresent(given -> attributes.put(name, given)));
                  builder.add(type, text.apply(value), attributes);
                }
              });
    }
    return builder;
  }

  private static Optional<String> attribute(XdmNode element, String name) {
    return Optional.ofNullable(element.attribute(name))
        .or(() -> Optional.ofNullable(element.getAttributeValue(new QName(XML, name))));
  }

  /** A record without a lemma is no entry. */
  public boolean exists() {
    return !texts(LexField.LEMMA).isEmpty();
  }

  /** Empty if it has that of its resource. */
  public Optional<String> language() {
    return fields.apply(LANGUAGE).stream().findFirst();
  }

  public List<String> texts(LexField field) {
    return fields.apply(field.key());
  }

  public List<LexValue> values(LexField field) {
    List<String> texts = texts(field);
    List<String> attributes = texts.isEmpty() ? texts : fields.apply(field.key() + ATTRIBUTES);
    List<LexValue> values = new ArrayList<>(texts.size());
    for (int i = 0; i < texts.size(); i++) {
      values.add(
          attributes.isEmpty()
              ? new LexValue(texts.get(i), Map.of())
              : LexValue.unpack(texts.get(i), attributes.get(i)));
    }
    return values;
  }
}
