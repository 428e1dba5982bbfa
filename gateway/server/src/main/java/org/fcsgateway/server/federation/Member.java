package org.fcsgateway.server.federation;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.server.config.Configuration;
import org.fcsgateway.server.routing.Routes;

/** One running backend, with threads of its own, so that waiting for it holds up nothing else. */
public final class Member implements AutoCloseable {
  private static final int CONCURRENT = 8;
  private static final int QUEUED = 100;
  private static final ScheduledThreadPoolExecutor CLOCK =
      new ScheduledThreadPoolExecutor(1, daemons("deadlines"));
  private static final ExecutorService EXPIRIES = Executors.newCachedThreadPool(daemons("expiry"));

  static {
    CLOCK.setRemoveOnCancelPolicy(true);
  }

  private final Scan.Source source;
  private final Routes routes;
  private final ThreadPoolExecutor workers;

  private Member(BackendSettings settings, Backend backend, Routes routes) {
    this.source = new Scan.Source(settings, backend, routes);
    this.routes = routes;
    workers =
        new ThreadPoolExecutor(
            CONCURRENT,
            CONCURRENT,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(QUEUED),
            daemons("backend-" + settings.name()));
    workers.allowCoreThreadTimeOut(true);
  }

  /** Sets a backend up, or notes in its section why that is impossible. */
  static Optional<Member> open(Configuration.Declared declared) {
    BackendSettings settings = declared.settings();
    Optional<Backend> backend = declared.adapter().open(settings);
    Optional<Member> member =
        backend.flatMap(
            opened ->
                Routes.start(declared.adapter().type(), settings, opened)
                    .map(routes -> new Member(settings, opened, routes)));
    if (member.isEmpty()) {
      backend.ifPresent(Backend::close);
    }
    return member;
  }

  public BackendSettings settings() {
    return source.settings();
  }

  public Layers layers() {
    return source.backend().layers();
  }

  public boolean can(Ability ability) {
    return source.backend().abilities().contains(ability);
  }

  /** Its data views beyond Hits. */
  public List<View> views() {
    return Stream.concat(
            settings().section().find(BackendSettings.VIEWS).orElse(List.of()).stream(),
            source.backend().views().stream())
        .toList();
  }

  Routes routes() {
    return routes;
  }

  Deadline deadline() {
    return new Deadline(settings().section().get(BackendSettings.TIMEOUT));
  }

  /** Holds the settings against the backend. Fails if that cannot be reached. */
  CompletableFuture<Boolean> verify() {
    Deadline deadline = deadline();
    return submit(
        deadline,
        () -> {
          source.backend().verify(deadline);
          return true;
        });
  }

  CompletableFuture<Result> search(Search search, Window window, Deadline deadline) {
    return submit(deadline, () -> Scan.run(source, search, window, deadline));
  }

  /** The result fails at the deadline, whether or not the work can be cancelled. */
  private <T> CompletableFuture<T> submit(Deadline deadline, Supplier<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Runnable task =
        () -> {
          try {
            deadline.check();
            result.complete(work.get());
          } catch (RuntimeException | Error e) {
            result.completeExceptionally(deadline.isOver() ? late() : e);
          }
        };
    try {
      workers.execute(task);
    } catch (RejectedExecutionException e) {
      return CompletableFuture.failedFuture(new Unavailable("has too many searches waiting"));
    }
    Future<?> alarm =
        CLOCK.schedule(
            () -> {
              workers.remove(task);
              // Cancelling may itself wait for the backend, so neither the clock nor the answer
              // waits for it.
              EXPIRIES.execute(deadline::expire);
              EXPIRIES.execute(() -> result.completeExceptionally(late()));
            },
            deadline.remaining().toNanos(),
            TimeUnit.NANOSECONDS);
    return result.whenComplete((value, failure) -> alarm.cancel(false));
  }

  private Unavailable late() {
    return new Unavailable(
        "did not answer within "
            + settings().section().get(BackendSettings.TIMEOUT).toMillis() / 1000.0
            + " s");
  }

  private static ThreadFactory daemons(String name) {
    return task -> {
      Thread thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  @Override
  public void close() {
    workers.shutdownNow();
    routes.close();
    source.backend().close();
  }
}
