package org.fcsgateway.server.numbers;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.catalogue.Siblings;
import org.fcsgateway.server.walk.FieldRows;
import org.fcsgateway.server.walk.Subject;
import org.fcsgateway.server.walk.Walk;

/**
 * Counts one backend's hits in each resource that was asked for, or in the parts of the only one.
 */
final class ResourceCounter implements Census.Counter<FrequencyTally> {
  private final FrequencyCounter counter;
  private final ResourceScope scope;

  /** For each backend, each row's PID with the resources that stand for the row there. */
  private final Map<String, Map<String, List<Resource>>> rows = new HashMap<>();

  ResourceCounter(FrequencyCounter counter, ResourceScope scope) {
    this.counter = counter;
    this.scope = scope;
    Collection<Resource> level = scope.resources();
    while (level.size() == 1 && !level.iterator().next().children().isEmpty()) {
      level = level.iterator().next().children();
    }
    for (Resource row : level) {
      scope
          .catalogue()
          .cover(List.of(row), scope.access())
          .forEach(
              (backend, own) ->
                  rows.computeIfAbsent(backend, absent -> new LinkedHashMap<>())
                      .put(row.pid(), own));
    }
  }

  private Map<String, List<Resource>> rowsOf(Subject subject) {
    return rows.getOrDefault(subject.running().name(), Map.of());
  }

  @Override
  public List<Filter> parts(Subject subject) {
    return rowsOf(subject).values().stream()
        .flatMap(List::stream)
        .map(resource -> subject.running().scope(resource, scope.catalogue()))
        .toList();
  }

  @Override
  public Census.Counted<FrequencyTally> count(
      Walk walk, List<Resource> resources, ValueCounts.Room room) {
    Subject subject = walk.subject();
    boolean fieldsTell =
        (walk.snapshot().isPresent()
                || (subject.running().isExact() && subject.running().can(Ability.TRUE_FILTERS)))
            && parts(subject).stream().allMatch(filter -> filter.clauses().isEmpty());
    Census.Counted<FrequencyTally> counted =
        fieldsTell ? byFields(walk, room) : oneByOne(walk, resources, room);
    counted.tally().resources = Optional.of(rowsOf(subject).keySet());
    return counted;
  }

  private Census.Counted<FrequencyTally> byFields(Walk walk, ValueCounts.Room room) {
    RunningBackend running = walk.subject().running();
    List<Resource> parts = new ArrayList<>();
    rowsOf(walk.subject())
        .forEach(
            (pid, own) ->
                own.forEach(
                    resource ->
                        parts.add(
                            new Resource(
                                pid,
                                resource.about(),
                                running.name(),
                                running.scope(resource, scope.catalogue()),
                                List.of()))));
    IdentityHashMap<Resource, Predicate<Fields>> tests = new IdentityHashMap<>();
    parts.forEach(part -> tests.put(part, part.filter().valueTest()));
    Siblings siblings = new Siblings(parts);
    Object key = parts.stream().map(part -> List.of(part.pid(), part.filter())).toList();
    return counter.byRecords(
        walk,
        key,
        List.of(),
        record ->
            siblings.near(record).stream()
                .filter(part -> requireNonNull(tests.get(part)).test(record))
                .map(Resource::pid)
                .distinct()
                .map(pid -> new FieldRows.Value(pid, pid))
                .toList(),
        room);
  }

  private Census.Counted<FrequencyTally> oneByOne(
      Walk walk, List<Resource> resources, ValueCounts.Room room) {
    Map<String, List<Resource>> own = rowsOf(walk.subject());
    List<Resource> inRows = own.values().stream().flatMap(List::stream).toList();
    Map<Set<String>, Census.Counted<FrequencyTally>> known = new HashMap<>();
    Function<List<Resource>, FrequencyTally> total =
        some ->
            some.isEmpty()
                ? nothing(room)
                : known
                    .computeIfAbsent(
                        some.stream().map(Resource::pid).collect(Collectors.toSet()),
                        absent ->
                            counter.total(
                                walk.within(
                                    walk.subject().restricted().scope(some, scope.catalogue())),
                                room))
                    .tally();
    FrequencyTally tally = new FrequencyTally(room);
    FrequencyTally whole = total.apply(resources);
    FrequencyTally listed = total.apply(inRows);
    tally.all.add(whole.all);
    tally.without.add(
        Math.max(0, whole.all.hits - listed.all.hits),
        Math.max(0, whole.all.occurrences - listed.all.occurrences));
    tally.without.lacksOccurrences =
        tally.without.hits > 0 && (whole.all.lacksOccurrences || listed.all.lacksOccurrences);
    Sizes sizes = new Sizes(room);
    own.forEach(
        (pid, some) -> {
          FrequencyTally part = total.apply(some);
          tally.add(
              part.all.hits == 0 ? List.of() : List.of(new FieldRows.Value(pid, pid)),
              part.all.hits,
              part.all.occurrences);
          tally.hitsOnly.addAll(part.all.lacksOccurrences ? Set.of(pid) : Set.of());
          part.sizes.ifPresent(words -> sizes.addTo(pid, words.all()));
        });
    if (known.values().stream().allMatch(part -> part.tally().sizes.isPresent())) {
      sizes.set(
          whole.sizes.orElseThrow().all(),
          whole.sizes.orElseThrow().all() - listed.sizes.orElseThrow().all());
      tally.sizes = Optional.of(sizes);
    }
    return new Census.Counted<>(
        tally,
        known.values().stream()
            .map(Census.Counted::reliability)
            .reduce(Reliability::plus)
            .orElseThrow());
  }

  private static FrequencyTally nothing(ValueCounts.Room room) {
    FrequencyTally tally = new FrequencyTally(room);
    tally.sizes = Optional.of(new Sizes(room));
    return tally;
  }
}
