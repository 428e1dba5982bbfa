package org.fcsgateway.adapters.sql.database;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.component.sql.SqlPrepareStatementStrategy;

/** Has camel-sql take a statement as it is, and bind its parameters in order. */
public final class ParameterBinding implements SqlPrepareStatementStrategy {
  @Override
  public String prepareQuery(String query, boolean allowNamedParameters, Exchange exchange) {
    return query;
  }

  @Override
  public Iterator<?> createPopulateIterator(
      String query, String prepared, int expected, Exchange exchange, Object values) {
    return ((List<?>) values).iterator();
  }

  @Override
  public void populateStatement(PreparedStatement statement, Iterator<?> values, int expected)
      throws SQLException {
    bind(statement, values);
  }

  public static void bind(PreparedStatement statement, Iterator<?> values) throws SQLException {
    for (int position = 1; values.hasNext(); position++) {
      statement.setObject(position, values.next());
    }
  }
}
