package org.fcsgateway.adapters.searchapi;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Secrets;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.paths.AnswerKind;
import org.fcsgateway.adapters.searchapi.paths.AnswerPath;
import org.fcsgateway.adapters.searchapi.paths.Item;
import org.fcsgateway.adapters.searchapi.paths.JsonItem;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Characters;

/** Where a record has its id, text and fields, and how they become a candidate. */
final class RecordMapping {
  static final String ID = "id";

  /** On a later page, so few records may all lack something by chance. */
  private static final int FEW = 3;

  private final List<AnswerPath> id;
  private final List<AnswerPath> text;
  private final Map<String, AnswerPath> fields = new LinkedHashMap<>();
  private final TextReading reading;
  private final Secrets secrets;

  /** The paths that have been seen to select something, and so are not misspelt. */
  private final Set<String> proven = ConcurrentHashMap.newKeySet();

  /** Notes each path that is wrong. */
  RecordMapping(Section section, TextReading reading, Secrets secrets) {
    AnswerKind kind = section.get(ApiKeys.ANSWER);
    id = paths(section, ApiKeys.ID, kind);
    text = paths(section, ApiKeys.TEXT, kind);
    section
        .find(ApiKeys.FIELDS)
        .orElse(Map.of())
        .forEach(
            (name, source) ->
                kind.path(source, section.place(ApiKeys.FIELDS))
                    .ifPresent(path -> fields.put(name, path)));
    this.reading = reading;
    this.secrets = secrets;
  }

  static List<AnswerPath> paths(Section section, Key<List<String>> key, AnswerKind kind) {
    return section.find(key).orElse(List.of()).stream()
        .flatMap(source -> kind.path(source, section.place(key)).stream())
        .toList();
  }

  /** The names of the fields that a record may have. */
  static Set<String> declared(Section section) {
    Set<String> names = new LinkedHashSet<>(section.find(ApiKeys.FIELDS).orElse(Map.of()).keySet());
    section.find(ApiKeys.ID).ifPresent(any -> names.add(ID));
    return names;
  }

  /** Notes a field that a setting names, but no record can have. */
  static void requireDeclared(String field, Section section, Place place) {
    Set<String> declared = declared(section);
    if (!declared.contains(field)) {
      place.reject(
          "names the field \""
              + field
              + "\", which needs a path under \"fields\". "
              + Problems.hint(field, declared, "The fields are"));
    }
  }

  /**
   * Throws if the path of the id or the text selects nothing in the whole page.
   *
   * @param known what the request itself tells about each record
   * @param base what relative links count from
   */
  List<Candidate> read(
      List<Item> records, boolean isFirstPage, Map<String, List<String>> known, URI base) {
    if (!records.isEmpty() && (isFirstPage || records.size() > FEW)) {
      require(ApiKeys.ID, id, records);
      require(ApiKeys.TEXT, text, records);
    }
    boolean hasKeyInBase = secrets.removedFrom(base.toString()).isEmpty();
    List<Candidate> candidates = new ArrayList<>(records.size());
    for (Item record : records) {
      Map<String, List<String>> values = new LinkedHashMap<>(known);
      id.stream()
          .map(path -> values(path, record))
          .filter(some -> !some.isEmpty())
          .findFirst()
          .ifPresent(some -> values.put(ID, some));
      fields.forEach(
          (name, path) -> {
            values.put(name, values(path, record));
            prove(path, record);
          });
      if (hasKeyInBase) {
        values.computeIfPresent(
            "link",
            (name, links) ->
                links.stream()
                    .filter(
                        link ->
                            Records.link(List.of(link), base)
                                .flatMap(secrets::removedFrom)
                                .isPresent())
                    .toList());
      }
      for (AnswerPath path : text) {
        prove(path, record);
      }
      candidates.add(reading.candidate(text, record, values, base));
    }
    return candidates;
  }

  private void prove(AnswerPath path, Item record) {
    if (!proven.contains(path.source()) && isThere(path, record)) {
      proven.add(path.source());
    }
  }

  private static void require(Key<?> key, List<AnswerPath> paths, List<Item> records) {
    if (!paths.isEmpty() && records.stream().allMatch(record -> lacks(paths, record))) {
      throw selectsNothing(
          key.name(), paths.size() == 1 ? paths.get(0) : paths, "its records", records.get(0));
    }
  }

  private static boolean lacks(List<AnswerPath> paths, Item record) {
    return paths.stream().noneMatch(path -> isThere(path, record));
  }

  private static boolean isThere(AnswerPath path, Item record) {
    return !path.select(record).isEmpty()
        || (record instanceof JsonItem && path.findsEmptyList(record));
  }

  static BackendFailure selectsNothing(String key, Object path, String where, Item shown) {
    return new BackendFailure(
        "\""
            + key
            + "\", "
            + path
            + ", selects nothing in "
            + where
            + ". There is: "
            + shown.shape());
  }

  private List<String> values(AnswerPath path, Item record) {
    List<String> values = new ArrayList<>(1);
    for (Item item : path.values(record)) {
      if (item.text().isEmpty() && !item.isChildless()) {
        throw new BackendFailure(
            "the path "
                + path
                + " selects an object, and not a value. In it there is: "
                + item.shape());
      }
      item.text()
          .map(String::strip)
          .filter(value -> !value.isEmpty())
          .flatMap(secrets::removedFrom)
          .ifPresent(values::add);
    }
    return values;
  }

  /** Those of some fields whose paths have not selected anything so far, each with its path. */
  Map<String, AnswerPath> unproven(Collection<String> names) {
    Map<String, AnswerPath> doubted = new LinkedHashMap<>(fields);
    doubted
        .entrySet()
        .removeIf(
            field -> proven.contains(field.getValue().source()) || !names.contains(field.getKey()));
    return doubted;
  }

  /** The same for the paths of the text. */
  List<AnswerPath> unprovenTexts() {
    return text.stream().filter(path -> !proven.contains(path.source())).toList();
  }

  /** How many of some records have nothing at the path of the text. */
  long withoutText(List<Item> records) {
    return text.isEmpty() ? 0 : records.stream().filter(record -> lacks(text, record)).count();
  }

  /** A line for each path, with what it takes from a record. */
  Stream<String> explain(Item record) {
    return Stream.of(
            id.stream().map(path -> took(ID, path, path.values(record))),
            text.stream().map(path -> took("text", path, path.values(record))),
            fields.entrySet().stream()
                .map(
                    field ->
                        took(field.getKey(), field.getValue(), field.getValue().values(record))))
        .flatMap(lines -> lines);
  }

  static String took(String key, Object path, List<Item> items) {
    String values =
        Characters.squeeze(
            items.stream()
                .map(item -> item.text().or(item::markup).orElse("null"))
                .collect(joining(" | ")));
    return key
        + ": "
        + path
        + " -> "
        + (items.isEmpty()
            ? "nothing"
            : values.length() <= 200 ? values : values.substring(0, 200) + "…");
  }
}
