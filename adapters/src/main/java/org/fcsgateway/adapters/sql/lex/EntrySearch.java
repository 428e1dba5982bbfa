package org.fcsgateway.adapters.sql.lex;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.Closeable;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.util.IOHelper;
import org.fcsgateway.adapters.http.Call;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.live.LiveSearch;
import org.fcsgateway.adapters.sql.table.ListValues;
import org.fcsgateway.adapters.sql.table.RowFields;
import org.fcsgateway.adapters.sql.table.RowSearch;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.LexSource;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;

/**
 * Asks for the entries that may hold a hit, and then for their rows in other tables: one statement
 * for each table, so that none needs an index.
 */
public record EntrySearch(LiveSearch live, List<ValueTable> tables) implements RowSearch {
  /** Some databases take no more parameters than that. */
  private static final int MOST_ENTRIES = 1000;

  private record Entries(List<Candidate> candidates, boolean hasMore, Optional<Object> cursorAtEnd)
      implements Batch {}

  @Override
  public Call prepare(Fetch fetch) throws SQLException {
    Fetch some =
        new Fetch(
            fetch.search(),
            fetch.offset(),
            Math.min(fetch.size(), MOST_ENTRIES),
            fetch.cursor(),
            fetch.deadline());
    Query query = fetch.search().query();
    Call call =
        query.clauses().stream().anyMatch(clause -> tableOf(clause).isPresent())
            ? live.among(
                Condition.ofAnyClause(query, clause -> Condition.test(test(clause)))
                    .map(tests -> tests.fold(test -> test, Sql::all, Sql::any))
                    .orElse(Sql.all(List.of())),
                some)
            : live.prepare(some);
    return new Call(
        call.statement(),
        call.mostRows(),
        rows -> complete(call.reader().apply(rows), rows, fetch.deadline()));
  }

  private Optional<ValueTable> tableOf(Query.Clause clause) {
    return tables.stream().filter(table -> table.field().equals(clause.field())).findFirst();
  }

  private Sql test(Query.Clause clause) {
    Table entries = live.table();
    return tableOf(clause)
        .map(
            table ->
                table
                    .rows(
                        live.on(
                            table.column(table.source().section().get(LexSource.VALUE)), clause),
                        table.entry().sql())
                    .inside(entries.id().sql() + " IN (", ")"))
        .orElseGet(() -> live.on(entries.field(requireNonNull(clause.field())), clause));
  }

  private Batch complete(Batch batch, Iterator<?> rows, Deadline deadline) {
    List<Candidate> entries = new ArrayList<>();
    batch.candidates().forEach(entries::add);
    boolean hasMore = batch.hasMore();
    // The further statements need the connection that the rows hold.
    if (rows instanceof Closeable open) {
      IOHelper.close(open);
    }
    Map<String, Map<String, List<String>>> values = new HashMap<>();
    List<Object> ids = entries.stream().map(EntrySearch::id).toList();
    for (ValueTable table : ids.isEmpty() ? List.<ValueTable>of() : tables) {
      Database.answer(
          () ->
              live.database()
                  .query(statement(table, ids), deadline, result -> read(table, result, values)));
    }
    return new Entries(
        entries.stream()
            .map(entry -> with(entry, values.getOrDefault(text(id(entry)), Map.of())))
            .toList(),
        hasMore,
        batch.cursorAtEnd());
  }

  private static Object id(Candidate entry) {
    return ((RowFields) entry.fields()).key();
  }

  private static String text(Object id) {
    return id instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : id.toString();
  }

  /** Through the entries' table, so that the database alone decides which ids are equal. */
  private Sql statement(ValueTable table, List<Object> ids) {
    Table entries = live.table();
    List<String> read =
        table.source().columns().stream()
            .map(name -> entries.dialect().asText(table.column(name)))
            .toList();
    List<String> listed =
        Stream.of(
                List.of(table.entry().sql()),
                read,
                table.order().stream().map(Column::sql).toList())
            .flatMap(List::stream)
            .toList();
    Sql own =
        entries.selecting(
            entries.key() + " AS fcs_key, " + entries.id().sql() + " AS fcs_id",
            Sql.in(entries.key(), ids));
    Sql values =
        table.rows(
            entries
                .selecting(entries.id().sql(), Sql.in(entries.key(), ids))
                .inside(table.entry().sql() + " IN (", ")"),
            IntStream.range(0, listed.size())
                .mapToObj(i -> listed.get(i) + " AS fcs_" + i)
                .collect(joining(", ")));
    int first = table.order().isEmpty() ? 1 : 1 + read.size();
    return Sql.join(
            " JOIN ", List.of(values.inside("(", ") fcs_value"), own.inside("(", ") fcs_entry")))
        .inside(
            IntStream.rangeClosed(1, read.size())
                .mapToObj(i -> ", fcs_" + i)
                .collect(joining("", "SELECT fcs_key", " FROM ")),
            IntStream.range(first, listed.size())
                .mapToObj(i -> "fcs_" + i)
                .collect(joining(", ", " ON fcs_0 = fcs_id ORDER BY ", "")));
  }

  private static boolean read(
      ValueTable table, ResultSet result, Map<String, Map<String, List<String>>> values)
      throws SQLException {
    List<String> fields = table.source().columns().stream().map(table.source()::fieldOf).toList();
    Map<String, Integer> rows = new HashMap<>();
    while (result.next()) {
      String id = text(result.getObject(1));
      int row = rows.merge(id, 1, Integer::sum);
      Map<String, List<String>> entry = values.computeIfAbsent(id, absent -> new HashMap<>());
      // A row whose value is a list stands for one row for each member.
      for (String value : ListValues.of(result.getString(2))) {
        entry
            .computeIfAbsent(table.source().rowField(), absent -> new ArrayList<>())
            .add(String.valueOf(row));
        for (int i = 0; i < fields.size(); i++) {
          entry
              .computeIfAbsent(fields.get(i), absent -> new ArrayList<>())
              .add(i == 0 ? value : requireNonNullElse(result.getString(i + 2), ""));
        }
      }
    }
    return true;
  }

  private static Candidate with(Candidate entry, Map<String, List<String>> rows) {
    Map<String, List<String>> fields = new LinkedHashMap<>();
    entry.fields().names().forEach(name -> fields.put(name, entry.fields().values(name)));
    fields.putAll(rows);
    return Candidate.of(entry.text(), Fields.of(fields)).withCursor(entry.cursor());
  }
}
