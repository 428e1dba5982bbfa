package org.fcsgateway.core.backend;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.lex.LexValue;
import org.fcsgateway.core.lex.UniversalVocabulary;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.LinkTemplate;
import org.fcsgateway.core.tokens.TagSet;

/**
 * Where some values of one Lex field come from.
 *
 * @param name tells it from all other sources of its dictionary
 * @param section its settings, of which {@link #TABLE} and those that go with it are for SQL
 * @param attributes for each attribute of the values, a text with fields in braces
 */
public record LexSource(
    LexField field, String name, Section section, Map<String, LinkTemplate> attributes) {
  /** What the name of a candidate's field starts with that holds a column of another table. */
  static final String ROWS = "lex-rows:";

  public static final Key<String> VALUE =
      Key.required("value", Shapes.TEXT, "The column, field or path with the values.");
  public static final Key<String> TABLE =
      Key.optional(
          "table", Shapes.TEXT, "In SQL: another table or view, with one row for each value.");
  public static final Key<String> ENTRY =
      Key.optional(
          "entry", Shapes.TEXT, "With table: its column with the id of the value's entry.");
  public static final Key<String> WHERE =
      Key.optional("where", Shapes.TEXT, "An SQL condition for those of its rows that count.");
  public static final Key<String> ORDER =
      Key.optional(
          "order",
          Shapes.TEXT,
          "With table: its column that orders an entry's values, if not its primary key.");
  private static final Key<TagSet> TAGS =
      Key.optional("tags", TagSet.SHAPE, "For pos: its tag set, as for a layer.");

  private static final Map<Key<LinkTemplate>, String> ATTRIBUTES = new LinkedHashMap<>();

  static {
    attribute("lang", LexValue.LANGUAGE, "The values' language");
    attribute("lang-uri", "langUri", "The URI of a language that has no code");
    attribute("id", LexValue.ID, "The name by which other values of the entry refer to a value");
    attribute(
        "refers-to", LexValue.ID_REFS, "The id of the value that it belongs to, such as its sense");
    attribute("preferred", "preferred", "Whether it is shown first");
    attribute("ref", "ref", "An address with more about it");
    attribute("vocabulary", LexValue.VOCABULARY, "The URI of the values' vocabulary");
    attribute("uri", LexValue.URI, "The URI that a value stands for");
    attribute("type", "type", "The kind of value");
    attribute("source", "source", "A citation's source");
    attribute("source-ref", "sourceRef", "The address of that source");
    attribute("date", "date", "A citation's date");
  }

  private static final List<Key<?>> KEYS =
      Stream.<Key<?>>concat(
              Stream.of(VALUE, TABLE, ENTRY, WHERE, ORDER, TAGS), ATTRIBUTES.keySet().stream())
          .toList();

  /** A bare name stands for {@code value}. */
  static final Shape<Section> SHAPE =
      new Shape<Section>(
              Shapes.TEXT.schema(),
              (node, place) ->
                  Shapes.section(KEYS)
                      .read(
                          new Node.Mapping(
                              node.line(),
                              List.of(new Node.Entry(node.line(), VALUE.name(), node))),
                          place))
          .orMapping(Shapes.section(KEYS))
          .then(
              (section, place) ->
                  section.has(TABLE) == section.has(ENTRY)
                          && (section.has(TABLE) || !(section.has(WHERE) || section.has(ORDER)))
                      ? Optional.of(section)
                      : place.reject(
                          "needs both \"table\" and \"entry\" to read another table, as in {table: sense, entry: entry_id, value: gloss}."));

  private static void attribute(String key, String name, String description) {
    ATTRIBUTES.put(
        Key.optional(key, Shapes.LINK, description + ": a text, which may have fields in braces."),
        name);
  }

  static LexSource of(LexField field, int number, Section section) {
    Map<String, LinkTemplate> attributes = new TreeMap<>();
    ATTRIBUTES.forEach(
        (key, name) -> section.find(key).ifPresent(template -> attributes.put(name, template)));
    return new LexSource(field, field.word() + number, section, attributes);
  }

  /** The columns that it reads, the values' first. */
  public List<String> columns() {
    return Stream.concat(
            Stream.of(section.get(VALUE)),
            attributes.values().stream().flatMap(template -> template.fields().stream()))
        .distinct()
        .toList();
  }

  /**
   * The candidate's field that holds a column. Those of another table have one value for each row,
   * if only an empty one.
   */
  public String fieldOf(String column) {
    return section.has(TABLE) ? ROWS + name + "." + column : column;
  }

  /**
   * The fields of the attributes go with the values in order, unless they have only one.
   *
   * @param senses the source whose values are the senses that these belong to, row by row
   */
  void addTo(
      LexEntry.Builder entry,
      Fields fields,
      UnaryOperator<String> shown,
      Optional<LexSource> senses) {
    List<String> texts = fields.values(fieldOf(section.get(VALUE)));
    for (int i = 0; i < texts.size(); i++) {
      Map<String, String> given = attributesAt(i, fields);
      if (senses.isPresent()
          && !attributes.containsKey(LexValue.ID)
          && !attributes.containsKey(LexValue.ID_REFS)) {
        given.putAll(linkTo(senses.get(), i, fields));
      }
      Optional<TagSet> tags = section.find(TAGS);
      for (String text :
          UniversalVocabulary.tagsIn(
              texts.get(i),
              tag -> tags.filter(known -> known.universal().containsKey(tag)).isPresent())) {
        tags.flatMap(known -> UniversalVocabulary.uri(field, known.toUniversal(text)))
            .ifPresent(uri -> given.put(LexValue.URI, uri));
        entry.add(field, shown.apply(text), given);
      }
    }
  }

  /** The candidate's field that tells for each value which row of the other table it is from. */
  public String rowField() {
    return ROWS + name;
  }

  /** The first meaning of a row has the id, and the row's other values refer to that. */
  private Map<String, String> linkTo(LexSource head, int place, Fields fields) {
    List<String> rows = fields.values(rowField());
    int first = place < rows.size() ? fields.values(head.rowField()).indexOf(rows.get(place)) : -1;
    return first < 0
        ? Map.of()
        : Map.of(
            head.name.equals(name) && first == place ? LexValue.ID : LexValue.ID_REFS,
            head.attributesAt(first, fields).getOrDefault(LexValue.ID, head.name + "-" + first));
  }

  private Map<String, String> attributesAt(int place, Fields fields) {
    int size = fields.values(fieldOf(section.get(VALUE))).size();
    Map<String, String> given = new HashMap<>();
    attributes.forEach(
        (attribute, template) ->
            fill(template, column -> at(fields.values(fieldOf(column)), place, size))
                .ifPresent(value -> given.put(attribute, value)));
    return given;
  }

  /** Whether both read the same rows of another table, in the same order. */
  boolean sharesRowsWith(LexSource other) {
    return section.has(TABLE)
        && Stream.of(TABLE, ENTRY, WHERE, ORDER)
            .allMatch(key -> section.find(key).equals(other.section.find(key)));
  }

  private static List<String> at(List<String> values, int place, int size) {
    return values.size() == size
        ? List.of(values.get(place))
        : values.size() == 1 ? values : List.of();
  }

  /** A field that stands alone is taken as it is, and not as a part of an address. */
  static Optional<String> fill(LinkTemplate template, Function<String, List<String>> values) {
    String text = template.template();
    return text.lastIndexOf('{') == 0 && text.indexOf('}') == text.length() - 1
        ? values.apply(text.substring(1, text.length() - 1)).stream().findFirst()
        : template.fill(values);
  }

  @Override
  public String toString() {
    return name;
  }
}
