package org.fcsgateway.server.paging;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.diagnostic.Diagnostic;

/** A batch whose candidates are each changed as they are read. */
public record MappedBatch(Batch batch, UnaryOperator<Candidate> change) implements Batch {
  /** One that was read whole stays so. */
  public static Batch of(Batch batch, UnaryOperator<Candidate> change) {
    return batch instanceof Batch.Listed page
        ? new Batch.Listed(
            page.candidates().stream().map(change).toList(),
            page.hasMore(),
            page.total(),
            page.diagnostics(),
            page.facets())
        : new MappedBatch(batch, change);
  }

  @Override
  public Iterable<Candidate> candidates() {
    return new Iterable<>() {
      @Override
      public Iterator<Candidate> iterator() {
        Iterator<Candidate> own = batch.candidates().iterator();
        return new Iterator<>() {
          @Override
          public boolean hasNext() {
            return own.hasNext();
          }

          @Override
          public Candidate next() {
            return change.apply(own.next());
          }
        };
      }

      @Override
      public void forEach(Consumer<? super Candidate> reader) {
        batch.candidates().forEach(candidate -> reader.accept(change.apply(candidate)));
      }
    };
  }

  @Override
  public boolean hasMore() {
    return batch.hasMore();
  }

  @Override
  public Optional<Object> cursorAtEnd() {
    return batch.cursorAtEnd();
  }

  @Override
  public Optional<Count> total() {
    return batch.total();
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return batch.diagnostics();
  }

  @Override
  public Map<String, Facet> facets() {
    return batch.facets();
  }
}
