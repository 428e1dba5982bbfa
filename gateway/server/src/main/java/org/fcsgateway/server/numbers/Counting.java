package org.fcsgateway.server.numbers;

import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.Optional;
import org.fcsgateway.server.sru.Sru;
import java.io.IOException;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.sru.request.Form;
import org.fcsgateway.server.sru.request.Origin;
import org.fcsgateway.server.cache.ResultCache;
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
  public CompletableFuture<ResultCache.Response> answer(Federation federation, Origin origin, Form form) {
    return Sru.cached(federation, path, origin, form, end -> CompletableFuture.completedFuture(origin.endingWith(end))
        .thenApply(own -> read(federation, own, form))
        .thenCompose(request -> count(request).thenApply(table -> response(request, table)))
        .exceptionally(failure -> Reliability.refused(Reliability.diagnosticsOf(failure))));
  }

  private TableRequest read(Federation federation, Origin origin, Form form) {
    return TableRequest.read(federation, origin, form, this == FREQUENCIES ? Frequencies.PARAMETERS : Collocations.PARAMETERS);
  }

  private CompletableFuture<CountTable> count(TableRequest request) {
    return this == FREQUENCIES ? new Frequencies(request).count() : new Collocations(request).count();
  }

  private static ResultCache.Response response(TableRequest request, CountTable table) {
    Reliability reliability = table.reliability();
    try {
      return new ResultCache.Response(200, request.format().type, table.written(request), "rows=" + table.rows().size() + Sru.summary(reliability.diagnostics()),
          reliability.isExact() && reliability.diagnostics().isEmpty(), table.snapshot());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
