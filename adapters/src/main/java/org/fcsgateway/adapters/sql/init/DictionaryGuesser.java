package org.fcsgateway.adapters.sql.init;

import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.database.SqlKeys;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.LexSource;
import org.fcsgateway.core.lex.LexField;

/**
 * Recognises a dictionary by the names of its columns: lemmas, with definitions or translations
 * beside them or in other tables.
 */
record DictionaryGuesser(Catalog catalog, List<TableSample> tables) {
  /** Proposes the first table of entries, if there is one. */
  Optional<Draft> propose(Draft draft, Optional<String> choice) throws SQLException {
    for (TableSample table : tables) {
      Relation relation = table.relation();
      Map<String, Object> lex = LexMapping.propose(relation.names(any -> true));
      Optional<Column> primary = catalog.primaryKey(relation);
      Optional<Column> id = primary.or(() -> relation.column("id"));
      if (!lex.containsKey(LexField.LEMMA.word())
          || !choice.map(table.name()::equalsIgnoreCase).orElse(true)) {
        continue;
      }
      for (TableSample other : id.isPresent() ? tables : List.<TableSample>of()) {
        if (!other.equals(table)) {
          addValues(table, other, lex);
        }
      }
      if (LexMapping.isDictionary(lex)
          && (id.isPresent() || catalog.rowNumber(relation).isPresent())) {
        draft.titled(table.name()).set(SqlKeys.TABLE, table.name());
        id.filter(any -> primary.isEmpty())
            .ifPresent(column -> draft.set(SqlKeys.ID, column.name()));
        return Optional.of(
            draft
                .set(LexMapping.KEY, lex)
                .note(
                    "The table "
                        + table.name()
                        + " looks like a dictionary. For further fields see docs/dictionaries.md.")
                .saw("Its columns", relation.names(any -> true))
                .saw(
                    "Other tables, each for --choose",
                    tables.stream()
                        .map(TableSample::name)
                        .filter(name -> !name.equals(table.name()))
                        .toList()));
      }
    }
    return Optional.empty();
  }

  /**
   * Its rows must refer to the entries by a column such as {@code entry_id}. Where no column's name
   * tells the field, the table's may.
   */
  private static void addValues(TableSample entries, TableSample other, Map<String, Object> lex) {
    String singular =
        Pattern.quote(entries.name().replaceFirst("(?i)ies$", "y").replaceFirst("(?i)s$", ""));
    List<String> columns = other.relation().names(any -> true);
    columns.stream()
        .filter(name -> name.matches("(?i)(entry|" + singular + ")s?(_?id)?"))
        .findFirst()
        .ifPresent(
            entry -> {
              Map<String, Object> values =
                  LexMapping.propose(
                      other
                          .relation()
                          .names(column -> !column.isInteger() && !column.name().equals(entry)));
              values.remove(LexField.LEMMA.word());
              if (values.isEmpty()) {
                LexMapping.guess(other.name())
                    .ifPresent(
                        field ->
                            other.text().ifPresent(text -> values.put(field.word(), text.name())));
              }
              values.forEach(
                  (field, column) -> {
                    Map<String, Object> source = new LinkedHashMap<>();
                    source.put(LexSource.TABLE.name(), other.name());
                    source.put(LexSource.ENTRY.name(), entry);
                    source.put(LexSource.VALUE.name(), column);
                    lex.putIfAbsent(field, source);
                  });
            });
  }
}
