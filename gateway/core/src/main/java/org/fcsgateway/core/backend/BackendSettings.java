package org.fcsgateway.core.backend;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.markup.MarkupRules;
import org.fcsgateway.core.query.Indexes;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.LinkTemplate;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.values.FieldType;
import org.fcsgateway.core.values.ValueReader;
import org.fcsgateway.core.values.ValueRules;
import org.fcsgateway.core.xml.Stylesheet;

/**
 * All that the configuration says about one backend.
 *
 * @param section the adapter's own settings and the common ones
 * @param stylesheet the centre's own, or else the built-in one
 * @param filters the filter of each resource that uses the backend, with the place that sets it
 * @param divisions its parts whose resources come from the data
 */
public record BackendSettings(
    String name,
    Section section,
    Match match,
    Stylesheet stylesheet,
    Map<Filter, Place> filters,
    List<Division> divisions) {

  public BackendSettings(
      String name,
      Section section,
      Match match,
      Stylesheet stylesheet,
      Map<Filter, Place> filters) {
    this(name, section, match, stylesheet, filters, List.of());
  }

  /** What AND, OR and NOT hold within, and what one record shows. */
  public enum Unit {
    SENTENCE,
    RECORD
  }

  /** Who decides what is a hit. */
  public enum Match {
    EXACT,
    BACKEND
  }

  public static final Key<String> TYPE = Key.required("type", Shapes.TEXT, "The kind of backend.");
  public static final Key<Unit> UNIT =
      Key.withDefault(
          "unit",
          Shapes.oneOf(Unit.class),
          "sentence",
          "What one hit is: a sentence, or a whole row or record.");
  public static final Key<Match> MATCH =
      Key.optional(
          "match",
          Shapes.oneOf(Match.class),
          "Whether the gateway checks each hit (exact) or trusts the backend. Default: by type.");
  public static final Key<Duration> TIMEOUT =
      Key.withDefault(
          "timeout",
          Shapes.DURATION,
          "10s",
          "How long one search may take. For oai-pmh it is 60s unless given.");
  public static final Key<Integer> CONCURRENT =
      Key.withDefault(
          "concurrent", Shapes.integer(1, 256), "8", "How many searches it is sent at a time.");
  public static final Key<Integer> QUEUE =
      Key.withDefault(
          "queue",
          Shapes.integer(1, 100_000),
          "100",
          "How many searches may wait, beyond those of concurrent.");
  public static final Key<Duration> RATE =
      Key.optional("rate", Shapes.RATE, "How often it may be called, such as 5/s.");
  public static final Key<Integer> SUSPEND_AFTER =
      Key.withDefault(
          "suspend-after",
          Shapes.integer(1, 100_000),
          "10",
          "After how many failures in a row it is left alone.");
  public static final Key<Duration> SUSPEND_FOR =
      Key.withDefault("suspend-for", Shapes.DURATION, "2s", "How long it is then left alone.");
  public static final Key<Boolean> AUDIT =
      Key.withDefault(
          "audit", Shapes.FLAG, "true", "Whether serve audits its exact hits in the background.");
  public static final Key<Long> MAX_ANSWER =
      Key.withDefault(
          "max-answer", Shapes.BYTES, "32MB", "How large one answer of the backend may be.");
  public static final Key<Integer> COUNT_LIMIT =
      Key.withDefault(
          "count-limit",
          Shapes.integer(1, Integer.MAX_VALUE),
          "10000",
          "Up to how many candidates the count is exact.");
  public static final Key<LinkTemplate> LINK =
      Key.optional("link", Shapes.LINK, "The address of a hit's record, with fields in braces.");
  public static final Key<LinkTemplate> PID =
      Key.optional("pid", Shapes.LINK, "The PID of a hit's record, with fields in braces.");
  public static final Key<Map<String, String>> INDEXES =
      Key.optional(
          "indexes",
          Shapes.mapOf(Shapes.TEXT),
          "CQL indexes, each with the field that it searches.");
  public static final Key<List<View>> VIEWS =
      Key.optional("views", View.SHAPE, "Further data views, such as cmdi, kml and native.");
  public static final Key<Path> XSLT =
      Key.optional("xslt", Shapes.FILE, "The centre's own stylesheet.");
  public static final Key<Path> ROUTE =
      Key.optional("route", Shapes.FILE, "The centre's own Camel route.");

  public static final Key<Format> FORMAT =
      Key.optional("format", Shapes.oneOf(Format.class), "The markup that the text is stored in.");
  public static final Key<List<String>> SKIP =
      Key.optional(
          "skip",
          Shapes.listOf(Shapes.TEXT),
          "The elements, or members of JSON, that are left out.");
  public static final Key<List<String>> INLINE =
      Key.optional(
          "inline",
          Shapes.listOf(Shapes.TEXT),
          "Elements that part no word, whatever the gateway takes them for.");
  public static final Key<List<String>> BLOCK =
      Key.optional(
          "block",
          Shapes.listOf(Shapes.TEXT),
          "Elements that end a sentence, whatever the gateway takes them for.");
  public static final Key<MarkupRules.Side> READING =
      Key.optional(
          "reading",
          Shapes.oneOf(MarkupRules.Side.class),
          "Which side of an editor's alternatives is the text. Without it both are, but files are read as edited.");
  public static final Key<Layers> LAYERS =
      Key.optional(
          "layers",
          Shapes.FLAG
              .then(
                  (on, place) ->
                      on
                          ? place.<Layers>reject(
                              "is false, or names the layers. Without the line they are found by themselves.")
                          : Optional.of(Layers.NONE))
              .orMapping(Layers.SHAPE),
          "With format xml: FCS layers, each with its attribute of the tokens, or false for none.");
  public static final Key<Map<String, FieldType>> TYPES =
      Key.optional(
          "types",
          Shapes.mapOf(Shapes.oneOf(FieldType.class)),
          "Fields of indexes, each with its type: date, number, text, unix-time or unix-millis.");
  public static final Key<List<String>> MISSING =
      Key.optional(
          "missing",
          Shapes.listOf(Shapes.TEXT),
          "The values that stand for no value, such as unknown.");
  public static final Key<List<TextRules.Fold>> FOLD =
      Key.optional(
          "fold",
          Shapes.listOf(Shapes.oneOf(TextRules.Fold.class)),
          "The differences that a search leaves out of account.");
  public static final Key<Integer> CONTEXT =
      Key.optional(
          "context",
          Shapes.integer(0, 1_000_000),
          "How many words are shown on either side of a hit.");
  public static final Key<Integer> MAX_MATCH =
      Key.withDefault(
          "max-match",
          Shapes.integer(1, 1_000_000),
          "20",
          "With context, how many words of a mark are shown.");
  public static final Key<Snapshots> SNAPSHOT =
      Key.optional(
          "snapshot",
          Snapshots.SHAPE,
          "Whether searches use a copy of the gateway's own, or its folder and renewal.");

  public static final Key<List<String>> WITHIN =
      Key.optional(
          "within",
          Shapes.listOf(Shapes.oneOf(List.of("u", "t", "p", "text", "session"))),
          "The scopes of FCS-QL that each of its sentences stands for too, such as u.");
  public static final Key<LinkTemplate> SEGMENT_LINK =
      Key.optional(
          "segment-link",
          Shapes.LINK,
          "The address of each token in the Advanced view, with its layers or fields in braces.");

  /** In a link, the time at which the hit's first marked token starts, or else the record. */
  public static final String MATCH_START = "match.start";

  public static final String MATCH_END = "match.end";

  /** The settings that every kind of backend has. */
  public static final List<Key<?>> KEYS =
      List.of(
          TYPE,
          UNIT,
          MATCH,
          TIMEOUT,
          CONCURRENT,
          QUEUE,
          RATE,
          SUSPEND_AFTER,
          SUSPEND_FOR,
          AUDIT,
          MAX_ANSWER,
          COUNT_LIMIT,
          LINK,
          PID,
          INDEXES,
          VIEWS,
          XSLT,
          ROUTE,
          SNAPSHOT,
          FORMAT,
          SKIP,
          INLINE,
          BLOCK,
          READING,
          LAYERS,
          FOLD,
          CONTEXT,
          MAX_MATCH,
          TYPES,
          MISSING,
          WITHIN,
          SEGMENT_LINK);

  /** For an adapter that has one way of matching only. Notes the other one as a problem. */
  public boolean requires(Match only, String reason) {
    if (match != only) {
      section
          .place(MATCH)
          .reject(
              "cannot be \""
                  + match.name().toLowerCase(Locale.ROOT)
                  + "\" here: "
                  + reason
                  + ". Remove the line.");
    }
    return match == only;
  }

  /** Whether the configuration asks for a snapshot. */
  public boolean hasSnapshot() {
    return section.find(SNAPSHOT).filter(Snapshots::isOn).isPresent();
  }

  public TextRules textRules() {
    return TextRules.of(section);
  }

  /** Takes the types that the backend itself knows. */
  public ValueRules valueRules(Map<String, FieldType> known) {
    Map<String, FieldType> types = new HashMap<>(known);
    section
        .find(TYPES)
        .ifPresent(
            given ->
                given.forEach(
                    (name, type) ->
                        types.put(
                            indexes().fields().containsValue(name)
                                ? name
                                : indexes().find(name).orElse(name),
                            type)));
    return new ValueRules(
        types,
        indexes().fields().entrySet().stream()
            .filter(
                index -> index.getKey().matches("(?i)(.*\\.)?(date|year|created|issued|modified)"))
            .map(Map.Entry::getValue)
            .collect(Collectors.toSet()),
        section.find(MISSING).orElse(List.of()).stream()
            .map(ValueReader::cleaned)
            .collect(Collectors.toSet()),
        textRules().folding());
  }

  public Indexes indexes() {
    return new Indexes(section.find(INDEXES).orElse(Map.of()));
  }

  /** Each field that the common settings and the filters name, with the first place that does. */
  public Map<String, Place> fields() {
    Map<String, Place> fields = new LinkedHashMap<>();
    for (Key<LinkTemplate> key : List.of(LINK, PID)) {
      section
          .find(key)
          .ifPresent(
              link ->
                  link.fields().forEach(field -> fields.putIfAbsent(field, section.place(key))));
    }
    Layers own = section.find(LAYERS).orElse(Layers.NONE);
    section.find(SEGMENT_LINK).stream()
        .flatMap(link -> link.fields().stream())
        .filter(field -> own.called(field).isEmpty())
        .forEach(field -> fields.putIfAbsent(field, section.place(SEGMENT_LINK)));
    for (String time : List.of(MATCH_START, MATCH_END)) {
      String field = time.substring(time.indexOf('.') + 1);
      Place place = fields.remove(time);
      if (place != null && own.called(field).isEmpty()) {
        fields.putIfAbsent(field, place);
      }
    }
    // An index may stand for a layer, which is an attribute of the tokens.
    List<String> layers =
        section
            .find(FORMAT)
            .filter(Format.XML::equals)
            .flatMap(any -> section.find(LAYERS))
            .map(Layers::fields)
            .orElse(List.of());
    indexes().fields().values().stream()
        .filter(field -> !layers.contains(field))
        .forEach(field -> fields.putIfAbsent(field, section.place(INDEXES)));
    section
        .find(VIEWS)
        .orElse(List.of())
        .forEach(
            view ->
                view.fields().forEach(field -> fields.putIfAbsent(field, section.place(VIEWS))));
    section
        .find(LexMapping.KEY)
        .ifPresent(
            lex ->
                lex.ownFields()
                    .forEach(field -> fields.putIfAbsent(field, section.place(LexMapping.KEY))));
    filteredFields().forEach(fields::putIfAbsent);
    divisions.forEach(
        division ->
            division.fields().forEach(field -> fields.putIfAbsent(field, division.place())));
    return fields;
  }

  /** Each field whose values some resource's filter compares, with the first place that says so. */
  public Map<String, Place> filteredFields() {
    Map<String, Place> fields = new LinkedHashMap<>();
    filters.forEach(
        (filter, place) ->
            filter.values().keySet().forEach(field -> fields.putIfAbsent(field, place)));
    divisions.forEach(
        division ->
            division.dividers().forEach(field -> fields.putIfAbsent(field, division.place())));
    return fields;
  }
}
