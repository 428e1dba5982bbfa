package org.fcsgateway.adapters.sql.live;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.adapters.http.Call;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.MariaDb;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.adapters.sql.table.RowSearch;
import org.fcsgateway.adapters.sql.table.ScopeCondition;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.adapters.sql.tokens.TokenFilter;
import org.fcsgateway.adapters.sql.tokens.TokenRows;
import org.fcsgateway.adapters.sql.tokens.TokenTable;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;

/** Asks the database for the rows that may hold a hit. */
public record LiveSearch(
    Database database,
    Table table,
    Optional<Format> format,
    Optional<TokenTable> tokens,
    Optional<TrigramTable> trigrams,
    PostgresIndexes postgres,
    ValueIndexes valueIndexes)
    implements RowSearch {
  @Override
  public Call prepare(Fetch fetch) throws SQLException {
    Query query = fetch.search().query();
    Optional<TokenTable> decisive =
        tokens.filter(known -> TokenMatcher.isNeededFor(query, known.layers()));
    return decisive.isPresent() ? onTokens(decisive.get(), fetch) : onText(fetch);
  }

  /** The rows that meet a condition which does not get cheaper for a slice of them. */
  public Call among(Sql condition, Fetch fetch) {
    CandidateStatement statement = new CandidateStatement(table, fetch);
    return new Call(
        statement.texts(Sql.all(List.of(range(fetch, Optional.empty()), condition))),
        table.dialect().limit(1).isEmpty() ? statement.rows() : 0,
        rows -> new RowBatch(statement, rows, Optional.empty()));
  }

  /** The substring tests for a clause on a column of any table. */
  public Sql on(Column column, Query.Clause clause) {
    return new SubstringFilter(table, format, clause)
        .clause(clause, column)
        .map(SubstringFilter::write)
        .orElse(Sql.all(List.of()));
  }

  private Call onText(Fetch fetch) throws SQLException {
    SubstringFilter filter = new SubstringFilter(table, format, fetch.search().query());
    boolean isLookup =
        trigrams
            .filter(index -> index.invisibleIndex().isPresent())
            .flatMap(index -> index.narrow(filter, Sql.all(List.of())))
            .isPresent();
    Optional<Sql> byValue = valueIndexes.narrow(fetch, database);
    Optional<Slice> slice = slice(fetch, isLookup || byValue.isPresent());
    Sql range = range(fetch, slice);
    List<Sql> conditions = new ArrayList<>(List.of(range));
    trigrams.flatMap(index -> index.narrow(filter, range)).ifPresent(conditions::add);
    byValue.ifPresent(conditions::add);
    conditions.add(filter.condition());
    CandidateStatement statement = new CandidateStatement(table, fetch);
    return new Call(
        postgres.texts(statement, Sql.all(conditions)),
        table.dialect().limit(1).isEmpty() ? statement.rows() : 0,
        rows -> new RowBatch(statement, rows, slice));
  }

  private Call onTokens(TokenTable known, Fetch fetch) throws SQLException {
    TokenFilter.Selection selection =
        new TokenFilter(table, known, database, fetch.deadline()).of(fetch.search().query());
    Optional<Slice> slice = slice(fetch, selection.isLookup());
    CandidateStatement statement = new CandidateStatement(table, fetch);
    return new Call(
        statement.tokens(known, Sql.all(List.of(range(fetch, slice), selection.condition()))),
        0,
        rows -> new RowBatch(statement, new TokenRows(table, known, rows), slice));
  }

  private Optional<Slice> slice(Fetch fetch, boolean isLookup) throws SQLException {
    boolean needsSlices = table.dialect() instanceof Sqlite || table.dialect() instanceof MariaDb;
    return needsSlices && table.seeks() && !isLookup && fetch.search().sort().isEmpty()
        ? Slice.after(table, database, fetch)
        : Optional.empty();
  }

  /** The rows of the search's scope between the cursor and the slice's end. */
  private Sql range(Fetch fetch, Optional<Slice> slice) {
    List<Sql> conditions = new ArrayList<>();
    Optional.ofNullable(fetch.cursor())
        .map(Slice::key)
        .map(table::after)
        .ifPresent(conditions::add);
    slice.ifPresent(part -> conditions.add(part.condition(table)));
    conditions.add(ScopeCondition.of(table, fetch.search().scope()));
    return Sql.all(conditions);
  }
}
