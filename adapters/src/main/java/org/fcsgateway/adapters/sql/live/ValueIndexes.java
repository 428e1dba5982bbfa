package org.fcsgateway.adapters.sql.live;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.query.Matching;
import org.fcsgateway.core.query.Query;

/**
 * SQLite's ordinary indexes on fields, which serve a search for a whole value, such as a lemma. A
 * stored value may differ from it, by white space, invisible characters, or as a member of a list.
 * So those rows are taken too that part from it at such a character.
 */
public record ValueIndexes(Table table, Set<Column> columns) {
  /** So many letters leave few rows, and each takes two more ranges. */
  private static final Pattern START = Pattern.compile("[A-Za-z0-9]{1,5}");

  /** More would be read in one statement, which keeps writers waiting. */
  private static final int MOST_ROWS = 5000;

  private static final String BEYOND_ASCII = "\u007F";

  /** The ranges hold only for text in UTF-8 that is compared by its bytes. */
  private static final String INDEXED_COLUMNS =
      """
      SELECT part.name FROM pragma_index_list(?) AS list, pragma_index_xinfo(list.name) AS part, pragma_encoding \
      WHERE list.partial = 0 AND part.seqno = 0 AND part.coll = 'BINARY' COLLATE NOCASE AND encoding = 'UTF-8'""";

  public static ValueIndexes none(Table table) {
    return new ValueIndexes(table, Set.of());
  }

  /** Takes a plain table of SQLite. */
  public static ValueIndexes find(Catalog catalog, Table table) throws SQLException {
    Relation relation = table.relation();
    if (catalog.rowNumber(relation).isEmpty()
        || relation.column("rowid").or(() -> relation.column("_rowid_")).isPresent()) {
      return none(table);
    }
    return new ValueIndexes(
        table,
        catalog.strings(Sql.of(INDEXED_COLUMNS, requireNonNull(relation.table()))).stream()
            .flatMap(name -> relation.column(name).stream())
            .filter(column -> column.typeName().matches("(?i)(?!.*INT).*(CHAR|CLOB|TEXT).*"))
            .collect(Collectors.toSet()));
  }

  /** As much of a value's start as is looked up. */
  public static Optional<String> startOf(String value) {
    Matcher start = START.matcher(value);
    return start.lookingAt() ? Optional.of(start.group()) : Optional.empty();
  }

  /** The rows whose value may start as a query demands. Nothing where no index makes them few. */
  Optional<Sql> narrow(Fetch fetch, Database database) throws SQLException {
    Query query = fetch.search().query();
    List<Query> required =
        query instanceof Query.Combination all && all.operator() == Query.Operator.AND
            ? all.operands()
            : List.of(query);
    for (Query part : required) {
      if (part instanceof Query.Clause clause
          && clause.field() != null
          && clause.whole()
          && clause.matching().equals(Matching.PLAIN)
          && columns.contains(table.field(clause.field()))) {
        Optional<String> start = startOf(clause.term().source());
        if (start.isPresent()) {
          Sql rows = startingWith(table.field(clause.field()), start.get());
          long count =
              database.number(
                  rows.inside("SELECT count(*) FROM (", " LIMIT " + MOST_ROWS + ")"),
                  fetch.deadline());
          return Optional.of(rows.inside("_rowid_ IN (", ")")).filter(any -> count < MOST_ROWS);
        }
      }
    }
    return Optional.empty();
  }

  private Sql startingWith(Column column, String start) {
    String value = column.sql() + " COLLATE BINARY";
    String between = value + " >= ? AND " + value + " < ?";
    List<Sql> ranges =
        new ArrayList<>(
            List.of(
                Sql.of(value + " < '!'"),
                Sql.of(between, "[", "\\"),
                Sql.of(value + " >= ?", BEYOND_ASCII),
                Sql.of(between, start, after(start))));
    for (int length = 1; length < start.length(); length++) {
      String head = start.substring(0, length);
      ranges.add(Sql.of(between, head, head + "!"));
      ranges.add(Sql.of(between, head + BEYOND_ASCII, after(head)));
    }
    return Sql.join(
        " UNION ALL ", ranges.stream().map(own -> table.selecting("_rowid_", own)).toList());
  }

  /** The first text that comes after all with this start. */
  private static String after(String start) {
    int last = start.length() - 1;
    return start.substring(0, last) + (char) (start.charAt(last) + 1);
  }
}
