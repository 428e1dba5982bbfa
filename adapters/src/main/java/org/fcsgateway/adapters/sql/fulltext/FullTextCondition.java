package org.fcsgateway.adapters.sql.fulltext;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.ClosedLists;
import org.fcsgateway.adapters.sql.table.ListValues;
import org.fcsgateway.adapters.sql.table.ScopeCondition;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.query.Query;

/**
 * Writes a query as a condition. Booleans are SQL's, so they mean the same in each engine. It looks
 * at no row outside the scope, since a refusal would tell of that row.
 */
record FullTextCondition(
    Database database, Table table, FullTextIndex index, List<Filter> scope, Deadline deadline) {
  private static final int MOST_VALUES = 1000;

  Sql of(Query query) throws SQLException {
    return of(query, false);
  }

  /** Whether the engine cannot tell of some row if it has one of the query's terms. */
  boolean leavesDoubt(Query query) throws SQLException {
    List<Sql> doubts =
        query.clauses().stream()
            .filter(clause -> clause.field() == null)
            .flatMap(clause -> index.overlooks(EngineWord.of(clause.term())).stream())
            .toList();
    return !doubts.isEmpty() && lists().anyOpenRowMeets(Sql.any(doubts));
  }

  /** A row in doubt passes where that excludes it, so that the count is a minimum. */
  private Sql of(Query query, boolean passesInDoubt) throws SQLException {
    if (query instanceof Query.Combination combination) {
      List<Sql> parts = new ArrayList<>();
      for (Query operand : combination.operands()) {
        // A plain NOT would also leave out the rows in which the column is NULL.
        boolean excluded = combination.operator() == Query.Operator.NOT && !parts.isEmpty();
        parts.add(
            excluded
                ? of(operand, !passesInDoubt).inside("CASE WHEN ", " THEN 1 ELSE 0 END = 0")
                : of(operand, passesInDoubt));
      }
      return combination.operator() == Query.Operator.OR ? Sql.any(parts) : Sql.all(parts);
    }
    if (!(query instanceof Query.Clause clause)) {
      return Sql.all(List.of());
    }
    String field = clause.field();
    if (field != null) {
      return values(table.field(field), clause);
    }
    if (clause.whole()) {
      throw Code.UNSUPPORTED_RELATION.refusal(
          "==", "The database's full-text index cannot compare a whole text. Use = instead.");
    }
    List<EngineWord> term = EngineWord.of(clause.term());
    Sql finds = index.finds(term, lists()::anyOpenRowMeets, deadline);
    return index
        .overlooks(term)
        .filter(any -> passesInDoubt)
        .map(doubt -> Sql.any(List.of(finds, doubt)))
        .orElse(finds);
  }

  private ClosedLists lists() {
    return new ClosedLists(database, table, scope, deadline);
  }

  /** The index has the text alone, so for a field the matcher chooses among the column's values. */
  private Sql values(Column column, Query.Clause clause) throws SQLException {
    List<String> matching = values(column, clause, ScopeCondition.of(table, scope));
    if (matching.size() > MOST_VALUES) {
      matching = values(column, clause, lists().scopeAmong(Sql.all(List.of())));
    }
    if (matching.size() > MOST_VALUES) {
      throw Code.CANNOT_PROCESS_QUERY.refusal(
          clause.term().source(),
          "More than " + MOST_VALUES + " values of an index match. Make the term narrower.");
    }
    return Sql.in(table.dialect().exact(column), matching);
  }

  private List<String> values(Column column, Query.Clause clause, Sql rows) throws SQLException {
    TextMatcher matcher = new TextMatcher(clause);
    return database.query(
        table.selecting(
            "DISTINCT " + table.dialect().exact(column),
            Sql.all(List.of(Sql.of(column.sql() + " IS NOT NULL"), rows))),
        deadline,
        result -> {
          List<String> found = new ArrayList<>();
          while (found.size() <= MOST_VALUES && result.next()) {
            String read = result.getString(1);
            if (matcher.matches("", any -> ListValues.of(read, column))) {
              found.add(read);
            }
          }
          return found;
        });
  }
}
