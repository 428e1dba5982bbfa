package org.fcsgateway.adapters.sru;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.records.RecordPath;
import org.fcsgateway.adapters.sru.meresco.Meresco;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.LinkTemplate;

/** {@code type: sru}: a service that speaks SRU 1.1, 1.2 or 2.0. */
public final class SruAdapter implements Adapter {
  static final List<String> VERSIONS = List.of("1.1", "1.2", "2.0");
  static final Key<String> VERSION =
      Key.optional(
          "version",
          Shapes.oneOf(VERSIONS),
          "The version of SRU; without it, the first that the service takes.");
  static final Key<RecordPath> TEXT =
      Key.optional("text", RecordPath.SHAPE, "An XPath to the text in a record.");
  static final Key<Map<String, RecordPath>> FIELDS =
      Key.optional(
          "fields",
          Shapes.mapOf(RecordPath.SHAPE),
          "Further fields, each with its XPath in a record.");
  static final Key<String> DIALECT =
      Key.withDefault(
          "dialect",
          Shapes.oneOf(List.of("standard", "meresco")),
          "standard",
          "The family that the service belongs to.");
  static final Key<String> DEFAULT_INDEX =
      Key.optional("default-index", Shapes.TEXT, "The service's index for a term that has none.");
  static final Key<List<String>> STOP_WORDS =
      Key.optional(
          "stop-words",
          Shapes.listOf(Shapes.TEXT),
          "For match: exact, the words that the service does not index.");
  static final Key<String> ALL_RECORDS =
      Key.optional(
          "all-records",
          Shapes.TEXT,
          "For match: exact, a query that finds each record, such as cql.allRecords = 1.");

  static final Key<Boolean> WIDEN =
      Key.withDefault(
          "widen",
          Shapes.FLAG,
          "true",
          "For match: exact, whether masks find words that the index has joined to their neighbours.");

  @Override
  public String type() {
    return "sru";
  }

  @Override
  public List<Key<?>> keys() {
    List<Key<?>> own =
        List.of(
            SruService.URL,
            VERSION,
            SruService.BINDING,
            SruService.SCHEMA,
            TEXT,
            FIELDS,
            DIALECT,
            DEFAULT_INDEX,
            SruService.PAGE_SIZE,
            STOP_WORDS,
            ALL_RECORDS,
            WIDEN);
    return Stream.of(own, Meresco.KEYS, Http.KEYS).flatMap(List::stream).toList();
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.BACKEND;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    Section section = settings.section();
    boolean meresco = section.get(DIALECT).equals("meresco");
    Meresco.KEYS.stream()
        .filter(key -> section.has(key) && !meresco)
        .forEach(key -> section.place(key).reject("only applies with \"dialect: meresco\"."));
    section.find(Meresco.EXTRA_SCHEMAS).orElse(List.of()).stream()
        .filter(schema -> !schema.matches("(?!(hits|adv)$)[A-Za-z]([-.]?\\w)*"))
        .forEach(
            schema ->
                section
                    .place(Meresco.EXTRA_SCHEMAS)
                    .reject(
                        "has \""
                            + schema
                            + "\", which cannot name a data view. Give it a name under \"views\", with \"from: "
                            + Meresco.EXTRA
                            + schema
                            + "\"."));
    if (meresco && section.get(SruService.BINDING).equals("soap")) {
      section
          .place(SruService.BINDING)
          .reject(
              "cannot be soap with \"dialect: meresco\", whose extensions have no form in SOAP. Remove one of the two.");
    }
    Map<String, Place> indexes = indexes(settings);
    settings.filteredFields().forEach(indexes::putIfAbsent);
    indexes.forEach(
        (index, place) -> {
          if (!CqlWriter.isIndex(index)) {
            place.reject(
                "has \""
                    + index
                    + "\", which cannot name an index in CQL. Use a name such as dc.title.");
          }
        });
    if (!section.has(BackendSettings.XSLT)) {
      checkFields(section, meresco);
    }
    // Only SRU 1.2 has recordIdentifier.
    List<String> versions =
        section
            .find(VERSION)
            .map(List::of)
            .orElse(
                meresco || settings.fields().containsKey(SruRecordReader.IDENTIFIER)
                    ? List.of("1.2", "1.1", "2.0")
                    : VERSIONS);
    SruService service =
        new SruService(section, new Http(section, section.get(SruService.URL)), versions);
    return Optional.of(
        new SruBackend(
            settings,
            service,
            meresco ? new Meresco(settings, service) : new StandardDialect(service)));
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Http.probe(lead, (http, address) -> Explain.propose(http, address, lead));
  }

  /** The service's indexes that queries can reach, each with the place that names it. */
  static Map<String, Place> indexes(BackendSettings settings) {
    Section section = settings.section();
    Map<String, Place> indexes = new LinkedHashMap<>();
    section
        .find(DEFAULT_INDEX)
        .ifPresent(index -> indexes.put(index, section.place(DEFAULT_INDEX)));
    settings
        .indexes()
        .fields()
        .values()
        .forEach(index -> indexes.putIfAbsent(index, section.place(BackendSettings.INDEXES)));
    return indexes;
  }

  private static void checkFields(Section section, boolean meresco) {
    Set<String> known = new LinkedHashSet<>(section.find(FIELDS).orElse(Map.of()).keySet());
    known.addAll(SruRecordReader.STANDARD);
    known.add(SruRecordReader.IDENTIFIER);
    Map<String, Key<?>> used = new LinkedHashMap<>();
    for (Key<LinkTemplate> key : List.of(BackendSettings.LINK, BackendSettings.PID)) {
      section.find(key).ifPresent(link -> link.fields().forEach(field -> used.put(field, key)));
    }
    section
        .find(BackendSettings.VIEWS)
        .orElse(List.of())
        .forEach(view -> view.fields().forEach(field -> used.put(field, BackendSettings.VIEWS)));
    used.forEach(
        (field, key) -> {
          if (!known.contains(field)
              && !known.contains(SruFields.plain(field))
              && !(meresco && field.startsWith(Meresco.EXTRA))) {
            section
                .place(key)
                .reject(
                    "names the field \""
                        + field
                        + "\", which needs an XPath under \"fields\". "
                        + Problems.hint(field, known, "The fields are"));
          }
        });
  }
}
