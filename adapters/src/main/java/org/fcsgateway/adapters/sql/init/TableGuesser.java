package org.fcsgateway.adapters.sql.init;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sql.database.Address;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.database.SqlKeys;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.adapters.sql.fulltext.FullTextIndex;
import org.fcsgateway.adapters.sql.table.Fts5Table;
import org.fcsgateway.adapters.sql.table.RowKey;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Urls;

/**
 * Looks through a database for {@code init}: which table holds the texts, and what goes with it.
 */
public record TableGuesser(Lead lead, Catalog catalog) {
  private static final int MOST_TABLES = 200;

  /** From so many rows on, a live search is felt. */
  private static final int LARGE = 20_000;

  /** A table that could be served. */
  private record Option(
      TableSample sample,
      Column text,
      double words,
      List<Column> id,
      boolean needsId,
      Optional<FullTextIndex> index,
      Map<Key<?>, Object> tokens) {}

  public static Optional<Draft> recognise(Lead lead, List<Key<?>> keys) {
    Optional<Path> file =
        lead.address().startsWith("jdbc:sqlite:")
            ? Optional.of(
                Path.of(lead.address().replaceFirst("jdbc:sqlite:(file:)?([^?]*).*", "$2"))
                    .toAbsolutePath()
                    .normalize())
            : lead.file().filter(path -> Files.isRegularFile(path) && Address.isSqlite(path));
    if (file.isEmpty() && !lead.address().startsWith("jdbc:")) {
      return Optional.empty();
    }
    String url = file.map(path -> "jdbc:sqlite:" + lead.written(path)).orElse(lead.address());
    Draft draft = new Draft();
    Map<String, String> settings = new HashMap<>(Map.of(SqlKeys.URL.name(), url));
    if (file.isEmpty()
        && lead.user().isPresent()
        && url.matches("jdbc:(postgresql|mariadb|mysql):.*")) {
      settings.put(
          SqlKeys.URL.name(),
          url + (url.contains("?") ? "&" : "?") + "user=" + Urls.encode(lead.user().get()));
    } else if (file.isEmpty()) {
      lead.user().ifPresent(user -> settings.put(SqlKeys.USER.name(), user));
    }
    Stream.of(SqlKeys.URL, SqlKeys.USER)
        .forEach(
            key ->
                Optional.ofNullable(settings.get(key.name()))
                    .ifPresent(value -> draft.set(key, value)));
    lead.password()
        .filter(any -> file.isEmpty())
        .ifPresent(
            password -> {
              settings.put(SqlKeys.PASSWORD.name(), password);
              draft.withPassword(lead);
            });
    Section section = lead.section(keys, settings);
    Address address =
        Address.read(section)
            .orElseThrow(
                () ->
                    new Lead.Unfit(
                        section
                            .place()
                            .problems()
                            .lines()
                            .get(0)
                            .replaceFirst(".*?\"url\"", "It")));
    try (Database database = new Database("init", address, 2)) {
      return Optional.of(
          new TableGuesser(lead, Catalog.of(database, lead.deadline())).propose(draft));
    } catch (SQLException e) {
      throw new Lead.Unfit(
          "The database says: "
              + BackendFailure.describe(requireNonNullElse(e.getCause(), e))
              + "\nGive a login with --user, and its password in the environment variable "
              + Lead.PASSWORD
              + ".");
    }
  }

  private Draft propose(Draft draft) throws SQLException {
    List<TableSample> samples = samples();
    Optional<Draft> dictionary =
        new DictionaryGuesser(catalog, samples).propose(draft, lead.choice());
    if (dictionary.isPresent()) {
      return dictionary.get();
    }
    List<Option> options = new ArrayList<>();
    for (TableSample sample : samples) {
      Optional<Column> text = sample.text();
      if (text.isPresent()) {
        options.add(option(sample, text.get(), samples));
      }
    }
    options.sort(
        Comparator.comparing((Option option) -> option.words() > 2)
            .thenComparing(option -> !option.tokens().isEmpty())
            .thenComparing(option -> option.index().isPresent())
            .thenComparing(option -> option.words() * option.sample().rows())
            .reversed());
    return describe(draft, options, samples);
  }

