package org.fcsgateway.adapters.sql.live;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.RowOrder;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.adapters.sql.tokens.TokenRows;
import org.fcsgateway.adapters.sql.tokens.TokenTable;
import org.fcsgateway.core.backend.Fetch;

/** Writes the statement for a stretch of a search's candidates. */
record CandidateStatement(Table table, Fetch fetch) {
  /**
   * How many rows precede the stretch in the result. With a cursor the database leaves them out.
   */
  long skipped() {
    return fetch.cursor() == null ? fetch.offset() : 0;
  }

  /** How many rows the statement asks for. */
  int rows() {
    return Math.toIntExact(skipped() + fetch.size() + 1);
  }

  /** The rows that meet a condition. */
  Sql texts(Sql condition) {
    return texts(condition, rows());
  }

  Sql texts(Sql condition, int most) {
    RowOrder order = new RowOrder(table, fetch.search().sort());
    return condition.inside(
        table.select(order.fieldsAndKeys()) + " FROM " + table.relation().from() + " WHERE ",
        order.clause() + table.dialect().limit(most));
  }

  /**
   * One row for each token of the sentences that meet a condition, in the form that {@link
   * TokenRows} reads.
   */
  Sql tokens(TokenTable tokens, Sql condition) {
    Dialect dialect = table.dialect();
    RowOrder order = new RowOrder(table, fetch.search().sort());
    List<String> inner = new ArrayList<>(List.of(table.key() + " AS fcs_key"));
    List<String> outer =
        new ArrayList<>(
            List.of(
                "fcs_key",
                dialect.bounded(tokens.column(tokens.layers().textField()), table.largestText())));
    for (String expression : order.fieldsAndKeys()) {
      outer.add("fcs_" + inner.size());
      inner.add(expression + " AS fcs_" + inner.size());
    }
    tokens.fields().stream()
        .skip(1)
        .forEach(field -> outer.add(dialect.asText(tokens.column(field))));
    outer.addAll(List.of(tokens.position().sql(), tokens.sentence().sql()));
    String limit = dialect.limit(rows());
    return table
        .selecting(String.join(", ", inner), condition)
        .inside(
            "SELECT " + String.join(", ", outer) + " FROM (",
            (limit.isEmpty() ? "" : order.clause(1 + table.listedFields().size()) + limit)
                + ") fcs_sentence LEFT JOIN "
                + tokens.relation().from()
                + " ON "
                + tokens.sentence().sql()
                + " = fcs_key"
                + order.clause()
                + ", "
                + tokens.position().sql());
  }
}
