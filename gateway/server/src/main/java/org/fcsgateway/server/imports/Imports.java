package org.fcsgateway.server.imports;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.load.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the catalogue: the configured resources, and those of each backend that lists its own. A
 * backend that is down is asked again until it answers, and after that now and then.
 */
public final class Imports implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Imports.class);
  private static final Duration REFRESH = Duration.ofMinutes(10);

  private Catalogue configured;
  private final List<RunningBackend> importing;

  /** The backends from a registry, each with the name of its centre. */
  private Map<RunningBackend, String> listed = Map.of();

  private boolean hasWholeList;
  private final Map<String, List<Resource>> imported = new HashMap<>();
  private final Map<RunningBackend, String> complaints = new ConcurrentHashMap<>();
  private final Set<List<String>> reportedCopies = new HashSet<>();
  private volatile Catalogue catalogue;
  private volatile boolean closed;

  public Imports(Catalogue configured, List<RunningBackend> importing, boolean hasRegistry) {
    this.configured = configured;
    this.importing = importing;
    hasWholeList = !hasRegistry;
    catalogue = build();
  }

  public Catalogue catalogue() {
    return catalogue;
  }

  /** Replaces the configured resources, whose children have changed with the data. */
  public synchronized void configure(Catalogue next) {
    configured = next;
    catalogue = build();
  }

  /** Why a backend's last attempt to list its resources failed, if it did. */
  Optional<String> complaint(RunningBackend running) {
    return Optional.ofNullable(complaints.get(running));
  }

  /**
   * Takes over what a registry's endpoints have listed before, so that a slow one's resources do
   * not vanish.
   */
  synchronized void inherit(Imports earlier) {
    earlier.ofListed().forEach(imported::putIfAbsent);
  }

  private synchronized Map<String, List<Resource>> ofListed() {
    return listed.keySet().stream()
        .collect(Collectors.toMap(RunningBackend::name, this::resourcesOf));
  }

  /** Replaces the backends from the registry. One whose name stays keeps its resources. */
  synchronized void list(Map<RunningBackend, String> centres, boolean isWhole) {
    if (!centres.equals(listed) || isWhole != hasWholeList) {
      listed.keySet().stream()
          .filter(running -> !centres.containsKey(running))
          .forEach(complaints::remove);
      listed = centres;
      hasWholeList = isWhole;
      imported.keySet().retainAll(sources().stream().map(RunningBackend::name).toList());
      catalogue = build();
    }
  }

  /**
   * Asks a backend now, and sees to it that it is asked again. Tells whether it answered, and never
   * fails.
   */
  public CompletableFuture<Boolean> refresh(RunningBackend running) {
    return refresh(running, listed(running), 0);
  }

  private synchronized boolean listed(RunningBackend running) {
    return listed.containsKey(running);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Each round logs its own failure.
  private CompletableFuture<Boolean> refresh(
      RunningBackend running, boolean isListed, int failures) {
    BooleanSupplier isWanted = () -> !closed && (!isListed || listed(running));
    return running
        .resources()
        .thenAccept(resources -> take(running, resources))
        .handle(
            (done, failure) -> {
              if (failure == null) {
                complaints.remove(running);
              } else if (isWanted.getAsBoolean()) {
                complain(running, BackendFailure.describe(Threads.cause(failure)));
              }
              // A registry's endpoints belong to others, and some stay dead for years.
              Duration pause =
                  failure == null
                      ? REFRESH
                      : Backoff.after(failures + 1, isListed ? REFRESH : Backoff.FIRST);
              CompletableFuture.delayedExecutor(
                      pause.toMillis(), TimeUnit.MILLISECONDS, Threads.ERRANDS)
                  .execute(
                      () -> {
                        if (isWanted.getAsBoolean()) {
                          refresh(running, isListed, failure == null ? 0 : failures + 1);
                        }
                      });
              return failure == null;
            });
  }

  private void complain(RunningBackend running, String complaint) {
    if (!complaint.equals(complaints.put(running, complaint))) {
      LOG.warn(
          "Backend \"{}\" does not list its resources, and is asked again shortly: {}",
          running.name(),
          complaint);
    }
  }

  private synchronized void take(RunningBackend running, List<Resource> resources) {
    if (resources.isEmpty()) {
      throw new BackendFailure("it lists none");
    }
    // A backend with configured resources is only asked so that it learns its layers and views.
    if (sources().contains(running)) {
      imported.put(running.name(), resources);
    }
    catalogue = build();
  }

  private List<RunningBackend> sources() {
    return Stream.concat(importing.stream(), listed.keySet().stream()).toList();
  }

  private List<Resource> resourcesOf(RunningBackend running) {
    return imported.getOrDefault(running.name(), List.of());
  }

  private Catalogue build() {
    Set<String> taken = new HashSet<>();
    configured.roots().stream()
        .flatMap(Resource::tree)
        .forEach(resource -> taken.add(Resource.identity(resource.pid())));
    List<Resource> roots = new ArrayList<>();
    List<String> awaited = new ArrayList<>();
    for (RunningBackend running : sources()) {
      unseen(resourcesOf(running), taken)
          .forEach(root -> roots.add(heldBy(listed.getOrDefault(running, ""), root)));
      if (resourcesOf(running).isEmpty()) {
        awaited.add(running.name());
      }
    }
    return configured.with(roots, awaited, !hasWholeList);
  }

  /** Children inherit the institution. */
  private static Resource heldBy(String centre, Resource root) {
    Resource.About about = root.about();
    if (centre.isEmpty() || !about.institutions().isEmpty()) {
      return root;
    }
    return new Resource(
        root.pid(),
        new Resource.About(
            about.titles(),
            about.descriptions(),
            Map.of("en", centre),
            about.landingPage(),
            about.languages(),
            about.examples()),
        root.backend(),
        root.filter(),
        root.children());
  }

  /**
   * A PID names one resource, so a backend that has it too holds a copy, whose hits would count
   * twice.
   */
  private List<Resource> unseen(List<Resource> resources, Set<String> taken) {
    List<Resource> unseen = new ArrayList<>();
    for (Resource resource : resources) {
      if (taken.add(Resource.identity(resource.pid()))) {
        unseen.add(
            new Resource(
                resource.pid(),
                resource.about(),
                resource.backend(),
                resource.filter(),
                unseen(resource.children(), taken)));
      } else if (reportedCopies.add(List.of(String.valueOf(resource.backend()), resource.pid()))) {
        LOG.warn(
            "Backend \"{}\": the resource {} is left out, since its PID is taken.",
            resource.backend(),
            resource.pid());
      }
    }
    return unseen;
  }

  @Override
  public void close() {
    closed = true;
  }
}
