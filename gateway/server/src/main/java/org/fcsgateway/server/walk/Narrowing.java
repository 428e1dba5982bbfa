package org.fcsgateway.server.walk;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.QueryReader;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.server.backends.RunningBackend;

/**
 * The value of {@code x-gateway-filter}: conditions that must all hold.
 *
 * @param onRecords those in plain CQL, which still name indexes
 * @param rows those that name a row as its {@link Grouping} writes it
 * @param source as it was written
 */
public record Narrowing(List<Query> onRecords, List<Narrowing.Row> rows, String source) {
  public static final String PARAMETER = "x-gateway-filter";
  public static final Narrowing NONE = new Narrowing(List.of(), List.of(), "");

  /** One row. Its value is empty for the hits that have none. */
  public record Row(Grouping by, String value) {}

  /** Takes each value of the parameter. */
  public static Narrowing parse(List<String> given) {
    List<String> filters = given.stream().filter(filter -> !filter.isBlank()).toList();
    if (filters.isEmpty()) {
      return NONE;
    }
    String source =
        filters.size() == 1
            ? filters.get(0)
            : filters.stream().collect(joining(") AND (", "(", ")"));
    Narrowing all = new Narrowing(new ArrayList<>(), new ArrayList<>(), source);
    try {
      CqlParser.parse(source); // The limits on a query hold for all of them together.
      for (String filter : filters) {
        CqlQuery cql = CqlParser.parse(filter);
        if (!cql.sortKeys().isEmpty()) {
          throw Code.UNSUPPORTED_SORT.refusal(null, "Put sortBy into the query.");
        }
        all.add(cql.root());
      }
    } catch (Refusal e) {
      throw new Refusal(
          new Diagnostic(
              e.diagnostic().uri(),
              e.diagnostic().details(),
              "In the filter: " + e.diagnostic().message()));
    }
    return all;
  }

  private void add(CqlQuery.Node node) {
    if (node instanceof CqlQuery.Triple both
        && both.operator().equals("and")
        && both.modifiers().isEmpty()) {
      add(both.left());
      add(both.right());
      return;
    }
    Optional<Row> row =
        node instanceof CqlQuery.SearchClause clause ? row(clause) : Optional.empty();
    row.ifPresentOrElse(rows::add, () -> onRecords.add(plain(node)));
  }

