package org.fcsgateway.server.imports;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.config.Configuration;
import org.fcsgateway.server.config.RegistrySettings;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.registry.EndpointSelection;
import org.fcsgateway.server.registry.ListedEndpoint;
import org.fcsgateway.server.registry.OwnCalls;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The running backends for a registry's endpoints. One that stays listed is never restarted. */
public final class ListedBackends implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ListedBackends.class);

  /** For a request to reach a backend, and to be rendered after that has answered. */
  private static final Duration MARGIN = Duration.ofMinutes(1);

  private final RegistrySettings settings;
  private final OwnCalls ownCalls;
  private final Function<Configuration.Declared, Optional<RunningBackend>> opener;
  private final Imports imports;
  private volatile Map<String, RunningBackend> current = Map.of();

  /** Those that are no longer listed, which requests under way may still need. */
  private final Collection<RunningBackend> leaving = new ConcurrentLinkedQueue<>();

  private boolean closed;

  public ListedBackends(
      RegistrySettings settings,
      OwnCalls ownCalls,
      Function<Configuration.Declared, Optional<RunningBackend>> opener,
      Imports imports) {
    this.settings = settings;
    this.ownCalls = ownCalls;
    this.opener = opener;
    this.imports = imports;
  }

  Collection<RunningBackend> all() {
    return current.values();
  }

  /** Also one that has just left. */
  Optional<RunningBackend> find(String name) {
    return Optional.ofNullable(current.get(name))
        .or(
            () ->
                leaving.stream()
                    .filter(running -> running.name().equals(name))
                    .reduce((earlier, later) -> later));
  }

  /** Starts and retires backends. Gives each new one's first attempt to list its resources. */
  synchronized List<CompletableFuture<?>> become(EndpointSelection selection) {
    if (closed) {
      return List.of();
    }
    Map<String, RunningBackend> before = current;
    Map<String, RunningBackend> next = new LinkedHashMap<>();
    selection.endpoints().parallelStream()
        .map(endpoint -> running(endpoint).or(() -> open(endpoint)))
        .toList()
        .forEach(opened -> opened.ifPresent(running -> next.put(running.name(), running)));
    Map<RunningBackend, String> centres = new LinkedHashMap<>();
    selection.endpoints().stream()
        .filter(endpoint -> next.containsKey(endpoint.name()))
        .forEach(endpoint -> centres.put(next.get(endpoint.name()), endpoint.centre()));
    // In this order, each backend that any catalogue names can be found.
    before.values().stream().filter(running -> !centres.containsKey(running)).forEach(this::retire);
    current = next;
    imports.list(centres, selection.isUsable() && next.size() == selection.endpoints().size());
    return next.values().stream()
        .filter(running -> !before.containsValue(running))
        .<CompletableFuture<?>>map(imports::refresh)
        .toList();
  }

  private Optional<RunningBackend> running(ListedEndpoint endpoint) {
    return Optional.ofNullable(current.get(endpoint.name()))
        .filter(running -> running.backend().endpoint().equals(Optional.of(endpoint.address())));
  }

  private Optional<RunningBackend> open(ListedEndpoint endpoint) {
    Place place = settings.placeOf(endpoint.name());
    Optional<RunningBackend> running =
        settings
            .backend(
                endpoint.name(), endpoint.address(), ownCalls.headersFor(endpoint.name()), place)
            .flatMap(opener);
    place.problems().lines().forEach(LOG::warn);
    return running;
  }

  /** A search may wait for a backend twice: for its hits, and for their tokens. */
  private void retire(RunningBackend running) {
    leaving.add(running);
    Duration longest =
        running.settings().section().get(BackendSettings.TIMEOUT).multipliedBy(2).plus(MARGIN);
    CompletableFuture.delayedExecutor(longest.toMillis(), TimeUnit.MILLISECONDS, Threads.ERRANDS)
        .execute(() -> dismiss(running));
  }

  private void dismiss(RunningBackend running) {
    if (leaving.remove(running)) {
      running.close();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    leaving.forEach(this::dismiss);
    current.values().forEach(RunningBackend::close);
  }
}
