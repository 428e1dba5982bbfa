package org.fcsgateway.adapters.sql;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.fulltext.FullTextIndex;
import org.fcsgateway.adapters.sql.fulltext.FullTextSearch;
import org.fcsgateway.adapters.sql.lex.EntrySearch;
import org.fcsgateway.adapters.sql.lex.ValueTable;
import org.fcsgateway.adapters.sql.live.LiveSearch;
import org.fcsgateway.adapters.sql.live.PostgresIndexes;
import org.fcsgateway.adapters.sql.live.TrigramTable;
import org.fcsgateway.adapters.sql.live.ValueIndexes;
import org.fcsgateway.adapters.sql.table.RowSearch;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.adapters.sql.tokens.TokenTable;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.values.FieldType;

/**
 * A backend's table and what goes with it, as the database has confirmed them.
 *
 * @param words present with {@code match: backend}
 * @param isInFile whether its rows change only when an SQLite file does
 */
record CheckedTable(
    Table table,
    Optional<Format> format,
    Optional<TokenTable> tokens,
    List<ValueTable> values,
    Optional<FullTextIndex> words,
    Optional<TrigramTable> trigrams,
    PostgresIndexes postgres,
    ValueIndexes valueIndexes,
    boolean isInFile,
    Map<String, FieldType> types) {
  RowSearch search(Database database) {
    LiveSearch live =
        new LiveSearch(database, table, format, tokens, trigrams, postgres, valueIndexes);
    return words.isPresent()
        ? new FullTextSearch(database, table, words.get())
        : values.isEmpty() ? live : new EntrySearch(live, values);
  }
}