  private static Query plain(CqlQuery.Node node) {
    Query query = QueryReader.read(new CqlQuery(node, List.of()));
    for (Query.Clause clause : query.clauses()) {
      if (clause.field() == null) {
        throw Code.UNSUPPORTED_INDEX.refusal(
            CqlQuery.SERVER_CHOICE,
            "Each clause needs an index, as in dc.date < 1700. Put words into the query.");
      }
      if (isOwn(clause.field())) {
        throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
            clause.field(),
            "Write " + clause.field() + " with ==, and join it to the rest with AND alone.");
      }
    }
    if (query.parts().stream().anyMatch(Query.Near.class::isInstance)) {
      throw Code.UNSUPPORTED_PROXIMITY.refusal(null, "Put prox into the query.");
    }
    return query;
  }

  private static boolean isOwn(String index) {
    return index.equals(Grouping.RESOURCE_INDEX)
        || index.startsWith(Grouping.MATCH)
        || index.startsWith(Grouping.NEAR);
  }

  private static Optional<Row> row(CqlQuery.SearchClause clause) {
    String value = Characters.nfc(clause.term().replaceAll("(?s)\\\\(.)", "$1"));
    String index = clause.index();
    Optional<CqlQuery.Modifier> only =
        Optional.of(clause.modifiers()).filter(all -> all.size() == 1).map(all -> all.get(0));
    Function<String, Optional<String>> modifier =
        name ->
            only.filter(own -> own.name().equals(name) && own.comparison().equals("="))
                .map(CqlQuery.Modifier::value);
    Optional<Grouping> by;
    if (!clause.relation().equals("==") || index.equals(CqlQuery.SERVER_CHOICE)) {
      by = Optional.empty();
    } else if (index.startsWith(Grouping.NEAR)) {
      by =
          Optional.of(
              new Grouping.ByNeighbour(
                  index.substring(Grouping.NEAR.length()),
                  window(modifier.apply("window").orElse(""))));
    } else if (!clause.modifiers().isEmpty()) {
      by = modifier.apply("step").map(word -> byPeriod(index, Step.of(word), value));
    } else if (isOwn(index)) {
      by =
          Optional.of(
              index.startsWith(Grouping.MATCH)
                  ? new Grouping.ByMatch(index.substring(Grouping.MATCH.length()))
                  : new Grouping.ByResource());
    } else {
      by =
          value.isEmpty()
              ? Optional.of(new Grouping.ByIndex(index, Optional.empty(), false))
              : Optional.empty();
    }
    if (by.isPresent() && clause.term().replaceAll("(?s)\\\\.", "").matches("(?s).*[*?].*")) {
      throw Code.UNSUPPORTED_MASKING.refusal(
          clause.term(),
          index + " takes one value, without masks. Write \\* or \\? for the sign itself.");
    }
    return by.map(own -> new Row(own, value));
  }

  private static int window(String given) {
    if (!given.matches("[1-9][0-9]?") || Integer.parseInt(given) > Grouping.WIDEST_WINDOW) {
      throw Code.UNSUPPORTED_RELATION_MODIFIER.refusal(
          "window",
          "Give a window from 1 to "
              + Grouping.WIDEST_WINDOW
              + ", as in near.lemma ==/window=5 ship.");
    }
    return Integer.parseInt(given);
  }

  private static Grouping byPeriod(String index, Step step, String value) {
    if (!value.isEmpty() && step.start(value).isEmpty()) {
      throw Code.INVALID_TERM.refusal(
          value,
          "Write a day as 1906-03-21, a month as 1906-03, a year as 1906, and a decade as 1900.");
    }
    return new Grouping.ByIndex(index, Optional.of(step), false);
  }

  /** Refuses an index or layer that none of some backends has. */
  public void requireOneOf(Collection<RunningBackend> backends) {
    onRecords.stream().flatMap(Narrowing::indexesOf).forEach(index -> index.requireOneOf(backends));
    rows.forEach(row -> row.by().requireOneOf(backends));
  }

  private static Stream<Grouping> indexesOf(Query query) {
    return query.clauses().stream()
        .map(
            clause ->
                new Grouping.ByIndex(requireNonNull(clause.field()), Optional.empty(), false));
  }

  /**
   * As it holds on one backend. Nothing if it wants a value of an index or layer which that lacks.
   */
  public Optional<Narrowing> on(RunningBackend running) {
    boolean cannotHold =
        rows.stream().anyMatch(row -> !row.value().isEmpty() && !row.by().isKnownTo(running))
            || onRecords.stream()
                .anyMatch(
                    query ->
                        !query.holds(Query.AllRecords.class::isInstance)
                            && indexesOf(query).noneMatch(index -> index.isKnownTo(running)));
    return cannotHold
        ? Optional.empty()
        : Optional.of(
            new Narrowing(
                onRecords,
                rows.stream().filter(row -> row.by().isKnownTo(running)).toList(),
                source));
  }

  /** The PIDs of the resources that hits must lie in. */
  public List<String> resources() {
    return rows.stream()
        .filter(row -> row.by() instanceof Grouping.ByResource)
        .map(Row::value)
        .toList();
  }

  /** The conditions on records for a service whose records do not show their values. */
  public List<Query> forService() {
    List<Query> all = new ArrayList<>(onRecords);
    for (Row row : rows) {
      if (row.by() instanceof Grouping.ByIndex by) {
        if (row.value().isEmpty()) {
          throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
              by.index(), "It cannot be asked for the records that have no value.");
        }
        all.add(
            plain(
                new CqlQuery.SearchClause(
                    by.index(), "within", List.of(), by.step().orElseThrow().bounds(row.value()))));
      }
    }
    return all;
  }
}
