package org.fcsgateway.tests.lex;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fcsgateway.tests.sql.TestDatabase;

/** An entry as the tests know it, apart from any backend. */
public record Entry(String id, String language, List<Value> values) {
  /** The language, and the sense that it belongs to, may be empty. */
  public record Value(String field, String text, String language, String sense) {}

  Entry(String id, String language) {
    this(id, language, new ArrayList<>());
  }

  void add(String field, String text, String language, String sense) {
    if (!text.isBlank()) {
      values.add(new Value(field, text.strip().replaceAll("\\s+", " "), language, sense));
    }
  }

  public List<String> texts(String field) {
    return values.stream().filter(value -> value.field().equals(field)).map(Value::text).toList();
  }

  /**
   * Stores entries as a table, and all values but the lemma in another. Gives the backend's
   * settings.
   */
  public static String store(TestDatabase database, List<Entry> entries) {
    database.run(
        "CREATE TABLE entry (id INTEGER PRIMARY KEY, name VARCHAR(200), headword VARCHAR(200))",
        "CREATE TABLE item (id INTEGER PRIMARY KEY, entry INTEGER, kind VARCHAR(20), body VARCHAR(1000), lang VARCHAR(9), sense VARCHAR(20))");
    List<List<Object>> heads = new ArrayList<>();
    List<List<Object>> items = new ArrayList<>();
    Set<String> fields = new TreeSet<>();
    for (Entry entry : entries) {
      heads.add(List.of(heads.size(), entry.id, entry.texts("lemma").get(0)));
      entry.values.stream()
          .filter(value -> !value.field().matches("lemma|entryId"))
          .forEach(
              value -> {
                fields.add(value.field());
                items.add(
                    List.of(
                        items.size(),
                        heads.size() - 1,
                        value.field(),
                        value.text(),
                        value.language(),
                        value.sense()));
              });
    }
    database
        .insert("entry", heads)
        .insert("item", items)
        .run("CREATE INDEX item_entry ON item (entry, kind)");
    return fields.stream()
        .map(
            field ->
                ", %1$s: {table: item, entry: entry, value: body, where: \"kind = '%1$s'\", lang: '{lang}', %2$s: '{sense}'}"
                    .formatted(field, field.equals("senseRef") ? "id" : "refers-to"))
        .collect(
            Collectors.joining(
                "",
                "table: entry, timeout: 80s, audit: false, count-limit: 1000000, lex: {lang: "
                    + entries.get(0).language
                    + ", lemma: headword, entryId: name",
                "}"));
  }
}
