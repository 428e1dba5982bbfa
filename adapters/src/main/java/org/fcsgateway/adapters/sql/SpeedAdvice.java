package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.dialect.Postgres;
import org.fcsgateway.adapters.sql.live.PostgresIndexes;
import org.fcsgateway.adapters.sql.live.TrigramTable;
import org.fcsgateway.adapters.sql.table.Fts5Table;
import org.fcsgateway.adapters.sql.table.RowSearch;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;

/** Times a live search that has to test every row, and says what would make a slow one fast. */
record SpeedAdvice(CheckedTable checked, Catalog catalog) {
  private static final Duration SLOW = Duration.ofMillis(100);
  private static final Search RARE_WORD =
      new Search(new Query.Clause(null, false, Term.parse("zqxjvk")), List.of());

  /** The types whose cast to text PostgreSQL allows in an index. */
  private static final Set<String> INDEXABLE =
      Set.of("text", "varchar", "bpchar", "citext", "xml", "json", "jsonb");

  Optional<String> find() throws SQLException {
    // The first search also pays for loading code and filling caches.
    for (int attempt = 0; attempt < 2; attempt++) {
      if (!isSlow()) {
        return Optional.empty();
      }
    }
    String snapshot =
        checked.isInFile()
            ? "\"serve\" builds a snapshot by itself at each start and after each change, and searches this slowly meanwhile. If the texts seldom change, add \"snapshot: true\" to keep one."
            : "If the texts seldom change, add \"snapshot: true\" and run \"fcs-gateway snapshot\".";
    return Optional.of(
        "A live search for a rare word takes more than "
            + SLOW.toMillis()
            + " ms. "
            + snapshot
            + indexes()
                .map(
                    statements ->
                        " For fast searches that are never out of date, run: " + statements)
                .orElse(""));
  }

  private boolean isSlow() throws SQLException {
    Deadline deadline = Deadline.expiringIn(SLOW);
    RowSearch search = checked.search(catalog.database());
    try {
      for (Optional<Object> cursor = Optional.empty(); ; ) {
        RowSearch.Call call =
            search.prepare(new Fetch(RARE_WORD, 0, 10_000, cursor.orElse(null), deadline));
        catalog.database().query(call.statement(), deadline, result -> Database.column(result, 1));
        cursor = call.reader().apply(Collections.emptyIterator()).cursorAtEnd();
        if (cursor.isEmpty()) {
          return deadline.isOver();
        }
      }
    } catch (SQLException | BackendFailure e) {
      if (!deadline.isOver()) {
        throw e;
      }
      return true;
    }
  }

  /** Those that the table lacks, if its kind and its column's type allow them. */
  private Optional<String> indexes() throws SQLException {
    Table table = checked.table();
    if (!catalog.isTable(table.relation())) {
      return Optional.empty();
    }
    List<String> statements = new ArrayList<>();
    if (table.dialect() instanceof Postgres postgres
        && INDEXABLE.contains(table.text().typeName())) {
      addForPostgres(table, postgres, statements);
    } else if (checked.isInFile()
        && !table.text().isBinary()
        && catalog.rowNumber(table.relation()).isPresent()
        && Fts5Table.all(catalog).stream()
            .noneMatch(fts -> fts.name().equalsIgnoreCase(table.relation().table()))) {
      if (checked.trigrams().isEmpty()
          && !catalog.tableNames().contains(table.relation().table() + "_trigrams")) {
        statements.add(Fts5Table.creation(table, "_trigrams", ", tokenize='trigram'"));
      }
      if (checked
          .trigrams()
          .map(known -> known.invisibleIndex().isEmpty())
          .orElse(!statements.isEmpty())) {
        statements.add(TrigramTable.invisibleIndexCreation(table));
      }
    }
    return Optional.of(String.join(" ", statements)).filter(all -> !all.isEmpty());
  }

  private void addForPostgres(Table table, Postgres dialect, List<String> statements)
      throws SQLException {
    String from = table.relation().from();
    PostgresIndexes existing = checked.postgres();
    if (!existing.hasTrigrams()) {
      statements.add("CREATE EXTENSION IF NOT EXISTS pg_trgm;");
      statements.add(
          "CREATE INDEX ON "
              + from
              + " USING gin (("
              + table.dialect().asText(table.text())
              + ") gin_trgm_ops);");
    }
    if (!existing.hasInvisible()) {
      statements.add(
          "CREATE INDEX ON " + from + " ((" + dialect.invisibleFlag(table.text()) + "));");
    }
    if (!statements.isEmpty()) {
      statements.add("ANALYZE " + from + ";");
    }
  }
}
