package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.sql.Types;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.database.SqlKeys;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.adapters.sql.fulltext.FullTextIndex;
import org.fcsgateway.adapters.sql.lex.ValueTable;
import org.fcsgateway.adapters.sql.live.PostgresIndexes;
import org.fcsgateway.adapters.sql.live.TrigramTable;
import org.fcsgateway.adapters.sql.live.ValueIndexes;
import org.fcsgateway.adapters.sql.table.RowKey;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.adapters.sql.tokens.TokenTable;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;

/** Holds a backend's settings against its database. */
final class TableCheck {

  private static final int DATABASE_DENIED = 1044;
  private static final int UNKNOWN_DATABASE = 1049;

  private final BackendSettings settings;
  private final Section section;
  private final Database database;
  private final Deadline deadline;
  private final BiConsumer<Place, String> problems;
  private final Set<String> lists;
  private boolean sound = true;

  /**
   * Each wrong setting is told to {@code problems}, in a message that stands alone.
   *
   * @param lists the fields that have been seen to hold lists, to which it adds
   */
  TableCheck(
      BackendSettings settings,
      Database database,
      Deadline deadline,
      Set<String> lists,
      BiConsumer<Place, String> problems) {
    this.lists = lists;
    this.settings = settings;
    this.section = settings.section();
    this.database = database;
    this.deadline = deadline;
    this.problems = problems;
  }

  /** Nothing if a setting is wrong. Throws if the database cannot tell at present. */
  Optional<CheckedTable> run() {
    try {
      Catalog catalog = Catalog.of(database, deadline);
      Optional<Relation> relation = relation(catalog);
      return relation.isPresent()
          ? table(catalog, relation.get()).filter(table -> sound)
          : Optional.empty();
    } catch (SQLException e) {
      SQLException cause = e.getCause() instanceof SQLException refusal ? refusal : e;
      String state = String.valueOf(cause.getSQLState());
      String said = BackendFailure.describe(cause);
      if (state.startsWith("28") || (state.equals("08004") && said.contains("password"))) {
        return reject(
            section.has(SqlKeys.PASSWORD) ? SqlKeys.PASSWORD : SqlKeys.USER,
            "the database refuses the login. Check \"user\" and \"password\". It says: " + said);
      }
      if (state.equals("3D000")
          || (state.equals("42000")
              && Set.of(DATABASE_DENIED, UNKNOWN_DATABASE).contains(cause.getErrorCode()))) {
        return reject(
            SqlKeys.URL,
            "\"url\" names no database that this user can open. Check its last part. The server says: "
                + said);
      }
      if (said.contains("ssl not enabled in the server")) {
        return reject(
            SqlKeys.URL,
            "the database server offers no TLS. Turn it on there, or add ?sslMode=disable to \"url\" to connect unencrypted.");
      }
      throw new BackendFailure("the database does not answer", cause);
    }
  }

  private Optional<Relation> relation(Catalog catalog) throws SQLException {
    Optional<String> name = section.find(SqlKeys.TABLE);
    try {
      return Optional.of(
          name.isPresent()
              ? catalog.table(name.get())
              : catalog.select(section.get(SqlKeys.SELECT)));
    } catch (SQLException e) {
      if (name.isPresent()) {
        return reject(SqlKeys.TABLE, catalog.complaint(name.get(), e));
      }
      catalog.throwUnlessRejected(e);
      return reject(
          SqlKeys.SELECT,
          "the database rejects the \"select\". Correct it. The database says: "
              + BackendFailure.describe(e));
    }
  }

