package org.fcsgateway.adapters.sql.tokens;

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
import org.fcsgateway.adapters.sql.table.Row;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.tokens.WrittenForms;
import org.jspecify.annotations.Nullable;

/**
 * Joins the rows of one sentence's tokens into one row. A token's row has the word as its text, and
 * ends with the other layers, its position and its sentence, which is NULL if the sentence has no
 * tokens.
 */
public final class TokenRows implements Iterator<Row> {
  /** About what a value takes beside its characters. */
  private static final int OVERHEAD = 40;

  private final Table table;
  private final List<String> fields;
  private final Iterator<?> rows;
  private @Nullable Row ahead;

  public TokenRows(Table table, TokenTable tokens, Iterator<?> rows) {
    this.table = table;
    this.rows = rows;
    fields = tokens.fields();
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
    double position = Double.NEGATIVE_INFINITY;
    for (Row row = first;
        row != null && Objects.deepEquals(row.key(), first.key());
        row = advance()) {
      List<@Nullable String> further = row.further();
      if (further.get(further.size() - 1) == null) {
        continue;
      }
      position = after(position, further.get(further.size() - 2), row);
      for (int i = 0; i < fields.size(); i++) {
        String value =
            i == 0
                ? row.text()
                : requireNonNullElse(further.get(further.size() - 2 - fields.size() + i), "");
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
    Tokens words = new Tokens(named, fields.get(0));
    Tokens tokens =
        named.containsKey(WrittenForms.FORM)
            ? WrittenForms.added(words, multiwordTokens(words))
            : words;
    return new Row(first.key(), tokens.text(), first.further(), tokens);
  }

  /** The runs of words with one written form. In "don't don't" the first word starts another. */
  private static Map<Span, String> multiwordTokens(Tokens tokens) {
    List<String> forms = tokens.column(WrittenForms.FORM);
    List<String> words = tokens.column(tokens.textField());
    Map<Span, String> runs = new HashMap<>();
    for (int start = 0, end; start < forms.size(); start = end) {
      end = start + 1;
      while (end < forms.size()
          && forms.get(end).equals(forms.get(start))
          && !words.get(end).equals(words.get(start))) {
        end++;
      }
      // CoNLL-U's underscore stands for no value.
      if (end > start + 1 && !forms.get(start).matches("_?")) {
        runs.put(new Span(start, end), forms.get(start));
      }
    }
    return runs;
  }

  /** Positions that repeat, or that were sorted as text, would scramble the sentence. */
  private static double after(double previous, @Nullable String position, Row row) {
    try {
      double number = Double.parseDouble(String.valueOf(position));
      if (number > previous) {
        return number;
      }
    } catch (NumberFormatException e) {
      throw new BackendFailure(
          "a token of row " + row.key() + " has the position " + position + ", which is no number",
          e);
    }
    throw new BackendFailure(
        "the positions of the tokens of row "
            + row.key()
            + " repeat or are stored as text. Check that \"sentence\" names single sentences, and \"position\" a column of numbers");
  }

  private @Nullable Row advance() {
    ahead = rows.hasNext() ? (Row) rows.next() : null;
    return ahead;
  }
}
