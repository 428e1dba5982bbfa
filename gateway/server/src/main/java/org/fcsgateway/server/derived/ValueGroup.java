package org.fcsgateway.server.derived;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.server.access.Restriction;
import org.fcsgateway.server.config.ForEach;

/** The records that have one value of a {@code for-each}, as far as they describe its resource. */
final class ValueGroup {
  /** A field with more is hardly a collection, and clients could not list them. */
  static final int MOST_GROUPS = 50_000;

  private static final int MOST_LANGUAGES = 500;

  private final Filter filter;

  private final Optional<ForEach> divider;
  private final Predicate<String> holdsPaths;
  private final AtomicInteger groups;
  private final Map<String, ValueGroup> children = new HashMap<>();

  /** For the records of each restriction, the first values of each field. */
  private final Map<Restriction, Map<String, NavigableSet<String>>> described = new HashMap<>();

  private final Set<Restriction> undivided = new HashSet<>();
  private final Map<String, Set<Restriction>> overlaps = new HashMap<>();
  private final Set<String> describing;
  private final Set<String> languages;

  /** The whole that a {@code for-each} divides. */
  ValueGroup(Filter filter, ForEach divider, Predicate<String> holdsPaths) {
    this(filter, Optional.empty(), Optional.of(divider), holdsPaths, new AtomicInteger());
  }

  private ValueGroup(
      Filter filter,
      Optional<ForEach> made,
      Optional<ForEach> divider,
      Predicate<String> holdsPaths,
      AtomicInteger groups) {
    this.filter = filter;

    this.divider = divider;
    this.holdsPaths = holdsPaths;
    this.groups = groups;
    describing = made.map(ForEach::describingFields).orElse(Set.of());
    languages = made.map(ForEach::languageFields).orElse(Set.of());
  }

  /** Takes a record's values by field. */
  void add(Function<String, List<String>> record, Restriction restriction) {
    add(record, restriction, true);
  }

  /** What a record of several groups says could be about any of them. */
  private void add(
      Function<String, List<String>> record, Restriction restriction, boolean isOnlyHere) {
    Map<String, NavigableSet<String>> known =
        described.computeIfAbsent(restriction, absent -> new HashMap<>());
    languages.forEach(field -> keep(record.apply(field), MOST_LANGUAGES, field, known));
    describing.stream()
        .filter(field -> isOnlyHere && !languages.contains(field))
        .forEach(field -> keep(record.apply(field), 2, field, known));
    List<String> values =
        divider.map(own -> dividing(own.field(), record.apply(own.field()))).orElse(List.of());
    if (values.isEmpty()) {
      undivided.add(restriction);
    }
    values.forEach(
        value ->
            children
                .computeIfAbsent(value, this::child)
                .add(record, restriction, values.size() == 1));
  }

  /** The first in the order of their characters, so that the records' order plays no part. */
  private static void keep(
      List<String> values, int most, String field, Map<String, NavigableSet<String>> known) {
    NavigableSet<String> kept = known.computeIfAbsent(field, absent -> new TreeSet<>());
    values.stream().filter(value -> !value.isBlank()).forEach(kept::add);
    while (kept.size() > most) {
      kept.pollLast();
    }
  }

  /** Of paths, only the next step down counts. */
  private List<String> dividing(String field, List<String> values) {
    List<String> allowed = filter.values().get(field);
    boolean arePaths = holdsPaths.test(field);
    List<String> inside =
        values.stream()
            .filter(value -> !value.isBlank())
            .filter(
                value ->
                    allowed == null
                        || (arePaths
                            ? allowed.stream().anyMatch(path -> Filter.isBelow(value, path))
                            : allowed.contains(value)))
            .distinct()
            .toList();
    return arePaths
        ? inside.stream()
            .filter(value -> inside.stream().noneMatch(other -> Filter.isBelow(value, other)))
            .toList()
        : inside;
  }

  private ValueGroup child(String value) {
    ForEach own = divider.orElseThrow();
    if (groups.incrementAndGet() > MOST_GROUPS) {
      throw new BackendFailure(
          String.format(
              Locale.ROOT,
              "\"%s\" has more than %,d values. Name a field with fewer",
              own.field(),
              MOST_GROUPS));
    }
    return new ValueGroup(
        filter.and(new Filter(Map.of(own.field(), List.of(value)), List.of()), holdsPaths),
        divider,
        own.inner(),
        holdsPaths,
        groups);
  }

  /** Notes that a configured resource may have one of its restricted records too. */
  void noteOverlap(String pid, Restriction restriction) {
    overlaps.computeIfAbsent(pid, absent -> new HashSet<>()).add(restriction);
  }

  /** By PID. */
  Map<String, Set<Restriction>> overlaps() {
    return overlaps;
  }

  Filter filter() {
    return filter;
  }

  /** By their values. */
  Map<String, ValueGroup> children() {
    return children;
  }

  /** The restrictions that its records have. */
  Set<Restriction> restrictions() {
    return described.keySet();
  }

  /** Those of its records that lie in no child. */
  Set<Restriction> undivided() {
    return undivided;
  }

  /** That of its least restricted records. */
  Restriction weakest() {
    return Collections.min(
        described.keySet(),
        Comparator.comparing(Restriction::level).thenComparing(own -> own.users().isPresent()));
  }

  /** A field's values in those records, since what describes a resource is public. */
  List<String> values(String field) {
    return List.copyOf(
        requireNonNull(described.get(weakest()))
            .getOrDefault(field, Collections.emptyNavigableSet()));
  }
}
