package org.fcsgateway.adapters.sql.live;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.adapters.sql.table.Row;
import org.fcsgateway.adapters.sql.table.RowFields;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.jspecify.annotations.Nullable;

/**
 * The streamed rows of one statement, which asks for one more than wanted to learn if there are
 * more.
 */
final class RowBatch implements Batch, Iterator<Candidate> {
  private final Table table;
  private final List<String> listed;
  private final Iterator<?> rows;
  private final Optional<Slice> slice;
  private final boolean inKeyOrder;

  /** SQLite's writers wait for as long as the rows are being read, so the batch then ends early. */
  private final boolean makesWay;

  private final long started = System.nanoTime();
  private int wanted;
  private boolean isCutShort;
  private @Nullable Object previous;

  RowBatch(CandidateStatement statement, Iterator<?> rows, Optional<Slice> slice) {
    this.rows = rows;
    this.slice = slice;
    table = statement.table();
    listed = table.listedFields();
    inKeyOrder = statement.fetch().search().sort().isEmpty();
    makesWay = inKeyOrder && table.seeks() && table.dialect() instanceof Sqlite;
    wanted = statement.fetch().size();
    for (long i = statement.skipped(); i > 0 && rows.hasNext(); i--) {
      read();
    }
  }

  @Override
  public Iterable<Candidate> candidates() {
    return this::stream;
  }

  private Iterator<Candidate> stream() {
    return this;
  }

  @Override
  public boolean hasNext() {
    return wanted > 0 && rows.hasNext();
  }

  @Override
  public Candidate next() {
    wanted = makesWay && System.nanoTime() - started > 2 * Slice.NANOS ? 0 : wanted - 1;
    Row row = read();
    return new Candidate(
        row.text(),
        new RowFields(table, listed, row.key(), row.further()),
        List.of(),
        inKeyOrder ? row.key() : null,
        row.tokens());
  }

  @Override
  public boolean hasMore() {
    if (!isCutShort && rows.hasNext()) {
      isCutShort = true;
      read(); // The next batch would skip this row if it shared its id with the last one.
    }
    return isCutShort || slice.isPresent();
  }

  @Override
  public Optional<Object> cursorAtEnd() {
    return slice.filter(any -> hasMore() && !isCutShort).map(Slice::end);
  }

  private Row read() {
    Row row = ((Row) rows.next()).following(previous);
    previous = row.key();
    return row;
  }
}
