package org.fcsgateway.server.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.scan.Progress;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.server.config.Caching;
import org.fcsgateway.server.metrics.Meters;
import org.fcsgateway.server.usage.SearchUse;

/** Whole responses, and how far searches have come, within one bound on bytes. */
public final class ResultCache {
  private static final int BOOKMARK_BYTES = 300;
  private static final int ENTRY_BYTES = 1000;

  /**
   * A serialised response.
   *
   * @param summary what the log says about it
   * @param isFlawless whether it may be given again
   * @param snapshot the date of the oldest snapshot that it comes from
   * @param use present for a search that has run
   */
  @SuppressWarnings("ArrayRecordComponent") // Bodies are large, and are never compared or changed.
  public record Response(
      int status,
      String type,
      byte[] body,
      String summary,
      boolean isFlawless,
      Optional<Instant> snapshot,
      Optional<SearchUse> use) {
    public Response(
        int status,
        String type,
        byte[] body,
        String summary,
        boolean isFlawless,
        Optional<Instant> snapshot) {
      this(status, type, body, summary, isFlawless, snapshot, Optional.empty());
    }

    public Response using(SearchUse used) {
      return new Response(status, type, body, summary, isFlawless, snapshot, Optional.of(used));
    }

    /** One of SRU's, which comes with HTTP 200 whatever it says. */
    public Response(byte[] body, String summary, boolean isFlawless, Optional<Instant> snapshot) {
      this(200, "application/xml", body, summary, isFlawless, snapshot);
    }
  }

  public static final Scan.Memory NO_MEMORY =
      new Scan.Memory() {
        @Override
        public Optional<Progress> recall(Search search) {
          return Optional.empty();
        }

        @Override
        public void remember(Search search, Progress progress) {}
      };

  private record Kept(Object value, long bytes) {}

  /**
   * A search under way, which ends when the last who waits for it has left.
   *
   * @param end completes when it is given up
   */
  private record Shared(
      CompletableFuture<Response> response, CompletableFuture<Void> end, AtomicInteger waiting) {
    Shared() {
      this(new CompletableFuture<>(), new CompletableFuture<>(), new AtomicInteger(1));
    }

    /** False if it was given up. */
    boolean join() {
      return waiting.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    void leave() {
      if (waiting.decrementAndGet() == 0) {
        end.complete(null);
      }
    }
  }

  private final boolean on;
  private final Cache<Object, Kept> kept;
  private final Map<Object, Shared> running = new ConcurrentHashMap<>();

  public ResultCache(Caching caching) {
    on = caching.bytes() > 0;
    kept =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(caching.bytes())
            .<Object, Kept>weigher(
                (key, entry) -> (int) Math.min(Integer.MAX_VALUE, ENTRY_BYTES + entry.bytes()))
            // Further progress does not renew a search's age, since its count is as old as before.
            .expireAfter(Expiry.<Object, Kept>creating((key, entry) -> caching.expiry()))
            .build();
  }

  /** Makes a response, given what completes when that is made or no longer wanted. */
  public interface Responder {
    CompletableFuture<Response> respond(CompletableFuture<?> end);
  }

  /**
   * The kept response to a request, or that of the same request under way, or else a new one.
   *
   * @param departure completes if the client leaves
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Leaving has no result.
  public CompletableFuture<Response> answer(
      Supplier<Object> key, int requestBytes, CompletableFuture<?> departure, Responder responder) {
    if (!on) {
      return answerAnew(departure, responder);
    }
    Object request = key.get();
    Kept known = kept.getIfPresent(request);
    Meters.cache(known != null);
    if (known != null) {
      return CompletableFuture.completedFuture((Response) known.value());
    }
    Shared own = new Shared();
    Shared shared =
        running.compute(request, (same, other) -> other != null && other.join() ? other : own);
    departure.thenRun(shared::leave);
    if (!shared.equals(own)) {
      return shared.response();
    }
    return answerAnew(own.end(), responder)
        .whenComplete(
            (response, failure) -> {
              // A search that was given up may have stopped counting.
              if (failure == null && response.isFlawless() && !own.end().isDone()) {
                kept.put(request, new Kept(response, (long) response.body().length + requestBytes));
              }
              running.remove(request, own);
              if (failure == null) {
                own.response().complete(response);
              } else {
                own.response().completeExceptionally(failure);
              }
            });
  }

  /** A response that is neither kept nor shared. */
  @SuppressWarnings("FutureReturnValueIgnored") // Ending has no result.
  public static CompletableFuture<Response> answerAnew(
      CompletableFuture<?> departure, Responder responder) {
    CompletableFuture<Void> end = new CompletableFuture<>();
    departure.thenRun(() -> end.complete(null));
    return CompletableFuture.completedFuture(end)
        .thenCompose(responder::respond)
        .whenComplete((response, failure) -> end.complete(null));
  }

  public Scan.Memory memory(String backend) {
    return new Scan.Memory() {
      @Override
      public Optional<Progress> recall(Search search) {
        return Optional.ofNullable(on ? kept.getIfPresent(List.of(backend, search)) : null)
            .map(entry -> (Progress) entry.value());
      }

      @Override
      public void remember(Search search, Progress progress) {
        if (on) {
          kept.put(
              List.of(backend, search),
              new Kept(
                  progress,
                  2L * search.toString().length()
                      + (long) BOOKMARK_BYTES * progress.bookmarks().size()));
        }
      }
    };
  }

  public long bytes() {
    return kept.policy().eviction().orElseThrow().weightedSize().orElse(0);
  }
}
