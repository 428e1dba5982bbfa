package org.fcsgateway.server.imports;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.EndpointRegistry;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.config.RegistrySettings;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.registry.EndpointSelection;
import org.fcsgateway.server.registry.Selector;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a registry again and again, and keeps its last good list in use. */
public final class RegistryFollower implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RegistryFollower.class);
  private static final Duration LONGEST_RETRY = Duration.ofMinutes(10);

  /** How long a start waits at most for the list, and again for the endpoints. */
  private static final Duration AT_START = Duration.ofSeconds(3);

  /** When no further endpoint has answered for so long, the rest are taken to be slow or dead. */
  private static final Duration SILENCE = Duration.ofMillis(500);

  /**
   * How the last attempt to read the registry went.
   *
   * @param trouble empty if it gave the list that is in use
   * @param listed when the list in use was read
   * @param warnings about the entries of the latest list
   */
  public record Status(Optional<String> trouble, Optional<Instant> listed, List<String> warnings) {}

  private record Reading(List<EndpointRegistry.Entry> entries, Instant time) {}

  private final RegistrySettings settings;
  private final Selector selector;
  private final ListedBackends backends;
  private final Imports imports;
  private volatile Optional<Reading> kept = Optional.empty();
  private volatile Status status =
      new Status(Optional.of("it has not answered yet"), Optional.empty(), List.of());
  private volatile boolean closed;
  private volatile Optional<Future<?>> nextRenewal = Optional.empty();
  private int failures;

  public RegistryFollower(
      RegistrySettings settings, Selector selector, ListedBackends backends, Imports imports) {
    this.settings = settings;
    this.selector = selector;
    this.backends = backends;
    this.imports = imports;
  }

  public Status status() {
    return status;
  }

  /** The backends that come from the registry. */
  public Collection<RunningBackend> backends() {
    return backends.all();
  }

  /** Also one that has just left the list. */
  public Optional<RunningBackend> find(String name) {
    return backends.find(name);
  }

  /** Why an endpoint did not list its resources when it was last asked, if it did not. */
  public Optional<String> troubleOf(RunningBackend running) {
    return imports.complaint(running);
  }

  /**
   * For a command that ends: waits for the list, and until each endpoint has answered or timed out.
   */
  public void readOnce() {
    take(read()).forEach(CompletableFuture::join);
  }

  /**
   * For a gateway that serves: waits for what answers promptly, and renews the list until it is
   * closed.
   *
   * @param earlier that of the configuration before, whose list and resources are taken over
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Each renewal logs its own failure.
  public void follow(Optional<RegistryFollower> earlier) {
    earlier
        .filter(other -> other.settings.url().equals(settings.url()))
        .ifPresent(other -> kept = other.kept);
    earlier.ifPresent(other -> imports.inherit(other.imports));
    CompletableFuture<List<EndpointRegistry.Entry>> reading = read();
    reading
        .handle((entries, failure) -> true)
        .completeOnTimeout(false, AT_START.toMillis(), TimeUnit.MILLISECONDS)
        .join();
    if (reading.isDone()) {
      awaitThePrompt(renew(reading));
    } else {
      LOG.warn("The registry is slow to answer, so the gateway goes on without waiting for it.");
      awaitThePrompt(useKept());
      Threads.ERRANDS.execute(() -> renew(reading));
    }
  }

  /** Drops a backend that has turned out to be the gateway itself. */
  public void dropSelf(String backend) {
    if (backends().stream().anyMatch(running -> running.name().equals(backend))) {
      Threads.ERRANDS.execute(this::useKept);
    }
  }

  private CompletableFuture<List<EndpointRegistry.Entry>> read() {
    return CompletableFuture.supplyAsync(selector::read, Threads.ERRANDS);
  }

  private List<CompletableFuture<?>> renew(
      CompletableFuture<List<EndpointRegistry.Entry>> reading) {
    try {
      return take(reading);
    } finally {
      planRenewal();
    }
  }

  private synchronized void planRenewal() {
    failures = status.trouble().isPresent() ? failures + 1 : 0;
    Duration pause =
        failures == 0
            ? settings.every()
            : Backoff.after(failures, Collections.min(List.of(LONGEST_RETRY, settings.every())));
    Runnable renewal =
        () -> {
          if (!closed) {
            renew(read());
          }
        };
    nextRenewal =
        Optional.of(
            Threads.CLOCK.schedule(
                () -> Threads.ERRANDS.execute(renewal),
                closed ? 0 : pause.toMillis(),
                TimeUnit.MILLISECONDS));
  }

  private List<CompletableFuture<?>> take(CompletableFuture<List<EndpointRegistry.Entry>> reading) {
    Reading read;
    try {
      read = new Reading(Threads.await(reading), Instant.now());
    } catch (BackendFailure e) {
      return fallBack(BackendFailure.describe(e), status.warnings());
    }
    return take(read);
  }

  private synchronized List<CompletableFuture<?>> take(Reading read) {
    EndpointSelection selection = selector.select(read.entries());
    if (!selection.isUsable()) {
      return fallBack("it lists no endpoint that can be used", selection.warnings());
    }
    kept = Optional.of(read);
    List<CompletableFuture<?>> asked = backends.become(selection);
    report(Optional.empty(), selection.warnings());
    return asked;
  }

  private synchronized List<CompletableFuture<?>> fallBack(String trouble, List<String> warnings) {
    List<CompletableFuture<?>> asked = backends.become(selectKept());
    report(Optional.of(trouble), warnings);
    return asked;
  }

  private synchronized List<CompletableFuture<?>> useKept() {
    EndpointSelection selection = selectKept();
    List<CompletableFuture<?>> asked = backends.become(selection);
    report(status.trouble(), selection.warnings());
    return asked;
  }

  private EndpointSelection selectKept() {
    return kept.map(reading -> selector.select(reading.entries())).orElse(EndpointSelection.NONE);
  }

  /** Logs only what is new, since a renewal mostly finds what the last one did. */
  private void report(Optional<String> trouble, List<String> warnings) {
    Status before = status;
    Optional<Instant> listed = kept.map(Reading::time);
    warnings.stream()
        .filter(warning -> !before.warnings().contains(warning))
        .forEach(warning -> LOG.warn("Registry: {}", warning));
    if (trouble.isPresent() && !trouble.equals(before.trouble()) && !closed) {
      LOG.warn(
          "The registry is of no use at present, {}: {}",
          listed
              .map(time -> "so its list of " + time.truncatedTo(ChronoUnit.SECONDS) + " stays")
              .orElse("so searches lack its endpoints"),
          trouble.get());
    }
    status = new Status(trouble, listed, warnings);
  }

  private static void awaitThePrompt(List<CompletableFuture<?>> asked) {
    Deadline end = new Deadline(AT_START);
    List<CompletableFuture<?>> pending = new ArrayList<>(asked);
    // A refused connection ends at once, and tells nothing of how long an answer takes.
    boolean anyHasAnswered = false;
    while (!pending.isEmpty() && !end.isOver()) {
      Duration patience = anyHasAnswered ? SILENCE : end.remaining();
      if (!CompletableFuture.anyOf(pending.toArray(CompletableFuture<?>[]::new))
          .thenApply(ended -> true)
          .completeOnTimeout(false, patience.toNanos(), TimeUnit.NANOSECONDS)
          .join()) {
        return;
      }
      pending.removeIf(CompletableFuture::isDone);
      anyHasAnswered =
          asked.stream()
              .anyMatch(attempt -> attempt.isDone() && Boolean.TRUE.equals(attempt.join()));
    }
  }

  @Override
  public void close() {
    closed = true;
    nextRenewal.ifPresent(renewal -> renewal.cancel(false));
    backends.close();
  }
}
