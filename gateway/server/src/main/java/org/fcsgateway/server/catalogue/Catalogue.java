package org.fcsgateway.server.catalogue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.server.access.Access;
import org.jspecify.annotations.Nullable;

/** The tree of resources, searchable by PID. */
public final class Catalogue {
  /** The PID that is listed while there is no resource. */
  public static final String PLACEHOLDER = "urn:fcs-gateway:no-resource";

  private final List<Resource> roots;
  private final List<String> awaited;
  private final boolean awaitsRegistry;
  private final Map<String, Resource> byPid = new HashMap<>();
  private final Map<String, Resource> parents = new HashMap<>();
  private final Map<String, List<Resource>> byBackend = new HashMap<>();

  public Catalogue(List<Resource> roots, List<String> awaited, boolean awaitsRegistry) {
    this.awaitsRegistry = awaitsRegistry;
    this.awaited = awaited;
    this.roots = roots;
    roots.stream()
        .flatMap(Resource::tree)
        .forEach(
            resource -> {
              byPid.put(Resource.identity(resource.pid()), resource);
              if (resource.backend() != null) {
                byBackend
                    .computeIfAbsent(resource.backend(), absent -> new ArrayList<>())
                    .add(resource);
              }
              resource.children().forEach(child -> parents.put(child.pid(), resource));
            });
  }

  public List<Resource> roots() {
    return roots;
  }

  /** The backends whose own resources are still missing, since they have not been reached. */
  public List<String> awaited() {
    return awaited;
  }

  /** Whether there is a registry whose endpoints are missing. */
  public boolean awaitsRegistry() {
    return awaitsRegistry;
  }

  /** All that a backend holds, parents first. */
  public List<Resource> resourcesOf(String backend) {
    return Collections.unmodifiableList(byBackend.getOrDefault(backend, List.of()));
  }

  /** The names of the backends that hold some of these resources. */
  public Set<String> backends(Collection<Resource> resources) {
    return resources.stream()
        .flatMap(Resource::tree)
        .map(Resource::backend)
        .filter(Objects::nonNull)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  public Optional<Resource> find(String pid) {
    return Optional.ofNullable(byPid.get(Resource.identity(pid)));
  }

  /**
   * The fewest resources that cover the chosen ones, by backend. They come in the tree's order, so
   * that the order of a request's PIDs does not change that of its hits.
   */
  public Map<String, List<Resource>> cover(Collection<Resource> chosen, Access access) {
    Set<String> pids = new HashSet<>();
    chosen.forEach(resource -> pids.add(resource.pid()));
    Map<String, List<Resource>> cover = new LinkedHashMap<>();
    roots.forEach(root -> cover(root, pids, access, false, null, cover));
    return cover;
  }

  private static void cover(
      Resource resource,
      Set<String> pids,
      Access access,
      boolean inside,
      @Nullable String covered,
      Map<String, List<Resource>> cover) {
    if (!access.allows(resource)) {
      return;
    }
    boolean chosen = inside || pids.contains(resource.pid());
    String backend = chosen ? resource.backend() : null;
    if (backend != null && !backend.equals(covered)) {
      cover.computeIfAbsent(backend, absent -> new ArrayList<>()).add(resource);
    }
    for (Resource child : resource.children()) {
      cover(child, pids, access, chosen, backend, cover);
    }
  }

  /** The narrowest resource that a record found in some resources is sure to belong to. */
  public Optional<String> owner(List<Resource> searched, Fields fields) {
    List<Resource> possible =
        searched.size() == 1
            ? searched
            : searched.stream().filter(resource -> !excludes(resource, fields)).toList();
    for (Resource resource : possible) {
      if (possible.size() == 1
          || (resource.filter().clauses().isEmpty() && hasValues(resource, fields))) {
        return Optional.of(narrowest(resource, fields).pid());
      }
    }
    List<Resource> candidates = possible.isEmpty() ? searched : possible;
    return lineage(candidates.get(0))
        .map(Resource::pid)
        .filter(
            pid ->
                candidates.stream()
                    .allMatch(other -> lineage(other).map(Resource::pid).anyMatch(pid::equals)))
        .findFirst();
  }

  private static Resource narrowest(Resource resource, Fields fields) {
    for (Resource child : resource.children()) {
      if (Objects.equals(child.backend(), resource.backend())
          && child.filter().clauses().equals(resource.filter().clauses())
          && hasValues(child, fields)) {
        return narrowest(child, fields);
      }
    }
    return resource;
  }

  private static boolean hasValues(Resource resource, Fields fields) {
    return resource.filter().values().entrySet().stream()
        .allMatch(
            wanted -> !Collections.disjoint(fields.values(wanted.getKey()), wanted.getValue()));
  }

  private static boolean excludes(Resource resource, Fields fields) {
    return !hasValues(resource, fields)
        && fields.names().containsAll(resource.filter().values().keySet());
  }

  /** A resource and then its ancestors. */
  public Stream<Resource> lineage(Resource resource) {
    Resource parent = parents.get(resource.pid());
    return Stream.concat(Stream.of(resource), parent == null ? Stream.empty() : lineage(parent));
  }
}
