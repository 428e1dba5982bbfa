package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.component.sql.SqlConstants;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.database.ParameterBinding;
import org.fcsgateway.adapters.sql.database.SqlKeys;
import org.fcsgateway.adapters.sql.database.SqliteFile;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.lex.WholeLemmas;
import org.fcsgateway.adapters.sql.live.CountEstimator;
import org.fcsgateway.adapters.sql.table.RowReader;
import org.fcsgateway.adapters.sql.table.RowSearch;
import org.fcsgateway.adapters.sql.tokens.TokenLookup;
import org.fcsgateway.adapters.sql.tokens.TokenTable;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.values.FieldType;

/** One table of one database, as the parts that {@code routes/sql.yaml} runs on. */
final class SqlBackend implements Backend {
  /** The exchange property with the call that is under way. */
  private static final String CALL = "FcsGatewaySqlCall";

  private final BackendSettings settings;
  private final Database database;
  private final Fact<CheckedTable> known = new Fact<>(Learnt.LONG);
  private final Set<String> lists = ConcurrentHashMap.newKeySet();

  /** That of the SQLite file when the table was checked. */
  private volatile Optional<Object> edition = Optional.empty();

  SqlBackend(BackendSettings settings, Database database) {
    this.settings = settings;
    this.database = database;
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
        new ParameterBinding(),
        "rows",
        new RowReader(SqlKeys.largestText(settings.section())));
  }

  @Override
  public Set<Ability> abilities() {
    Set<Ability> all =
        Ability.withMatcher(
            settings.match(),
            Ability.FACETS,
            Ability.SORT,
            Ability.ALL_RECORDS,
            Ability.TRUE_PAGES);
    // Portable SQL cannot look into lists, nor is it known what its drivers do when cancelled.
    if (database.address().dialect().isKnown()) {
      all.addAll(List.of(Ability.TRUE_FILTERS, Ability.CANCELLATION));
    }
    if (database.file().isPresent()) {
      all.add(Ability.EMBEDDED);
    }
    return all;
  }

  @Override
  public Layers layers() {
    return TokenTable.layers(settings.section());
  }

  @Override
  public Map<String, FieldType> fieldTypes() {
    return known.latest().map(CheckedTable::types).orElse(Map.of());
  }

  @Override
  public void verify(Deadline deadline) {
    check(deadline, (place, message) -> place.problems().add(place.line(), message));
  }

  @Override
  public OptionalDouble share(Search search, Object first, Object later, Deadline deadline) {
    return new CountEstimator(database, checked(deadline).table())
        .share(search.scope(), later, deadline);
  }

  @Override
  public List<Optional<Tokens>> tokensOf(List<Fields> records, Deadline deadline) {
    CheckedTable table = checked(deadline);
    return Database.answer(
        () ->
            new TokenLookup(database, table.table(), table.tokens().orElseThrow())
                .of(records, deadline));
  }

  @Override
  public boolean ping(Deadline deadline) {
    Database.answer(
        () ->
            database.strings(checked(deadline).table().selecting("1", Sql.of("1 = 0")), deadline));
    return true;
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(
        new SqlListing(
            database, this::checked, known.latest().filter(CheckedTable::isInFile).isPresent()));
  }

  @Override
  public List<String> advice(Deadline deadline) {
    CheckedTable table = checked(deadline);
    return Database.answer(
        () ->
            new Advice(settings, table, new Catalog(database, table.table().dialect(), deadline))
                .all());
  }

  private void translate(Exchange exchange) throws SQLException {
    Fetch fetch = Fetch.of(exchange);
    RowSearch.Call call = checked(fetch.deadline()).search(database).prepare(fetch);
    exchange.setProperty(CALL, call);
    exchange.getMessage().setBody(call.statement().text());
    exchange.getMessage().setHeader(SqlConstants.SQL_PARAMETERS, call.statement().parameters());
    exchange
        .getMessage()
        .setHeader(SqlConstants.SQL_DATA_SOURCE, database.until(fetch.deadline(), call.mostRows()));
  }

  private void read(Exchange exchange) throws SQLException {
    Fetch fetch = Fetch.of(exchange);
    // A centre's own route may have written the statement itself.
    RowSearch.Call call =
        exchange.getProperty(CALL) instanceof RowSearch.Call prepared
            ? prepared
            : checked(fetch.deadline()).search(database).prepare(fetch);
    exchange
        .getMessage()
        .setBody(call.reader().apply(exchange.getMessage().getBody(Iterator.class)));
  }

  /**
   * A database that was down at the start is checked by the first search that reaches it. A changed
   * file is checked again, since it may be another one, with other indexes.
   */
  private CheckedTable checked(Deadline deadline) {
    CheckedTable table = known.find().orElse(null);
    if (table != null
        && database
            .file()
            .map(file -> edition.isPresent() && edition.equals(file.edition()))
            .orElse(true)) {
      return table;
    }
    List<String> problems = new ArrayList<>();
    return check(
            deadline, (place, message) -> problems.add("line " + place.line() + ": " + message))
        .orElseThrow(
            () -> new BackendFailure("the configuration is wrong: " + String.join(" ", problems)));
  }

  private Optional<CheckedTable> check(Deadline deadline, BiConsumer<Place, String> problems) {
    Optional<Object> before = database.file().flatMap(SqliteFile::edition);
    Optional<CheckedTable> table =
        database.apart(new TableCheck(settings, database, deadline, lists, problems)::run);
    table.ifPresent(
        found -> {
          known.set(found);
          edition = before;
        });
    return table;
  }

  @Override
  public Optional<Dictionary> dictionary() {
    return LexMapping.dictionaryOf(settings)
        .map(plain -> database.file().isPresent() ? new WholeLemmas(plain) : plain);
  }

  @Override
  public Optional<Filter> without(Filter scope, Filter restricted) {
    return Optional.of(scope.except(restricted));
  }

  /** Any database holds a condition in SQL against the row itself. */
  @Override
  public Optional<Predicate<Fields>> membership(Filter restricted) {
    return Optional.of(restricted.clauses().isEmpty() ? restricted.valueTest() : row -> false);
  }

  @Override
  public void close() {
    database.close();
  }
}
