package org.fcsgateway.adapters.sql.fulltext;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.sql.table.Row;
import org.fcsgateway.adapters.sql.table.RowFields;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.Tally;
import org.fcsgateway.core.text.Span;
import org.jspecify.annotations.Nullable;

/** The streamed rows of one page. The last column of each is its highlighted text. */
final class FullTextBatch implements Batch {
  private final Table table;
  private final Iterator<?> rows;
  private final long total;
  private final Tally facets;
  private final List<Diagnostic> diagnostics;
  private long position;
  private @Nullable Object previous;

  FullTextBatch(
      Table table,
      Fetch fetch,
      Iterator<?> rows,
      long total,
      Tally facets,
      List<Diagnostic> diagnostics) {
    this.diagnostics = diagnostics;
    this.table = table;
    this.rows = rows;
    this.total = total;
    this.facets = facets;
    position = fetch.offset();
  }

  @Override
  public Iterable<Candidate> candidates() {
    return () ->
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return rows.hasNext();
          }

          @Override
          public Candidate next() {
            Row row = ((Row) rows.next()).following(previous);
            previous = row.key();
            position++;
            return Candidate.of(
                    row.text(),
                    new RowFields(table, table.listedFields(), row.key(), row.further()))
                .withHighlights(
                    highlights(row.text(), row.further().get(row.further().size() - 1)));
          }
        };
  }

  /** None unless the engine has left the text itself as it is. */
  private static List<Span> highlights(String text, @Nullable String highlighted) {
    List<Span> spans = new ArrayList<>();
    int at = 0;
    int start = 0;
    for (char c : requireNonNullElse(highlighted, "").toCharArray()) {
      if (c == FullTextIndex.START) {
        start = at;
      } else if (c == FullTextIndex.END) {
        spans.add(new Span(start, at));
      } else if (at == text.length() || text.charAt(at++) != c) {
        return List.of();
      }
    }
    return spans;
  }

  @Override
  public boolean hasMore() {
    return position < total;
  }

  @Override
  public Optional<Count> total() {
    return Optional.of(Count.exact(total));
  }

  @Override
  public Map<String, Facet> facets() {
    return facets.facets(true);
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