  private Optional<CheckedTable> table(Catalog catalog, Relation relation) throws SQLException {
    Dialect dialect = catalog.dialect();
    List<Column> primary = catalog.keyColumns(relation);
    List<Column> keyColumns = keyColumns(catalog, relation, primary);
    Optional<Column> id =
        keyColumns.size() < 2
            ? keyColumns.stream().findFirst()
            : Optional.of(
                new Column("id", dialect.joined(keyColumns), Types.VARCHAR, "TEXT", true));
    Optional<Column> text = text(relation, dialect);
    FieldColumns columns = new FieldColumns(settings, catalog, relation);
    Map<String, Column> fields = columns.withSets(fields(relation, id, text));
    checkClauses(catalog, relation);
    Optional<TokenTable> tokens =
        section.has(TokenTable.KEY)
            ? TokenTable.inspect(section, catalog, this::note)
            : Optional.empty();
    if (id.isEmpty() || text.isEmpty()) {
      return Optional.empty();
    }
    List<String> parts =
        keyColumns.stream()
            .map(column -> keyExpression(dialect, column, keyColumns.equals(primary)))
            .toList();
    RowKey key =
        parts.size() == 1 ? new RowKey(parts.get(0), List.of()) : new RowKey(id.get().sql(), parts);
    if (tokens.isPresent() && parts.size() > 1) {
      return reject(
          TokenTable.KEY,
          "tokens can only refer to a key of one column. Set \"id\" to that column.");
    }
    lists.addAll(columns.lists(fields));
    Table table =
        new Table(
            dialect,
            relation,
            id.get(),
            key,
            text.get(),
            fields,
            SqlKeys.largestText(section),
            // A centre's own route may not run the statement, and would then answer each slice
            // alike.
            !section.has(BackendSettings.ROUTE)
                && parts.size() == 1
                && catalog.seeks(relation, key.whole()),
            lists);
    checkIndexName(catalog, table);
    if (tokens.isPresent()) {
      checkJoin(catalog, table, tokens.get());
    }
    return Optional.of(withIndexes(catalog, table, tokens));
  }

  /** A collation may take two different ids for the same, unless a key forbids that. */
  private static String keyExpression(Dialect dialect, Column column, boolean isPrimary) {
    boolean bare =
        column.isText() ? isPrimary : (dialect instanceof Sqlite || column.survivesReading());
    return bare ? column.sql() : dialect.exact(column);
  }

  private CheckedTable withIndexes(Catalog catalog, Table table, Optional<TokenTable> tokens)
      throws SQLException {
    Relation relation = table.relation();
    String named = section.find(SqlKeys.FULLTEXT).orElse(null);
    boolean isExact = settings.match() == BackendSettings.Match.EXACT;
    boolean indexes = sound && !SqlKeys.NO_INDEX.equals(named);
    Optional<FullTextIndex> words =
        indexes && !isExact ? FullTextIndex.find(catalog, table, named) : Optional.empty();
    if (sound && !isExact && words.isEmpty()) {
      reject(
          BackendSettings.MATCH,
          "\"match\" cannot be \"backend\" without a full-text index on \""
              + table.text().name()
              + "\". "
              + FullTextIndex.creation(catalog, table)
                  .map(statement -> "Remove the line, or create one: " + statement)
                  .orElse("Remove the line."));
    }
    List<ValueTable> values = ValueTable.inspect(section, table, catalog, this::note);
    boolean isPlainSqlite = catalog.isPlainSqliteTable(relation);
    boolean isInFile = isPlainSqlite;
    for (Relation other :
        Stream.concat(
                tokens.stream().map(TokenTable::relation),
                values.stream().map(ValueTable::relation))
            .toList()) {
      isInFile &= catalog.isPlainSqliteTable(other);
    }
    return new CheckedTable(
        table,
        settings.textRules().format(),
        tokens,
        values,
        words,
        indexes && isExact ? TrigramTable.find(catalog, table) : Optional.empty(),
        PostgresIndexes.find(catalog, table, section.get(BackendSettings.COUNT_LIMIT)),
        isPlainSqlite && LexMapping.dictionaryOf(settings).isPresent()
            ? ValueIndexes.find(catalog, table)
            : ValueIndexes.none(table),
        isInFile,
        new FieldColumns(settings, catalog, relation).types(table.fields()));
  }

  /** None if a setting is wrong. */
  private List<Column> keyColumns(Catalog catalog, Relation relation, List<Column> primary)
      throws SQLException {
    Optional<Column> rowNumber = catalog.rowNumber(relation);
    if (section.has(SqlKeys.ID)) {
      return section.get(SqlKeys.ID).stream()
          .flatMap(
              name ->
                  relation
                      .column(name)
                      .or(() -> rowNumber.filter(column -> column.name().equalsIgnoreCase(name)))
                      .or(() -> missing(section.place(SqlKeys.ID), relation, name))
                      .stream())
          .toList();
    }
    // A token table refers to a column, and only by chance to the rows' hidden numbers.
    Optional<Column> single =
        primary.size() == 1
            ? Optional.of(primary.get(0))
            : relation
                .column("id")
                .filter(column -> section.has(TokenTable.KEY))
                .or(() -> rowNumber)
                .or(() -> relation.column("id"));
    if (single.isEmpty() && primary.isEmpty()) {
      reject(
          SqlKeys.ID,
          relation.title()
              + " has no primary key of one column. Set \"id\" to a column, or a list of columns, whose value differs in each row. Its columns are: "
              + String.join(", ", relation.names(any -> true))
              + ".");
    }
    return single.map(List::of).orElse(primary);
  }

