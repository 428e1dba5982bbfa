package org.fcsgateway.server.catalogue;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.server.access.Access;
import org.fcsgateway.server.access.ClosedResources;
import org.fcsgateway.server.access.Restrictions;
import org.jspecify.annotations.Nullable;

/** The tree of resources at one moment, with who may search them. */
public final class Catalogue {
  /** The PID that is listed while there is no resource. */
  public static final String PLACEHOLDER = "urn:fcs-gateway:no-resource";

  /**
   * What is still missing.
   *
   * @param backends those whose resources are, since they have not been reached or read
   * @param children those whose resources are there, but lack the children that come from the data
   * @param unread those that have texts which could not be read, and so are in none of their
   *     resources
   * @param registry whether there is a registry whose endpoints are
   */
  public record Awaited(
      List<String> backends, List<String> children, List<String> unread, boolean registry) {}

  /**
   * A resource's place in the tree.
   *
   * @param end the position after its last descendant
   * @param languages the backends in it and below it, each with the languages of its resources
   *     there
   */
  private record Entry(
      Resource resource,
      @Nullable Resource parent,
      int position,
      int end,
      Map<String, Set<String>> languages) {}

  /** A shorter list of resources is walked each time, and nothing is kept for it. */
  private static final int MANY = 10;

  private final List<Resource> roots;
  private final Restrictions restrictions;
  private final Map<String, Set<String>> layers;
  private final Awaited awaited;
  private final Map<String, Resource> byIdentity = new HashMap<>();
  private final Map<String, Entry> entries = new HashMap<>();
  private final Map<String, List<Resource>> byBackend = new HashMap<>();
  private final Map<ClosedResources, Map<String, List<Resource>>> wholeCovers =
      new ConcurrentHashMap<>();

  /** Both go by the very list, which is mostly that of a whole backend. */
  private final Cache<List<Resource>, Siblings> siblings =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

  private final Cache<List<Resource>, Map<String, Set<String>>> languagesOfLists =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

  /** Takes the layers of those resources that have fewer than their backend, by PID. */
  public Catalogue(
      List<Resource> roots,
      Restrictions restrictions,
      Map<String, Set<String>> layers,
      Awaited awaited) {
    this.roots = roots;
    this.restrictions = restrictions;
    this.layers = layers;
    this.awaited = awaited;
    int position = 0;
    for (Resource root : roots) {
      position = enter(root, null, position).end();
    }
  }

  private Entry enter(Resource resource, @Nullable Resource parent, int position) {
    byIdentity.put(Resource.identity(resource.pid()), resource);
    Map<String, Set<String>> languages = new LinkedHashMap<>(2);
    if (resource.backend() != null) {
      byBackend.computeIfAbsent(resource.backend(), absent -> new ArrayList<>()).add(resource);
      languages.put(resource.backend(), new HashSet<>(resource.about().languages()));
    }
    int end = position + 1;
    for (Resource child : resource.children()) {
      Entry below = enter(child, resource, end);
      addLanguages(below, languages);
      end = below.end();
    }
    Entry entry = new Entry(resource, parent, position, end, languages);
    entries.put(resource.pid(), entry);
    return entry;
  }

  private static void addLanguages(Entry entry, Map<String, Set<String>> languages) {
    entry
        .languages()
        .forEach(
            (backend, own) ->
                languages.computeIfAbsent(backend, absent -> new HashSet<>()).addAll(own));
  }

  /** One of an earlier catalogue that has gone since stands alone. */
  private Entry entry(Resource resource) {
    Entry entry = entries.get(resource.pid());
    return entry != null
        ? entry
        : new Catalogue(List.of(resource), restrictions, layers, awaited).entry(resource);
  }

  /** The same with further resources at the top, and further ones to wait for. */
  public Catalogue with(List<Resource> further, List<String> backends, boolean awaitsRegistry) {
    return new Catalogue(
        Stream.concat(roots.stream(), further.stream()).toList(),
        restrictions,
        layers,
        new Awaited(
            Stream.concat(awaited.backends().stream(), backends.stream()).toList(),
            awaited.children(),
            awaited.unread(),
            awaitsRegistry));
  }

  public List<Resource> roots() {
    return roots;
  }

  public Restrictions restrictions() {
    return restrictions;
  }

  public Awaited awaited() {
    return awaited;
  }

  /** The names of a resource's layers, if it is known to have its own. */
  public Optional<Set<String>> layersOf(Resource resource) {
    return Optional.ofNullable(layers.get(resource.pid()));
  }

  /** All that a backend holds, parents first. */
  public List<Resource> resourcesOf(String backend) {
    return Collections.unmodifiableList(byBackend.getOrDefault(backend, List.of()));
  }

