package org.fcsgateway.server.walk;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Doubts;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.values.ValueRules;
import org.jspecify.annotations.Nullable;

/** Holds records against a filter, and counts those of which it cannot tell. For one thread. */
final class RecordTest {
  private static final int MOST_REMEMBERED = 5000;

  private enum Verdict {
    PASSES,
    FAILS,
    DOUBTFUL
  }

  private final ValueRules values;
  private final List<String> fields;
  private final List<Predicate<Fields>> periods = new ArrayList<>();
  private final Doubts doubts;
  private final TextMatcher certain;
  private final TextMatcher possible;

  /** By a record's values, since comparing dates is slow. */
  private final Map<List<List<String>>, Verdict> known = new HashMap<>();

  private Fields last = Fields.NONE;
  private @Nullable Verdict lastVerdict;
  private boolean isNoted;

  RecordTest(Optional<Query> filter, List<Sieve.OnField> onFields, ValueRules values) {
    this.values = values;
    Query query = filter.orElseGet(Query.AllRecords::new);
    fields =
        query.clauses().stream().map(clause -> requireNonNull(clause.field())).distinct().toList();
    doubts = new Doubts(query, Layers.NONE);
    certain = new TextMatcher(query);
    possible = new TextMatcher(doubts.possible());
    for (Sieve.OnField test : onFields) {
      FieldRows rows = new FieldRows(test.field(), values.of(test.field()), test.step());
      periods.add(
          record ->
              test.value().isEmpty()
                  ? rows.of(record).isEmpty()
                  : rows.of(record).stream().anyMatch(row -> row.key().equals(test.value())));
    }
  }

  /** Asks for a record's fields only if there is something to test. */
  @SuppressWarnings("ReferenceEquality") // The units of one record share its fields.
  boolean passes(Supplier<Fields> source) {
    if (fields.isEmpty() && periods.isEmpty()) {
      return true;
    }
    Fields record = source.get();
    if (record != last || lastVerdict == null) {
      last = record;
      isNoted = false;
      lastVerdict =
          periods.stream().allMatch(test -> test.test(record)) ? verdict(record) : Verdict.FAILS;
    }
    return lastVerdict == Verdict.PASSES;
  }

  /** Whether the last record has failed only because a value left doubt, and is not yet counted. */
  boolean isInDoubt() {
    return lastVerdict == Verdict.DOUBTFUL && !isNoted;
  }

  /** Counts that record, since it has a hit. */
  void noteDoubt() {
    isNoted = true;
    doubts.valueIn(last::values).ifPresent(doubts::add);
  }

  private Verdict verdict(Fields record) {
    List<List<String>> own = fields.stream().map(record::values).toList();
    Verdict verdict = known.get(own);
    if (verdict == null) {
      Function<String, List<String>> present = values.present(record::values);
      verdict =
          certain.matches("", present)
              ? Verdict.PASSES
              : doubts.mayArise() && possible.matches("", present)
                  ? Verdict.DOUBTFUL
                  : Verdict.FAILS;
      if (known.size() == MOST_REMEMBERED) {
        known.clear();
      }
      if (own.stream().flatMap(List::stream).mapToLong(String::length).sum() < 200) {
        known.put(own, verdict);
      }
    }
    return verdict;
  }

  Optional<Diagnostic> diagnostic() {
    return doubts.diagnostic();
  }
}