  private Optional<Column> text(Relation relation, Dialect dialect) {
    String name = section.get(SqlKeys.TEXT);
    String hint = Problems.hint(name, relation.names(Column::isText), "Its text columns are");
    Optional<Column> text = relation.column(name);
    if (text.isEmpty()) {
      return reject(SqlKeys.TEXT, relation.title() + " has no column \"" + name + "\". " + hint);
    }
    if (text.get().isVector()) {
      return reject(
          SqlKeys.TEXT,
          "column \"" + name + "\" is of type " + text.get().typeName() + ", not text. " + hint);
    }
    return text.map(dialect::decoded);
  }

  private Map<String, Column> fields(
      Relation relation, Optional<Column> id, Optional<Column> text) {
    Map<String, Column> fields = new LinkedHashMap<>();
    id.filter(column -> !column.isBinary()).ifPresent(column -> fields.put(column.name(), column));
    Map<String, Place> named = settings.fields();
    // An index may stand for a layer, which is a column of the token table.
    section
        .find(SqlKeys.LAYERS)
        .ifPresent(
            layers ->
                layers
                    .fields()
                    .forEach(field -> named.remove(field, section.place(BackendSettings.INDEXES))));
    named.forEach(
        (name, place) ->
            relation
                .column(name)
                .or(
                    () ->
                        id.filter(
                            column -> name.equals("id") || name.equalsIgnoreCase(column.name())))
                .or(() -> missing(place, relation, name))
                .ifPresent(column -> fields.put(name, column)));
    // Only the centre's own stylesheet can want columns that no setting names.
    if (section.has(BackendSettings.XSLT) || section.has(BackendSettings.ROUTE)) {
      relation.columns().stream()
          .filter(
              column ->
                  !column.isBinary() && !column.isVector() && !text.equals(Optional.of(column)))
          .forEach(column -> fields.putIfAbsent(column.name(), column));
    }
    return fields;
  }

  private void checkClauses(Catalog catalog, Relation relation) throws SQLException {
    Set<String> checked = new HashSet<>();
    for (Map.Entry<Filter, Place> filter : settings.filters().entrySet()) {
      for (String clause : filter.getKey().clauses()) {
        if (checked.add(clause)) {
          catalog
              .complaint(relation, clause)
              .ifPresent(
                  said ->
                      note(
                          filter.getValue(),
                          "the database rejects the filter \""
                              + clause
                              + "\". Write an SQL condition, or {column: value}. The database says: "
                              + said));
        }
      }
    }
  }

  /** Otherwise each search in FCS-QL would find nothing. */
  private void checkJoin(Catalog catalog, Table table, TokenTable tokens) throws SQLException {
    String complaint =
        "no token's \""
            + tokens.sentence().name()
            + "\" equals the \""
            + table.id().name()
            + "\" of a row. Set \"id\" to the column that the tokens refer to.";
    try {
      if (tokens.agreement(table, catalog).isEmpty()) {
        reject(TokenTable.KEY, complaint);
      }
    } catch (SQLException e) {
      catalog.throwUnlessRejected(e);
      reject(TokenTable.KEY, complaint + " The database says: " + BackendFailure.describe(e));
    }
  }

  private void checkIndexName(Catalog catalog, Table table) throws SQLException {
    Optional<String> name =
        section.find(SqlKeys.FULLTEXT).filter(given -> !given.equals(SqlKeys.NO_INDEX));
    if (name.isPresent()) {
      List<String> names = FullTextIndex.names(catalog, table);
      if (names.stream().noneMatch(name.get()::equalsIgnoreCase)) {
        reject(
            SqlKeys.FULLTEXT,
            "\"fulltext\" names \""
                + name.get()
                + "\", which is no FTS5 table or tsvector column here. "
                + (names.isEmpty()
                    ? "Remove the line: other full-text indexes are found without it."
                    : Problems.hint(name.get(), names, "There are")));
      }
    }
  }

  private Optional<Column> missing(Place place, Relation relation, String name) {
    note(place, relation.lacks(name));
    return Optional.empty();
  }

  private <T> Optional<T> reject(Key<?> key, String message) {
    note(section.place(key), message);
    return Optional.empty();
  }

  private void note(Place place, String message) {
    sound = false;
    problems.accept(place, message);
  }
}
