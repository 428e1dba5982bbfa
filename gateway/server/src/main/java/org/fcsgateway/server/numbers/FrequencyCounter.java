package org.fcsgateway.server.numbers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.values.ValueReader;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.walk.FieldRows;
import org.fcsgateway.server.walk.Grouping;
import org.fcsgateway.server.walk.Walk;
import org.fcsgateway.server.walk.Wording;

/**
 * Counts one backend's hits by an index, or by what was matched.
 *
 * @param wantsWords whether the words are counted too
 */
record FrequencyCounter(Grouping by, boolean wantsWords) implements Census.Counter<FrequencyTally> {
  private static final int MOST_FACET_VALUES = 1000;

  /** So many of a service's hits are read for the occurrences in them. */
  private static final int FEW = 1000;

  @Override
  public Census.Counted<FrequencyTally> count(
      Walk walk, List<Resource> resources, ValueCounts.Room room) {
    RunningBackend running = walk.subject().running();
    if (by instanceof Grouping.ByIndex index && by.isKnownTo(running)) {
      String field = running.fields().require(index.index());
      ValueReader reader = reader(walk.subject().search().values().of(field), index);
      FieldRows rows = new FieldRows(field, reader, index.step());
      return running.fields().areShown()
          ? checked(
              running,
              byRecords(walk, List.of(field, reader, index.step()), List.of(field), rows::of, room))
          : byService(walk, field, rows, room);
    }
    Optional<Layers.Layer> layer =
        by instanceof Grouping.ByMatch match
            ? Wording.layer(running, match.layer())
            : Optional.empty();
    FrequencyTally tally = new FrequencyTally(room);
    Result walked =
        walk.hits(
            List.of(),
            layer.stream().toList(),
            found -> {
              tally.all.add(found.hitCount(), found.occurrences());
              if (layer.isPresent()) {
                tally.addMatches(found, layer.get());
              } else {
                tally.without.add(found.hitCount(), found.occurrences());
              }
            });
    return sized(
        walk,
        tally,
        layer.map(own -> walk.withLackOf(own, walked)).orElse(walked),
        () -> Sizes.count(walk, "", List.of(), Optional.empty(), room));
  }

  static ValueReader reader(ValueReader own, Grouping.ByIndex by) {
    return by.isStrict()
        ? new ValueReader(
            own.type(), own.isDateIndex(), own.missing(), own.folding().with(false, false))
        : own;
  }

  /**
   * Takes what is equal for all who would count the same rows, and the fields that those are read
   * from.
   */
  Census.Counted<FrequencyTally> byRecords(
      Walk walk,
      Object key,
      List<String> fields,
      Function<Fields, List<FieldRows.Value>> rows,
      ValueCounts.Room room) {
    FrequencyTally tally = new FrequencyTally(room);
    Result walked =
        walk.hits(
            fields,
            List.of(),
            found -> {
              tally.all.add(found.hitCount(), found.occurrences());
              tally.add(rows.apply(found.fields()), found.hitCount(), found.occurrences());
            });
    return sized(
        walk, tally, walked, () -> Sizes.count(walk, key, fields, Optional.of(rows), room));
  }

  /** A part of the hits in all the words would give a figure that means nothing. */
  private Census.Counted<FrequencyTally> sized(
      Walk walk, FrequencyTally tally, Result walked, Supplier<Optional<Sizes>> count) {
    Reliability reliability = tally.reliability(walked);
    if (wantsWords
        && walk.subject().running().backend().listing().isPresent()
        && (walked.count().isExact() || tally.all.lacksOccurrences)) {
      tally.sizes = count.get();
      reliability =
          tally.sizes.isPresent()
              ? reliability
              : reliability.hinting("Its words could not be counted in time.");
    }
    return new Census.Counted<>(tally, reliability);
  }

  /** A service may search an index that its records do not show. */
  private static Census.Counted<FrequencyTally> checked(
      RunningBackend running, Census.Counted<FrequencyTally> counted) {
    FrequencyTally tally = counted.tally();
    return running.isExact() || tally.all.hits == 0 || tally.without.hits < tally.all.hits
        ? counted
        : new Census.Counted<>(
            tally,
            counted
                .reliability()
                .hinting(
                    "None of these hits shows a value here. Its records may lack the field that it searches."));
  }

  private static Census.Counted<FrequencyTally> byService(
      Walk walk, String field, FieldRows rows, ValueCounts.Room room) {
    Result result =
        Optional.of(walk)
            .filter(own -> own.subject().running().can(Ability.FACETS))
            .flatMap(own -> own.counted(Map.of(field, MOST_FACET_VALUES)))
            .filter(own -> own.facets().containsKey(field) || own.count().value() == 0)
            .orElseThrow(
                () ->
                    Code.UNSUPPORTED_QUERY_FEATURE.refusal(
                        "by",
                        "Its records do not show their indexes, and it cannot count these hits by one."));
    Facet facet = result.facets().getOrDefault(field, new Facet(Map.of(), true));
    FrequencyTally tally = new FrequencyTally(room);
    boolean isOneToOne = walk.hasOneMatchToAHit();
    tally.all.add(result.count().value(), result.count().value()).lacksOccurrences = !isOneToOne;
    tally.knowsWithout = false;
    facet
        .counts()
        .forEach(
            (value, hits) -> {
              List<FieldRows.Value> own = rows.of(Fields.of(Map.of(field, List.of(value))));
              tally.add(own, hits, hits);
              own.stream().filter(any -> !isOneToOne).forEach(row -> tally.hitsOnly.add(row.key()));
            });
    return new Census.Counted<>(
        tally,
        Reliability.of(
            facet.isComplete()
                ? result
                : result.with(
                    Code.PARTIAL_RESULT.with(
                        null,
                        "It counts only its " + facet.counts().size() + " commonest values."))));
  }

  /** The hits and words without any rows. A service's own count is taken where it has many hits. */
  Census.Counted<FrequencyTally> total(Walk walk, ValueCounts.Room room) {
    FrequencyTally tally = new FrequencyTally(room);
    Optional<Result> counted =
        walk.counted(Map.of())
            .filter(
                own ->
                    walk.hasOneMatchToAHit()
                        || own.count().value() > FEW
                        || own.count().equals(Count.exact(0)));
    counted.ifPresent(
        own ->
            tally.all.add(own.count().value(), own.count().value()).lacksOccurrences =
                !walk.hasOneMatchToAHit() && own.count().value() > 0);
    Result result =
        counted.orElseGet(
            () ->
                walk.hits(
                    List.of(),
                    List.of(),
                    found -> tally.all.add(found.hitCount(), found.occurrences())));
    return sized(
        walk, tally, result, () -> Sizes.count(walk, "", List.of(), Optional.empty(), room));
  }
}
