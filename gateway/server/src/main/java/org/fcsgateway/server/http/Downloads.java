package org.fcsgateway.server.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.server.cache.ResultCache;
import org.fcsgateway.server.export.Export;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.numbers.Reliability;
import org.fcsgateway.server.sru.Sru;
import org.fcsgateway.server.sru.request.Form;
import org.fcsgateway.server.sru.request.Origin;
import org.fcsgateway.server.tables.TableFormat;

/**
 * Answers {@code /export}, on a thread of its own, since it waits for its client.
 *
 * @param dress adds the headers that each answer to this request has
 */
record Downloads(HttpServletRequest request, boolean mayPack, UnaryOperator<Answer> dress) {
  static final String PRECISION = "Export-Precision";

  /** Those that run or wait for their turn. */
  private static final Semaphore THREADS = new Semaphore(64);

  @SuppressWarnings("FutureReturnValueIgnored") // Giving up has no result.
  CompletableFuture<Answer> answer(Federation federation, Origin origin, Form form) {
    if (!THREADS.tryAcquire()) {
      return CompletableFuture.completedFuture(
          Answer.of(
              Reliability.refused(
                  List.of(
                      Code.UNAVAILABLE.with(
                          null, "Too many exports are under way. Try again later.")))));
    }
    ServletContextRequest exchange = ServletContextRequest.getServletContextRequest(request);
    boolean wantsBody = !request.getMethod().equals("HEAD");
    Deadline life = new Deadline(Export.LONGEST);
    Future<?> alarm =
        Threads.CLOCK.schedule(
            () -> Threads.ERRANDS.execute(life::expire),
            Export.LONGEST.toSeconds(),
            TimeUnit.SECONDS);
    origin.end().thenRun(life::expire);
    return CompletableFuture.supplyAsync(
            () -> send(new Export(federation, origin, form, life), exchange, wantsBody),
            Threads.ERRANDS)
        .exceptionally(
            failure -> Answer.of(Reliability.refused(Reliability.diagnosticsOf(failure))))
        .whenComplete(
            (answer, failure) -> {
              alarm.cancel(false);
              THREADS.release();
            });
  }

  private Answer send(Export export, ServletContextRequest exchange, boolean wantsBody) {
    StreamedBody body =
        new StreamedBody(
            exchange,
            dress.apply(whole(export, new byte[0])),
            mayPack && export.format() != TableFormat.XLSX);
    try {
      if (wantsBody) {
        export.write(body);
      }
      return whole(export, body.finish());
    } catch (IOException | Reliability.NoAnswer e) {
      if (!body.hasBegun() && e instanceof Reliability.NoAnswer none) {
        throw none;
      }
      body.breakOff(e);
      return whole(export, new byte[0]).noting(" broken-off");
    }
  }

  private static Answer whole(Export export, byte[] body) {
    Reliability reliability = export.reliability();
    return Answer.of(
            new ResultCache.Response(
                200,
                export.format().type,
                body,
                "exported=" + export.rows() + Sru.summary(reliability.diagnostics()),
                false,
                export.snapshot()))
        .saved("hits", export.format())
        .with(PRECISION, reliability.word());
  }
}
