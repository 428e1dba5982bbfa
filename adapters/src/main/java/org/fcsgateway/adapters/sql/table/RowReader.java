package org.fcsgateway.adapters.sql.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.camel.component.sql.RowMapperFactory;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.scan.Heap;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.RowMapper;

/** Reads the rows of a result, and has the driver hold only about a megabyte of them at a time. */
public final class RowReader implements RowMapperFactory {
  private static final int BUFFER = 1 << 20;
  private static final int MOST_BUFFERED = 2000;
  private static final int FIRST_FURTHER = Table.OWN_COLUMNS + 1;

  private final long largestAllowed;

  /** Kept across results, so that a run of books after many short rows surprises only once. */
  private final AtomicLong largestSeen = new AtomicLong(1);

  public RowReader(long largestAllowed) {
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

  /** Bytes as a field's value: their text, or else their hexadecimal digits. */
  public static @Nullable String fieldOf(byte @Nullable [] bytes) {
    if (bytes == null) {
      return null;
    }
    String text = new String(bytes, UTF_8);
    return text.chars()
            .anyMatch(c -> c == '\uFFFD' || (c < ' ' && c != '\n' && c != '\r' && c != '\t'))
        ? HexFormat.of().formatHex(bytes)
        : text;
  }

  private final class Mapper implements RowMapper<Row> {
    private int[] types = new int[0];
    private final List<Integer> keyParts = new ArrayList<>();
    private int columns;
    private int buffered;
    private int read;

    @Override
    public Row mapRow(ResultSet result, int number) throws SQLException {
      if (columns == 0) {
        learn(result.getMetaData());
      }
      Object key = key(result);
      Heap.claimForText(Math.min(result.getLong(3), largestAllowed));
      String text = result.getString(2);
      long size = text == null ? result.getLong(3) : text.length();
      List<@Nullable String> further = new ArrayList<>(columns - FIRST_FURTHER + 1);
      for (int i = FIRST_FURTHER; i <= columns; i++) {
        further.add(field(result, i));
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
      adapt(result, size, ++read);
      return new Row(key, requireNonNullElse(text, ""), further, null);
    }

    private void learn(ResultSetMetaData meta) throws SQLException {
      columns = meta.getColumnCount();
      types = new int[columns + 1];
      for (int i = FIRST_FURTHER; i <= columns; i++) {
        types[i] = meta.getColumnType(i);
        if (meta.getColumnLabel(i).toLowerCase(Locale.ROOT).startsWith(RowKey.PART)) {
          keyParts.add(i);
        }
      }
    }

    private @Nullable String field(ResultSet result, int column) throws SQLException {
      return Column.isBinary(types[column])
          ? fieldOf(result.getBytes(column))
          : types[column] == Types.ARRAY
              ? ListValues.written(result.getArray(column))
              : result.getString(column);
    }

    private Object key(ResultSet result) throws SQLException {
      Object whole = result.getObject(1);
      if (whole == null) {
        throw new BackendFailure("a row has no id. Set \"id\" to a column that is never NULL");
      }
      List<Object> parts = new ArrayList<>(keyParts.size());
      for (int column : keyParts) {
        parts.add(result.getObject(column));
      }
      return parts.isEmpty() ? whole : parts;
    }

    private void adapt(ResultSet result, long size, int seen) throws SQLException {
      long largest =
          size > largestSeen.get()
              ? largestSeen.accumulateAndGet(size, Math::max)
              : largestSeen.get();
      // The buffer grows step by step, so that a page does not wait for rows that are only counted.
      int most = Math.min(MOST_BUFFERED, 16 * Integer.highestOneBit(seen));
      int rows = (int) Math.max(1, Math.min(most, BUFFER / largest));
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