  /** The options come with the best one first. */
  private Draft describe(Draft draft, List<Option> options, List<TableSample> samples)
      throws SQLException {
    Option best =
        lead.choose(options, option -> option.sample().name(), "readable table with a text column")
            .get(0);
    TableSample table = best.sample();
    if (best.words() < 1.2 && lead.choice().isEmpty()) {
      throw new Lead.Unfit(
          "No table has running text. For a table of single words, give --choose. For tokens without their sentences, see \"Tokens\" in docs/sql.md.");
    }
    draft.titled(table.name()).set(SqlKeys.TABLE, table.name());
    List<String> key = best.id().stream().map(Column::name).toList();
    if (key.isEmpty()) {
      throw new Lead.Unfit(
          "The table "
              + table.name()
              + " has no column that tells its rows apart. Add a primary key, or take another table with --choose.");
    }
    if (best.needsId()) {
      draft.set(SqlKeys.ID, key.size() == 1 ? key.get(0) : key);
    }
    draft.set(SqlKeys.TEXT, best.text().name());
    table.format(best.text()).ifPresent(format -> draft.set(BackendSettings.FORMAT, format.word()));
    draft.note(
        "Chose the column "
            + best.text().name()
            + " of the table "
            + table.name()
            + ", with the key "
            + String.join(" and ", key)
            + ".");
    if (!best.tokens().isEmpty() || table.holdsSentences(best.text())) {
      draft
          .set(BackendSettings.UNIT, "record")
          .note("Its rows look like single sentences, so each row is one hit.");
    }
    best.tokens().forEach(draft::set);
    List<String> joined = addMetadata(draft, best, samples);
    return draft
        .note(
            "For the ways to search it, see docs/sql.md."
                + best.index()
                    .map(index -> " With \"match: backend\" it uses " + index.name() + ".")
                    .orElse(""))
        .saw(
            "Other columns, for links, filters and indexes",
            table.relation().names(column -> !column.equals(best.text()) && !column.isVector()))
        .saw(
            "Tables of single words, which may suit \"tokens\" in docs/sql.md",
            options.stream()
                .filter(
                    option ->
                        best.tokens().isEmpty() && !option.equals(best) && option.words() <= 2)
                .map(option -> option.sample().name())
                .filter(name -> !joined.contains(name))
                .toList())
        .saw(
            "Other tables with text, each for --choose",
            options.stream()
                .filter(option -> !option.equals(best) && option.words() > 2)
                .map(option -> option.sample().name())
                .toList());
  }

  /** Gives the names of the tables that it joins. */
  private List<String> addMetadata(Draft draft, Option best, List<TableSample> samples)
      throws SQLException {
    JoinedTables tables = new JoinedTables(catalog, best.sample(), samples);
    MetadataGuesser metadata = new MetadataGuesser(catalog, tables, best.text());
    Map<String, String> indexes = metadata.indexes();
    metadata.divide(draft, indexes);
    if (!indexes.isEmpty()) {
      draft.set(BackendSettings.INDEXES, indexes);
    }
    tables.select().ifPresent(select -> join(draft, best, select, tables.joinedNames()));
    return tables.joinedNames();
  }

  /** A statement has no key of its own, and in SQLite gets no snapshot by itself. */
  private void join(Draft draft, Option best, String select, List<String> joined) {
    List<String> key = best.id().stream().map(Column::name).toList();
    boolean isHidden = best.sample().relation().column(key.get(0)).isEmpty();
    Map<String, Object> settings = new LinkedHashMap<>(draft.settings());
    draft.settings().clear();
    settings.forEach(
        (name, value) -> {
          if (name.equals(SqlKeys.TABLE.name())) {
            draft
                .set(
                    SqlKeys.SELECT,
                    isHidden
                        ? select.replaceFirst(
                            "t\\.\\*", "t." + key.get(0) + " AS " + key.get(0) + ", t.*")
                        : select)
                .set(SqlKeys.ID, key.size() == 1 ? key.get(0) : key);
          } else {
            draft.settings().put(name, value);
          }
        });
    draft.saw("Its foreign keys lead to what describes the texts, so \"select\" joins", joined);
    if (catalog.dialect() instanceof Sqlite && best.sample().rows() > LARGE) {
      draft.set(BackendSettings.SNAPSHOT, "true");
    }
  }

