package org.fcsgateway.server.numbers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.fcsgateway.server.cache.ResultCache;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.sru.Sru;
import org.fcsgateway.server.sru.request.Form;
import org.fcsgateway.server.sru.request.Origin;

/** The two paths whose answers are counts. */
public enum Counting {
  FREQUENCIES("/frequencies"),
  COLLOCATIONS("/collocations");

  public final String path;

  Counting(String path) {
    this.path = path;
  }

  public static Optional<Counting> at(String path) {
    return Stream.of(values()).filter(own -> own.path.equals(path)).findFirst();
  }

  /** Never fails: what is wrong is in the response. */
  public CompletableFuture<ResultCache.Response> answer(
      Federation federation, Origin origin, Form form) {
    return Sru.cached(
        federation,
        path,
        origin,
        form,
        end ->
            CompletableFuture.completedFuture(origin.endingWith(end))
                .thenCompose(own -> count(federation, own, form))
                .thenApply(Counting::response)
                .exceptionally(failure -> Reliability.refused(Reliability.diagnosticsOf(failure))));
  }

  /** Throws or fails with what {@link Reliability#diagnosticsOf} can tell. */
  public CompletableFuture<CountTable> count(Federation federation, Origin origin, Form form) {
    return this == FREQUENCIES
        ? new Frequencies(TableRequest.read(federation, origin, form, Frequencies.PARAMETERS))
            .count()
        : new Collocations(TableRequest.read(federation, origin, form, Collocations.PARAMETERS))
            .count();
  }

  private static ResultCache.Response response(CountTable table) {
    Reliability reliability = table.reliability();
    try {
      return new ResultCache.Response(
          200,
          table.request().format().type,
          table.written(),
          "rows=" + table.rows().size() + Sru.summary(reliability.diagnostics()),
          reliability.isExact() && reliability.diagnostics().isEmpty(),
          table.snapshot());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
