package org.fcsgateway.server.federation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the catalogue: the configured resources, and those of each backend that lists its own. A
 * backend that is down is asked again until it answers, and after that now and then.
 */
final class Imports implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Imports.class);
  private static final Duration RETRY = Duration.ofSeconds(2);
  private static final Duration REFRESH = Duration.ofMinutes(10);

  private final List<Resource> configured;
  private final Map<String, List<Resource>> imported = new LinkedHashMap<>();
  private final Map<String, String> lastComplaints = new ConcurrentHashMap<>();
  private volatile Catalogue catalogue;
  private volatile boolean closed;

  Imports(List<Resource> configured, List<Member> importing) {
    this.configured = configured;
    importing.forEach(member -> imported.put(member.settings().name(), List.of()));
    catalogue = build();
  }

  Catalogue catalogue() {
    return catalogue;
  }

  /** Asks a backend now, and sees to it that it is asked again. Never fails. */
  @SuppressWarnings("FutureReturnValueIgnored") // Each round logs its own failure.
  CompletableFuture<?> refresh(Member member) {
    String name = member.settings().name();
    return member
        .resources()
        .thenAccept(resources -> take(name, resources))
        .handle(
            (done, failure) -> {
              String complaint =
                  failure == null ? "" : BackendFailure.describe(Threads.cause(failure));
              if (!complaint.equals(lastComplaints.put(name, complaint))
                  && failure != null
                  && !closed) {
                LOG.warn(
                    "Backend \"{}\" does not list its resources, and is asked again shortly: {}",
                    name,
                    complaint);
              }
              return Threads.CLOCK.schedule(
                  () -> closed ? null : refresh(member),
                  (failure != null ? RETRY : REFRESH).toMillis(),
                  TimeUnit.MILLISECONDS);
            });
  }

  private synchronized void take(String backend, List<Resource> resources) {
    if (resources.isEmpty()) {
      throw new BackendFailure("it lists none");
    }
    // A backend with configured resources is only asked so that it learns its layers and views.
    imported.replace(backend, resources);
    catalogue = build();
  }

  private Catalogue build() {
    Set<String> taken = new HashSet<>();
    configured.stream()
        .flatMap(Resource::tree)
        .forEach(resource -> taken.add(Resource.identity(resource.pid())));
    List<Resource> roots = new ArrayList<>(configured);
    List<String> awaited = new ArrayList<>();
    imported.forEach(
        (backend, resources) -> {
          roots.addAll(unseen(resources, taken));
          if (resources.isEmpty()) {
            awaited.add(backend);
          }
        });
    return new Catalogue(roots, awaited);
  }

  /**
   * A PID names one resource, so a backend that has it too holds a copy, whose hits would count
   * twice.
   */
  private static List<Resource> unseen(List<Resource> resources, Set<String> taken) {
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
      } else {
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
