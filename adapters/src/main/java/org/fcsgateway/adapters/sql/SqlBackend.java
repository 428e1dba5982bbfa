package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.sql.SqlConstants;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.tokens.Layers;
import org.jspecify.annotations.Nullable;

/** One table of one database, as the parts that {@code routes/sql.yaml} runs on. */
final class SqlBackend implements Backend {
  /** Long enough for the survey of a small table, which then uses its index from the start. */
  private static final Duration SURVEY_WAIT = Duration.ofSeconds(3);

  private final BackendSettings settings;
  private final Database database;
  private final Rows rows;
  private final Shares shares;
  private final Surveyor surveyor;
  private volatile @Nullable Table table;

  SqlBackend(BackendSettings settings, Database database) {
    this.settings = settings;
    this.database = database;
    rows = new Rows(SqlAdapter.largestText(settings.section()));
    shares = new Shares(database);
    surveyor = new Surveyor(settings, database, rows);
  }

  @Override
  public Map<String, Object> beans() {
    return Map.of(
        "translate",
        (Processor) this::translate,
        "read",
        (Processor) this::read,
        "pool",
        database.pool(),
        "binding",
        new Binding(),
        "rows",
        rows);
  }

  @Override
  public Set<Ability> abilities() {
    return layers().all().isEmpty()
        ? Set.of(Ability.FACETS, Ability.SORT)
        : Set.of(Ability.FACETS, Ability.SORT, Ability.PROXIMITY);
  }

  @Override
  public Layers layers() {
    return settings.section().find(SqlAdapter.LAYERS).orElse(Layers.NONE);
  }

  @Override
  public void verify(Deadline deadline) {
    new Inspection(
            settings,
            database,
            deadline,
            (place, message) -> place.problems().add(place.line(), message))
        .run()
        .ifPresent(
            found -> {
              table = found;
              surveyor.begin(
                  found, Collections.min(List.of(SURVEY_WAIT, deadline.remaining().dividedBy(2))));
            });
  }

  @Override
  public OptionalDouble share(Search search, Object first, Object later, Deadline deadline) {
    return shares.between(table(deadline), search.scope(), first, later, deadline);
  }

  /**
   * A centre's own route may give other rows than the table has, and a "select" may depend on the
   * time.
   */
  @Override
  public OptionalLong count(Search search, Deadline deadline) {
    if (!search.scope().isEmpty()
        || settings.section().has(BackendSettings.ROUTE)
        || settings.section().has(SqlAdapter.SELECT)) {
      return OptionalLong.empty();
    }
    try {
      return surveyor.count(table(deadline), search.query(), deadline);
    } catch (SQLException e) {
      throw new BackendFailure("the database does not answer", e);
    }
  }

  @Override
  public boolean ping(Deadline deadline) {
    try {
      database.strings(
          Sql.of("SELECT 1 FROM " + table(deadline).relation().from() + " WHERE 1 = 0"), deadline);
      return true;
    } catch (SQLException e) {
      throw new BackendFailure("the database does not answer", e);
    }
  }

  @Override
  public List<String> advice(Deadline deadline) {
    Table known = table(deadline);
    try {
      return new Advice(known, new Catalog(database, known.dialect(), deadline))
          .all(settings.section().find(SqlAdapter.FULLTEXT));
    } catch (SQLException e) {
      throw new BackendFailure("the database does not answer", e);
    }
  }

  private void translate(Exchange exchange) throws SQLException {
    Fetch fetch = Fetch.of(exchange);
    Table known = table(fetch.deadline());
    Translator translator = new Translator(known, fetch);
    TokenTable tokens = tokensFor(known, fetch);
    Sql sql =
        tokens != null
            ? translator.withTokens(
                tokens,
                new TokenFilter(known, tokens, database, fetch.deadline())
                    .of(fetch.search().query()))
            : surveyor
                .lookup(known, fetch.search().query(), fetch.deadline())
                .map(translator::lookUp)
                .orElseGet(translator::scan);
    exchange.getMessage().setBody(sql.text());
    exchange.getMessage().setHeader(SqlConstants.SQL_PARAMETERS, sql.parameters());
    int driverLimit = tokens == null && known.dialect().limit(1).isEmpty() ? translator.rows() : 0;
    exchange
        .getMessage()
        .setHeader(SqlConstants.SQL_DATA_SOURCE, database.until(fetch.deadline(), driverLimit));
  }

  private void read(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    Iterator<?> result = exchange.getMessage().getBody(Iterator.class);
    Table known = table(fetch.deadline());
    TokenTable tokens = tokensFor(known, fetch);
    exchange
        .getMessage()
        .setBody(
            new RowBatch(
                known, fetch, tokens == null ? result : new TokenRows(known, tokens, result)));
  }

  /** The token table, if the search is decided there and not in the running text. */
  private static @Nullable TokenTable tokensFor(Table table, Fetch fetch) {
    TokenTable tokens = table.tokens();
    Query query = fetch.search().query();
    return tokens != null
            && (query.needsTokens()
                || query.clauses().stream()
                    .anyMatch(
                        clause ->
                            tokens.layers().fields().contains(String.valueOf(clause.field()))))
        ? tokens
        : null;
  }

  /** A database that was down at the start is inspected by the first search that reaches it. */
  private Table table(Deadline deadline) {
    Table known = table;
    if (known == null) {
      List<String> problems = new ArrayList<>();
      known =
          new Inspection(
                  settings,
                  database,
                  deadline,
                  (place, message) -> problems.add("line " + place.line() + ": " + message))
              .run()
              .orElseThrow(
                  () ->
                      new BackendFailure(
                          "the configuration is wrong: " + String.join(" ", problems)));
      table = known;
    }
    return known;
  }

  @Override
  public void close() {
    surveyor.close();
    database.close();
  }
}
