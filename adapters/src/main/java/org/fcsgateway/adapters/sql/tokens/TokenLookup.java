package org.fcsgateway.adapters.sql.tokens;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.Row;
import org.fcsgateway.adapters.sql.table.RowReader;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.tokens.Tokens;
import org.springframework.jdbc.core.RowMapper;

/** Reads the tokens of some rows, for the Advanced view of hits that were found in running text. */
public record TokenLookup(Database database, Table table, TokenTable tokens) {
  /** One entry for each record. */
  public List<Optional<Tokens>> of(List<Fields> records, Deadline deadline) throws SQLException {
    List<Optional<String>> ids = records.stream().map(this::id).toList();
    List<String> wanted = ids.stream().flatMap(Optional::stream).distinct().toList();
    Map<String, Tokens> sentences = new HashMap<>();
    if (!wanted.isEmpty()) {
      new TokenRows(table, tokens, rows(wanted, deadline).iterator())
          .forEachRemaining(
              row -> sentences.put(row.key().toString(), requireNonNull(row.tokens())));
    }
    return ids.stream().map(id -> id.map(sentences::get)).toList();
  }

  private Optional<String> id(Fields record) {
    return table.fields().entrySet().stream()
        .filter(field -> field.getValue().equals(table.id()))
        .flatMap(field -> record.values(field.getKey()).stream())
        .findFirst();
  }

  private List<Row> rows(List<String> ids, Deadline deadline) throws SQLException {
    Dialect dialect = table.dialect();
    String sentence = dialect.asText(tokens.sentence());
    List<String> columns =
        new ArrayList<>(
            List.of(
                sentence + " AS fcs_key",
                dialect.bounded(tokens.column(tokens.layers().textField()), table.largestText())));
    tokens.fields().stream()
        .skip(1)
        .forEach(field -> columns.add(dialect.asText(tokens.column(field))));
    columns.addAll(
        List.of(tokens.position().sql() + " AS fcs_position", sentence + " AS fcs_sentence"));
    return database.query(
        ofSentences(ids)
            .inside(
                "SELECT "
                    + String.join(", ", columns)
                    + " FROM "
                    + tokens.relation().from()
                    + " WHERE ",
                " ORDER BY fcs_key, fcs_position"),
        deadline,
        result -> {
          RowMapper<Row> reader = new RowReader(table.largestText()).newColumnRowMapper();
          List<Row> read = new ArrayList<>();
          while (result.next()) {
            read.add(requireNonNull(reader.mapRow(result, read.size())));
          }
          return read;
        });
  }

  private Sql ofSentences(List<String> ids) {
    Column sentence = tokens.sentence();
    if (table.id().isInteger()
        && !sentence.isText()
        && ids.stream().allMatch(id -> id.matches("-?[0-9]{1,18}"))) {
      return Sql.in(sentence.sql(), ids.stream().map(Long::valueOf).toList());
    }
    return Sql.in(
        table.dialect().canLookUp(sentence, ids) ? sentence.sql() : table.dialect().exact(sentence),
        ids);
  }
}