  /** The names of the backends that hold some of these resources. */
  public Set<String> backends(Collection<Resource> resources) {
    Set<String> names = new LinkedHashSet<>();
    resources.forEach(resource -> names.addAll(entry(resource).languages().keySet()));
    return names;
  }

  /** The languages of what a backend holds of some resources. */
  public Set<String> languages(List<Resource> resources, String backend) {
    if (resources.size() >= MANY) {
      return languagesOfLists
          .get(resources, this::languagesByBackend)
          .getOrDefault(backend, Set.of());
    }
    Set<String> languages = new HashSet<>();
    resources.forEach(
        resource -> languages.addAll(entry(resource).languages().getOrDefault(backend, Set.of())));
    return languages;
  }

  private Map<String, Set<String>> languagesByBackend(List<Resource> resources) {
    Map<String, Set<String>> languages = new HashMap<>();
    resources.forEach(resource -> addLanguages(entry(resource), languages));
    return languages;
  }

  public Optional<Resource> find(String pid) {
    return Optional.ofNullable(byIdentity.get(Resource.identity(pid)));
  }

  /** Whether one resource is another, or lies below it. */
  public boolean isWithin(Resource resource, Resource above) {
    int position = entry(resource).position();
    return position >= entry(above).position() && position < entry(above).end();
  }

  /**
   * The fewest resources that cover the chosen ones, by backend. They come in the tree's order, so
   * that the order of a request's PIDs does not change that of its hits.
   */
  public Map<String, List<Resource>> cover(Collection<Resource> chosen, Access access) {
    return isAll(chosen)
        ? wholeCovers.computeIfAbsent(access.closed(), absent -> coverAnew(roots, access))
        : coverAnew(chosen, access);
  }

  /** Whether these are the resources of a request without a context. */
  @SuppressWarnings("ReferenceEquality") // That has the very list.
  public boolean isAll(Collection<Resource> chosen) {
    return chosen == roots;
  }

  private Map<String, List<Resource>> coverAnew(Collection<Resource> chosen, Access access) {
    Map<String, List<Resource>> cover = new LinkedHashMap<>();
    int done = 0;
    for (Entry entry :
        chosen.stream()
            .map(this::entry)
            .sorted(Comparator.comparingInt(Entry::position))
            .toList()) {
      if (entry.position() >= done) {
        cover(entry, access, null, cover);
        done = entry.end();
      }
    }
    return cover;
  }

  private void cover(
      Entry entry, Access access, @Nullable String covered, Map<String, List<Resource>> cover) {
    Resource resource = entry.resource();
    if (!access.allows(resource)) {
      return;
    }
    String backend = resource.backend();
    if (backend != null && !backend.equals(covered)) {
      cover.computeIfAbsent(backend, absent -> new ArrayList<>()).add(resource);
    }
    if (backend == null || entry.languages().size() > 1) {
      resource.children().forEach(child -> cover(entry(child), access, backend, cover));
    }
  }

  /** The narrowest resource that a record found in some resources is sure to belong to. */
  public Optional<String> owner(List<Resource> searched, Fields fields) {
    if (searched.size() == 1) {
      return Optional.of(narrowest(searched.get(0), fields).pid());
    }
    for (Resource resource : near(searched, fields)) {
      if (resource.filter().clauses().isEmpty() && hasValues(resource, fields)) {
        return Optional.of(narrowest(resource, fields).pid());
      }
    }
    List<Resource> possible =
        searched.stream().filter(resource -> !excludes(resource, fields)).toList();
    if (possible.size() == 1) {
      return owner(possible, fields);
    }
    List<Resource> candidates = possible.isEmpty() ? searched : possible;
    return lineage(candidates.get(0))
        .filter(above -> candidates.stream().allMatch(other -> isWithin(other, above)))
        .map(Resource::pid)
        .findFirst();
  }

  /** Those of a backend's resources whose filters' values a record has. */
  public Stream<Resource> mayHold(String backend, Fields fields) {
    return near(byBackend.getOrDefault(backend, List.of()), fields).stream()
        .filter(resource -> hasValues(resource, fields));
  }

  private List<Resource> near(List<Resource> resources, Fields fields) {
    return resources.size() < MANY
        ? resources
        : siblings.get(resources, Siblings::new).near(fields);
  }

  private Resource narrowest(Resource resource, Fields fields) {
    for (Resource child : near(resource.children(), fields)) {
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
    Entry entry = entries.get(resource.pid());
    Resource parent = entry == null ? null : entry.parent();
    return Stream.concat(Stream.of(resource), parent == null ? Stream.empty() : lineage(parent));
  }
}
