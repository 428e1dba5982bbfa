package org.fcsgateway.server.derived;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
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
  /** One for each level of a {@code for-each} that has a restriction, given what it divides. */
  Stream<RecordRule> of(ForEach forEach, Filter within, Place place) {
    return forEach
        .levels()
        .flatMap(
            level ->
                level
                    .restriction()
                    .map(given -> rule(given, level.field(), within, place))
                    .stream());
  }

  private RecordRule rule(FieldRestriction given, String divider, Filter within, Place place) {
    // A record cannot show whether it meets a condition, so the rule then holds beyond that.
    Filter part = new Filter(within.values(), List.of());
    Predicate<Fields> isInside =
        part.isNone() ? record -> true : running.backend().membership(part).orElse(record -> true);
    if (given.field().isEmpty() && !within.clauses().isEmpty()) {
      place.reject(
          "can only restrict all its resources below a filter of the form {field: value}. Restrict the parent instead.");
    }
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
    String field = given.field().orElse(divider);
    // A file's row may be missing from its table, and so cannot show that it is open.
    Restriction ofAbsent =
        running.hasParts() && given.field().isPresent() ? given.otherwise() : Restriction.NONE;
    return new RecordRule(
        running.name(),
        parts,
        record ->
            isInside.test(record)
                ? strictest(record.values(field), given, ofAbsent)
                : Restriction.NONE,
        kinds,
        place);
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
