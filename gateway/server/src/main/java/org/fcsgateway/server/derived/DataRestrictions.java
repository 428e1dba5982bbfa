package org.fcsgateway.server.derived;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.server.access.RecordRule;
import org.fcsgateway.server.access.Restriction;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.config.FieldRestriction;
import org.fcsgateway.server.config.ForEach;

/** Makes the rules that restrict records before, and whether or not, any list knows of them. */
record DataRestrictions(RunningBackend running) {
  /**
   * One for each level of a {@code for-each} that has a restriction, given what it divides.
   *
   * @param isAlone whether the backend has no resource outside the one that it divides
   */
  Stream<RecordRule> of(ForEach forEach, Filter within, boolean isAlone, Place place) {
    List<ForEach> levels = forEach.levels().toList();
    // A record cannot show whether it meets a condition, so the rule holds beyond that.
    if (!isAlone
        && !within.clauses().isEmpty()
        && levels.stream().anyMatch(level -> level.restriction().isPresent())) {
      place.reject(
          "has a \"restriction\" that would reach the backend's other resources too. Write the parent's filter as {field: value}.");
    }
    Filter part = new Filter(within.values(), List.of());
    return IntStream.range(0, levels.size())
        .boxed()
        .flatMap(
            i ->
                levels
                    .get(i)
                    .restriction()
                    .map(given -> rule(given, levels.subList(0, i + 1), part, place))
                    .stream());
  }

  /** Takes the levels down to the one that has the restriction. */
  private RecordRule rule(FieldRestriction given, List<ForEach> levels, Filter part, Place place) {
    Predicate<Fields> isInside =
        part.isNone() ? record -> true : running.backend().membership(part).orElse(record -> true);
    Map<Filter, Restriction> parts = new HashMap<>();
    given.levels().keySet().stream()
        .sorted()
        .filter(value -> !given.of(value).isNone())
        .forEach(
            value ->
                parts.put(
                    part.and(
                        new Filter(Map.of(given.field().orElseThrow(), List.of(value)), List.of())),
                    given.of(value)));
    Set<Restriction> kinds = new HashSet<>(parts.values());
    kinds.add(given.otherwise());
    String field = given.field().orElse(levels.get(levels.size() - 1).field());
    boolean goesByPath = given.field().isEmpty() && running.holdsPaths(field);
    long depth = levels.stream().filter(level -> level.field().equals(field)).count();
    // A file's row may be missing from its table, and so cannot show that it is open.
    Restriction ofAbsent = running.hasParts() ? given.otherwise() : Restriction.NONE;
    return new RecordRule(
        running.name(),
        parts,
        record ->
            isInside.test(record)
                    && (!goesByPath || stepsDown(record.values(field), part, field) >= depth)
                ? strictest(record.values(field), given, ofAbsent)
                : Restriction.NONE,
        kinds,
        place);
  }

  /** How many of a record's paths lie below those of a filter. */
  private static long stepsDown(List<String> paths, Filter part, String field) {
    List<String> above = part.values().get(field);
    return paths.stream()
        .filter(
            path ->
                !path.isBlank()
                    && (above == null || above.stream().anyMatch(own -> Filter.isBelow(path, own))))
        .count();
  }

  private static Restriction strictest(
      List<String> values, FieldRestriction given, Restriction ofAbsent) {
    return values.stream()
        .filter(value -> !value.isBlank())
        .map(given::of)
        .reduce(Restriction::and)
        .orElse(ofAbsent);
  }

  /** Those for the holdings that the backend's settings restrict. */
  Stream<RecordRule> ofHoldings() {
    return running.backend().listing().stream()
        .flatMap(listing -> listing.restricted().stream())
        .map(
            given -> {
              Restriction restriction =
                  new Restriction(Restriction.Level.of(given.level()).orElseThrow(), given.users());
              return new RecordRule(
                  running.name(),
                  Map.of(given.filter(), restriction),
                  record -> Restriction.NONE,
                  Set.of(restriction),
                  given.place());
            });
  }
}