  /** Those of all readable tables but the ones that belong to a full-text index. */
  private List<TableSample> samples() throws SQLException {
    Map<String, String> indexes =
        catalog.dialect() instanceof Sqlite
            ? Fts5Table.all(catalog).stream()
                .collect(Collectors.toMap(Fts5Table::name, Fts5Table::arguments))
            : Map.of();
    List<String> names = catalog.tableNames();
    List<TableSample> samples = new ArrayList<>();
    for (String name :
        names.stream()
            .sorted(Comparator.comparing(name -> !name.equalsIgnoreCase(lead.choice().orElse(""))))
            .limit(MOST_TABLES)
            .toList()) {
      String owner =
          name.replaceFirst("_(data|idx|content|docsize|config|segments|segdir|stat)$", "");
      boolean shadow =
          !owner.equals(name) && (indexes.containsKey(owner) || names.contains(owner + "_segdir"));
      boolean copy =
          (indexes.containsKey(name) || names.contains(name + "_segdir"))
              && (indexes.getOrDefault(name, "").matches("(?is).*\\bcontent\\s*=.*")
                  || names.stream()
                      .anyMatch(
                          other ->
                              name.matches(
                                  "(?i)" + Pattern.quote(other) + "_?(fts.?|idx|index|search)")));
      try {
        if (!shadow && !copy && !name.startsWith("sqlite_")) {
          samples.add(TableSample.take(catalog, name));
        }
      } catch (SQLException e) {
        catalog.throwUnlessRejected(e);
      }
    }
    return samples;
  }

  private Option option(TableSample sample, Column text, List<TableSample> others)
      throws SQLException {
    Relation relation = sample.relation();
    Optional<Column> primary = catalog.primaryKey(relation);
    Optional<Column> rowNumber = catalog.rowNumber(relation);
    double words = sample.words(text);
    List<Column> several = catalog.keyColumns(relation);
    if (several.size() > 1 && relation.column("id").isEmpty()) {
      return new Option(sample, text, words, several, true, Optional.empty(), Map.of());
    }
    Optional<Column> id = primary;
    // A column called "id" goes before the rows' hidden numbers, since other tables refer to it.
    for (Column column :
        Stream.of(relation.column("id").stream(), rowNumber.stream(), relation.columns().stream())
            .flatMap(some -> some)
            .toList()) {
      if (id.isEmpty()
          && column.survivesReading()
          && !column.equals(text)
          && (rowNumber.equals(Optional.of(column)) || sample.isUnique(column.sql(), catalog))) {
        id = Optional.of(column);
      }
    }
    boolean needsId = primary.isEmpty() && (id.isEmpty() || !id.equals(rowNumber));
    if (id.isEmpty()) {
      return new Option(sample, text, words, several, true, Optional.empty(), Map.of());
    }
    Table table =
        new Table(
            catalog.dialect(),
            relation,
            id.get(),
            new RowKey(id.get().sql(), List.of()),
            text,
            Map.of(),
            0,
            false,
            Set.of());
    Map<Key<?>, Object> tokens = new LinkedHashMap<>();
    for (TableSample other : others) {
      if (tokens.isEmpty() && !other.equals(sample)) {
        tokens.putAll(other.asTokensOf(table, catalog));
      }
    }
    return new Option(
        sample,
        text,
        words,
        List.of(id.get()),
        needsId,
        FullTextIndex.find(catalog, table, null),
        tokens);
  }
}
