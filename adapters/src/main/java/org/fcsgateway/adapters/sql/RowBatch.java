package org.fcsgateway.adapters.sql;

import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.jspecify.annotations.Nullable;

/**
 * The streamed rows of one statement, which asks for one more than wanted to learn if there are
 * more.
 */
final class RowBatch implements Batch, Iterator<Candidate> {
  private final Table table;
  private final List<String> listed;
  private final Iterator<?> rows;
  private final boolean inKeyOrder;
  private int wanted;
  private @Nullable Object previous;

  RowBatch(Table table, Fetch fetch, Iterator<?> rows) {
    this.table = table;
    this.rows = rows;
    listed = table.listedFields();
    inKeyOrder = fetch.search().sort().isEmpty();
    wanted = fetch.size();
    for (long i = Translator.skipped(fetch); i > 0 && rows.hasNext(); i--) {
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
    wanted--;
    Row row = read();
    return new Candidate(
        row.text(),
        new Values(table, listed, row.key(), row.further()),
        List.of(),
        inKeyOrder ? row.key() : null,
        row.tokens());
  }

  @Override
  public boolean hasMore() {
    boolean more = rows.hasNext();
    if (more) {
      read(); // The next batch would skip this row if it shared its id with the last one.
    }
    return more;
  }

  private Row read() {
    Row row = ((Row) rows.next()).following(previous);
    previous = row.key();
    return row;
  }

  private record Values(Table table, List<String> listed, Object key, List<@Nullable String> read)
      implements Fields {
    @Override
    public Collection<String> names() {
      return table.fields().keySet();
    }

    @Override
    public List<String> values(String name) {
      int position = listed.indexOf(name);
      if (position < 0) {
        return names().contains(name) ? List.of(key.toString()) : List.of();
      }
      String value = read.get(position);
      return value == null ? List.of() : List.of(value);
    }
  }
}
