package org.fcsgateway.adapters.documents.passages;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The fields of a passage, and the ids by which a table may know it. */
public final class Metadata {
  public static final String FILE = "file";
  public static final String FOLDER = "folder";
  public static final String ID = "id";
  public static final String TITLE = "title";
  public static final String AUTHOR = "author";
  public static final String DATE = "date";
  public static final String LANGUAGE = "language";
  public static final String SPEAKER = "speaker";
  public static final String START = "start";
  public static final String END = "end";

  /** What corpora call those fields, the best name first, in lower case and without separators. */
  private static final Map<String, List<String>> USUAL_NAMES =
      Map.of(
          ID, List.of("id", "xmlid", "docid", "documentid", "textid"),
          TITLE, List.of("title", "dctitle", "titles", "titel", "titre", "headline"),
          AUTHOR,
              List.of("author", "dccreator", "creator", "authorname", "authors", "autor", "auteur"),
          DATE,
              List.of(
                  "date",
                  "dcdate",
                  "datum",
                  "year",
                  "jahr",
                  "pubdate",
                  "publicationyear",
                  "referenceyear",
                  "published"),
          LANGUAGE, List.of("language", "dclanguage", "lang", "xmllang"),
          SPEAKER, List.of("speakername", "speaker", "who", "participant", "speakerid"));

  private static final Pattern SEPARATORS = Pattern.compile("[-_.: ]");
  private static final Cache<String, String> BARE =
      Caffeine.newBuilder().maximumSize(10_000).executor(Runnable::run).build();

  /**
   * An id by which a table may know a passage.
   *
   * @param column the bare name that a column must have to be meant, or empty for any
   */
  public record Key(String id, String column) {
    public boolean isNumber() {
      return Metadata.isNumber(id);
    }
  }

  private final Map<String, List<String>> fields = new LinkedHashMap<>();
  private final List<Key> keys = new ArrayList<>();
  private Object document = new Object();

  /** A copy, for a part of the same document. */
  public Metadata within() {
    Metadata copy = new Metadata();
    copy.fields.putAll(fields);
    copy.keys.addAll(keys);
    copy.document = document;
    return copy;
  }

  /** A copy, for a new document. */
  public Metadata nextDocument() {
    Metadata copy = within();
    copy.document = new Object();
    return copy;
  }

  /** The same object for all passages of one document. */
  public Object document() {
    return document;
  }

  /** Sets a field, unless the value is blank. */
  public Metadata set(String name, String value) {
    return set(name, List.of(value));
  }

  public Metadata set(String name, List<String> values) {
    List<String> own = new ArrayList<>(values.size());
    for (String value : values) {
      String stripped = value.strip();
      if (!stripped.isEmpty() && !own.contains(stripped)) {
        own.add(stripped);
      }
    }
    if (!own.isEmpty()) {
      fields.put(name, own);
    }
    return this;
  }

  /** Sets fields by their own names, and the standard ones that those stand for. */
  public Metadata setAll(Map<String, List<String>> given) {
    Map<String, List<String>> byBareName = new HashMap<>();
    given.forEach(
        (name, values) -> {
          set(name, values);
          if (values.stream().anyMatch(value -> !value.isBlank())) {
            byBareName.putIfAbsent(bare(name), values);
          }
        });
    USUAL_NAMES.forEach(
        (field, names) -> {
          for (String name : names) {
            List<String> values = byBareName.get(name);
            if (values != null) {
              set(field, values);
              if (field.equals(ID)) {
                values.forEach(this::key);
              }
              break;
            }
          }
        });
    return this;
  }

  /** In lower case and without separators. Of {@code meta.author}, the last part counts. */
  public static String bare(String name) {
    return BARE.get(
        name,
        own ->
            SEPARATORS
                .matcher(own.toLowerCase(Locale.ROOT).replaceFirst("^meta(data)?\\.", ""))
                .replaceAll(""));
  }

  /** The standard field that a name stands for, or else that name. */
  public static String standard(String name) {
    return USUAL_NAMES.entrySet().stream()
        .filter(field -> field.getValue().contains(bare(name)))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(name);
  }

  /** Adds an id by which a table may know the passage. A later one is narrower. */
  public Metadata key(String id) {
    if (!id.isBlank()) {
      keys.add(0, new Key(id.strip(), ""));
    }
    return this;
  }

  /**
   * Takes a field as the id of a part of the document. Each file may number its sentences from 1,
   * so a number only counts in a column of the field's name.
   */
  public Metadata partKey(String field) {
    for (String id : get(field)) {
      Key anywhere = new Key(id, "");
      keys.add(0, anywhere.isNumber() ? new Key(id, bare(field)) : anywhere);
    }
    return this;
  }

  /** As {@link #setAll}, for a part of the document. A number for its id is then no key. */
  public Metadata setAllOfPart(Map<String, List<String>> given) {
    int known = keys.size();
    setAll(given);
    keys.subList(0, keys.size() - known).removeIf(Key::isNumber);
    return this;
  }

  /** The narrowest first. */
  public List<Key> keys() {
    return keys;
  }

  public List<String> get(String name) {
    return fields.getOrDefault(name, List.of());
  }

  public Map<String, List<String>> fields() {
    return fields;
  }

  /** Whether an id is nothing but ASCII digits. */
  public static boolean isNumber(String id) {
    for (int at = 0; at < id.length(); at++) {
      if (id.charAt(at) < '0' || id.charAt(at) > '9') {
        return false;
      }
    }
    return !id.isEmpty();
  }

  /** A time as an address has it. */
  public static String seconds(long milliseconds) {
    return BigDecimal.valueOf(milliseconds, 3).stripTrailingZeros().toPlainString();
  }
}
