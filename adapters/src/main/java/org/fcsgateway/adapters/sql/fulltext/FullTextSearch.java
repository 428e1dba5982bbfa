package org.fcsgateway.adapters.sql.fulltext;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.http.Call;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.ClosedLists;
import org.fcsgateway.adapters.sql.table.ListValues;
import org.fcsgateway.adapters.sql.table.RowOrder;
import org.fcsgateway.adapters.sql.table.RowSearch;
import org.fcsgateway.adapters.sql.table.ScopeCondition;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.Tally;

/** Has the engine find, count and highlight rows. Each is one hit. */
public record FullTextSearch(Database database, Table table, FullTextIndex index)
    implements RowSearch {
  @Override
  public Call prepare(Fetch fetch) throws SQLException {
    Search search = fetch.search();
    ClosedLists lists = new ClosedLists(database, table, search.scope(), fetch.deadline());
    Sql matching = condition(fetch).of(search.query());
    Sql condition = Sql.all(List.of(matching, ScopeCondition.of(table, search.scope())));
    List<Long> counts =
        database.query(
            table.selecting(
                "count(*), count(CASE WHEN " + lists.doubtful().text() + " THEN 1 END)", condition),
            fetch.deadline(),
            result -> result.next() ? List.of(result.getLong(1), result.getLong(2)) : List.of());
    if (counts.get(1) == 0) {
      return call(fetch, condition, counts.get(0));
    }
    Sql checked = Sql.all(List.of(matching, lists.scopeAmong(matching)));
    return call(
        fetch, checked, database.number(table.selecting("count(*)", checked), fetch.deadline()));
  }

  private FullTextCondition condition(Fetch fetch) {
    return new FullTextCondition(database, table, index, fetch.search().scope(), fetch.deadline());
  }

  private Call call(Fetch fetch, Sql condition, long total) throws SQLException {
    Search search = fetch.search();
    Tally tally = new Tally(search.facets().keySet());
    for (String field : search.facets().keySet()) {
      count(field, condition, tally, fetch.deadline());
    }
    List<Diagnostic> diagnostics = new ArrayList<>(tally.diagnostics());
    if (condition(fetch).leavesDoubt(search.query())) {
      diagnostics.add(
          Code.PARTIAL_RESULT.with(
              null,
              "Its index does not keep the order of all words in long texts, so hits of a phrase may be missing."));
    }
    Optional<Sql> highlighted =
        Optional.of(
                search.query().positiveClauses().stream()
                    .filter(clause -> clause.field() == null)
                    .map(clause -> EngineWord.of(clause.term()))
                    .toList())
            .filter(terms -> !terms.isEmpty())
            .flatMap(index::highlighted);
    return new Call(
        page(fetch, condition, highlighted.orElse(Sql.of("NULL"))),
        0,
        rows -> new FullTextBatch(table, fetch, rows, total, tally, diagnostics));
  }

  /** The page's keys are chosen first, so that no other row is read or highlighted. */
  private Sql page(Fetch fetch, Sql condition, Sql highlighted) {
    RowOrder order = new RowOrder(table, fetch.search().sort());
    List<String> keys = new ArrayList<>(List.of(table.key() + " AS fcs_key"));
    order.keys().forEach(key -> keys.add(key + " AS fcs_" + keys.size()));
    Sql page =
        table
            .selecting(String.join(", ", keys), condition)
            .inside(
                "(SELECT fcs_key FROM (",
                order.clause(1)
                    + table.dialect().limit(fetch.size())
                    + " OFFSET "
                    + fetch.offset()
                    + ") fcs_page)");
    return highlighted
        .inside(table.select(order.fieldsAndKeys()) + ", ", " FROM " + table.relation().from())
        .then(page.inside("WHERE " + table.key() + " IN ", order.clause()));
  }

  private void count(String field, Sql condition, Tally tally, Deadline deadline)
      throws SQLException {
    database.query(
        table
            .selecting(table.dialect().exact(table.field(field)) + ", count(*)", condition)
            .inside("", " GROUP BY 1"),
        deadline,
        groups -> {
          while (groups.next()) {
            tally.add(
                Fields.of(Map.of(field, ListValues.of(groups.getString(1), table.field(field)))),
                groups.getLong(2));
          }
          return tally;
        });
  }
}
