package org.fcsgateway.adapters.sql.fulltext;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.Code;

/**
 * A {@code FULLTEXT} index of MariaDB or MySQL.
 *
 * @param shortest the length of the shortest word that it holds
 */
record MatchIndex(Table table, String columns, int shortest, int longest) implements FullTextIndex {
  private static final String THIS_TABLE =
      " WHERE table_schema = coalesce(nullif(?, ''), database()) AND table_name = ?";

  /** All else parts words, so only these are sent, and none of them is an operator. */
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}\\p{M}_]+");

  static Optional<FullTextIndex> find(Catalog catalog, Table table) throws SQLException {
    Optional<String> columns =
        catalog
            .strings(
                about(
                    table,
                    "SELECT group_concat(concat('`', replace(column_name, '`', '``'), '`') ORDER BY seq_in_index) FROM information_schema.statistics",
                    " AND index_type = 'FULLTEXT' GROUP BY index_name ORDER BY count(*)"))
            .stream()
            .filter(list -> List.of(list.split(",")).contains(table.text().sql()))
            .findFirst();
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    String lengths =
        catalog
                .strings(about(table, "SELECT engine FROM information_schema.tables", ""))
                .contains("InnoDB")
            ? "@@innodb_ft_min_token_size, @@innodb_ft_max_token_size"
            : "@@ft_min_word_len, @@ft_max_word_len - 1";
    return catalog
        .database()
        .query(
            Sql.of("SELECT " + lengths),
            catalog.deadline(),
            result ->
                result.next()
                    ? Optional.of(
                        new MatchIndex(table, columns.get(), result.getInt(1), result.getInt(2)))
                    : Optional.empty());
  }

  private static Sql about(Table table, String before, String after) {
    Relation relation = table.relation();
    return Sql.of(
        before + THIS_TABLE + after,
        requireNonNullElse(relation.schema(), ""),
        requireNonNullElse(relation.table(), ""));
  }

  @Override
  public String name() {
    return "the FULLTEXT index on " + columns;
  }

  @Override
  public Sql finds(List<EngineWord> term, SearchedRows rows, Deadline deadline)
      throws SQLException {
    List<String> words = new ArrayList<>();
    for (EngineWord word : term) {
      List<String> parts = WORD.matcher(word.text()).results().map(MatchResult::group).toList();
      if (parts.isEmpty()) {
        throw word.dropped();
      }
      if (word.isPrefix()) {
        if (term.size() > 1 || !parts.equals(List.of(word.text()))) {
          throw Code.UNSUPPORTED_MASKING.refusal(
              word.text(), "The database's full-text index has * after a single word only.");
        }
        return match(word.text() + "*");
      }
      for (String part : parts) {
        if (part.length() < shortest || part.length() > longest || isStopWord(part, rows)) {
          throw new EngineWord(part, false).dropped();
        }
      }
      words.addAll(parts);
    }
    return match('"' + String.join(" ", words) + '"');
  }

  /** The stop list that an index was built with is not on record, but the rows show its effect. */
  private boolean isStopWord(String word, SearchedRows rows) throws SQLException {
    String text = table.dialect().asText(table.text());
    return !rows.anyMeets(match(word))
        && rows.anyMeets(
            Sql.of(
                text + " LIKE ? AND " + text + " REGEXP ?",
                "%" + word + "%",
                "(?i)\\b" + word + "\\b"));
  }

  private Sql match(String query) {
    return Sql.of("MATCH (" + columns + ") AGAINST (? IN BOOLEAN MODE)", "+" + query);
  }
}
