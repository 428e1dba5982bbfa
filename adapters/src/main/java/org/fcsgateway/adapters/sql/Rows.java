package org.fcsgateway.adapters.sql;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.camel.component.sql.RowMapperFactory;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;

/** Reads the rows of a result, and has the driver hold only about a megabyte of them at a time. */
final class Rows implements RowMapperFactory {
  private static final int BUFFER = 1 << 20;
  private static final int MOST_BUFFERED = 2000;
  private static final int FIRST_FURTHER = Table.OWN_COLUMNS + 1;

  private final long largestAllowed;

  /** Kept across results, so that a run of books after many short rows surprises only once. */
  private final AtomicLong largestSeen = new AtomicLong(1);

  Rows(long largestAllowed) {
    this.largestAllowed = largestAllowed;
  }

  @Override
  public RowMapper<Row> newColumnRowMapper() {
    return new Mapper();
  }

  @Override
  public RowMapper<Row> newBeanRowMapper(Class<?> type) {
    return newColumnRowMapper();
  }

  private final class Mapper implements RowMapper<Row> {
    private int columns;
    private int buffered;

    @Override
    public Row mapRow(ResultSet result, int number) throws SQLException {
      if (columns == 0) {
        columns = result.getMetaData().getColumnCount();
      }
      Object key = result.getObject(1);
      if (key == null) {
        throw new BackendFailure("a row has no id. Set \"id\" to a column that is never NULL");
      }
      String text = result.getString(2);
      long size = text == null ? result.getLong(3) : text.length();
      List<@Nullable String> further = new ArrayList<>(columns - FIRST_FURTHER + 1);
      for (int i = FIRST_FURTHER; i <= columns; i++) {
        further.add(result.getString(i));
      }
      if (size > largestAllowed) {
        throw new BackendFailure(
            "the text of row "
                + key
                + " has "
                + size
                + " bytes, more than \"max-answer\" or a tenth of the heap. Raise those, or split the text");
      }
      for (String value : further) {
        size += value == null ? 0 : value.length();
      }
      adapt(result, size);
      return new Row(key, requireNonNullElse(text, ""), further, null);
    }

    private void adapt(ResultSet result, long size) throws SQLException {
      long largest =
          size > largestSeen.get()
              ? largestSeen.accumulateAndGet(size, Math::max)
              : largestSeen.get();
      int rows = (int) Math.max(1, Math.min(MOST_BUFFERED, BUFFER / largest));
      if (rows != buffered) {
        buffered = rows;
        // Under a row limit, some drivers end the result early if the fetch size changes.
        if (result.getStatement().getMaxRows() == 0) {
          result.setFetchSize(rows);
        }
      }
    }
  }
}
