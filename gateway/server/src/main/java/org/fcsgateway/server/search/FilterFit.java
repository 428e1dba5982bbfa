package org.fcsgateway.server.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.walk.Grouping;
import org.fcsgateway.server.walk.Narrowing;
import org.fcsgateway.server.walk.Sieve;
import org.fcsgateway.server.walk.Wording;

/** Parts a filter into what one backend is asked for, and what the gateway tests of its hits. */
record FilterFit(QueryFit fit, Narrowing narrowing) {
  /** The query with what it has taken of the filter, and the rest. */
  record Narrowed(Query query, Sieve sieve) {}

  /**
   * Takes the query as it was asked, and in the backend's terms. Refuses what cannot be applied.
   */
  static Narrowed of(QueryFit fit, Narrowing narrowing, Query asked, Query resolved) {
    return narrowing.source().isEmpty()
        ? new Narrowed(resolved, Sieve.NONE)
        : narrowing
            .on(fit.running())
            .map(own -> new FilterFit(fit, own).resolve(asked, resolved))
            .orElseGet(() -> new Narrowed(resolved, Sieve.CLOSED));
  }

  private Narrowed resolve(Query asked, Query resolved) {
    RunningBackend running = fit.running();
    boolean isCql = !(asked instanceof Query.Advanced || asked instanceof Query.Lex);
    List<Query> plain =
        running.fields().areShown() ? narrowing.onRecords() : narrowing.forService();
    Optional<Query> onRecords =
        plain.isEmpty() ? Optional.empty() : Optional.of(fit.onRecords(all(plain)));
    if (onRecords.stream()
        .flatMap(query -> query.clauses().stream())
        .anyMatch(clause -> running.layers().fields().contains(clause.field()))) {
      throw Code.UNSUPPORTED_INDEX.refusal(
          null,
          "A filter cannot name an annotation layer. Put that into the query, or write match.lemma == ship.");
    }
    if (!plain.isEmpty() && !isCql && !running.fields().areShown()) {
      throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
          Narrowing.PARAMETER,
          "Its records do not show their indexes, so only a search in CQL can be narrowed by those.");
    }
    Optional<Query> joined = plain.isEmpty() || !isCql ? Optional.empty() : joined(asked, plain);
    return new Narrowed(
        joined.orElse(resolved),
        new Sieve(
            onRecords,
            joined.isPresent(),
            running.fields().areShown() ? onFields() : List.of(),
            onWords(),
            false));
  }

  /** Nothing if the backend cannot take the conditions, and the gateway can. */
  private Optional<Query> joined(Query asked, List<Query> conditions) {
    try {
      return Optional.of(
          fit.resolve(
              all(Stream.concat(Stream.of(asked), conditions.stream()).toList()),
              new ArrayList<>()));
    } catch (Refusal e) {
      if (!fit.running().fields().areShown()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private static Query all(List<Query> operands) {
    return operands.size() == 1
        ? operands.get(0)
        : new Query.Combination(Query.Operator.AND, operands);
  }

  private List<Sieve.OnField> onFields() {
    List<Sieve.OnField> tests = new ArrayList<>();
    for (Narrowing.Row row : narrowing.rows()) {
      if (row.by() instanceof Grouping.ByIndex by) {
        tests.add(
            new Sieve.OnField(fit.running().fields().require(by.index()), by.step(), row.value()));
      }
    }
    return tests;
  }

  private List<Sieve.OnWords> onWords() {
    List<Sieve.OnWords> tests = new ArrayList<>();
    for (Narrowing.Row row : narrowing.rows()) {
      if (row.by() instanceof Grouping.ByMatch by) {
        tests.add(
            new Sieve.OnWords(
                Wording.layer(fit.running(), by.layer()).orElseThrow(), 0, row.value()));
      } else if (row.by() instanceof Grouping.ByNeighbour by) {
        Wording.checkWindow(fit.running(), by.window());
        tests.add(
            new Sieve.OnWords(
                Wording.layer(fit.running(), by.layer()).orElseThrow(), by.window(), row.value()));
      }
    }
    return tests;
  }
}
