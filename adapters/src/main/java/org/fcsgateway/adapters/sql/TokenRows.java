package org.fcsgateway.adapters.sql;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * Joins the rows of one sentence's tokens into one row. A token's row has the word as its text, and
 * ends with the other layers and the token's sentence, which is NULL if the sentence has no tokens.
 */
final class TokenRows implements Iterator<Row> {
  /** About what a value takes beside its characters. */
  private static final int OVERHEAD = 40;

  private final Table table;
  private final List<String> fields;
  private final Iterator<?> rows;
  private @Nullable Row ahead;

  TokenRows(Table table, TokenTable tokens, Iterator<?> rows) {
    this.table = table;
    this.rows = rows;
    fields = tokens.layers().fields();
    advance();
  }

  @Override
  public boolean hasNext() {
    return ahead != null;
  }

  @Override
  public Row next() {
    Row first = requireNonNull(ahead);
    List<List<String>> columns =
        Stream.<List<String>>generate(ArrayList::new).limit(fields.size()).toList();
    long size = 0;
    for (Row row = first;
        row != null && Objects.deepEquals(row.key(), first.key());
        row = advance()) {
      List<@Nullable String> further = row.further();
      for (int i = 0; i < fields.size() && further.get(further.size() - 1) != null; i++) {
        String value =
            i == 0
                ? row.text()
                : requireNonNullElse(further.get(further.size() - 1 - fields.size() + i), "");
        columns.get(i).add(Characters.nfc(value));
        size += value.length() + OVERHEAD;
      }
      if (size > table.largestText()) {
        throw new BackendFailure(
            "the tokens of row "
                + first.key()
                + " are larger than \"max-answer\". Check that \"sentence\" names single sentences");
      }
    }
    Map<String, List<String>> named = new HashMap<>();
    IntStream.range(0, fields.size()).forEach(i -> named.put(fields.get(i), columns.get(i)));
    Tokens tokens = new Tokens(named, fields.get(0));
    return new Row(first.key(), tokens.text(), first.further(), tokens);
  }

  private @Nullable Row advance() {
    ahead = rows.hasNext() ? (Row) rows.next() : null;
    return ahead;
  }
}
