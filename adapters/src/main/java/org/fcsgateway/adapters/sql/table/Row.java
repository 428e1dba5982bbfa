package org.fcsgateway.adapters.sql.table;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Objects;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.tokens.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * A row as {@link Table#select} lists it.
 *
 * @param text empty for NULL
 * @param further the columns after the text
 * @param tokens those of the sentence, where the search is decided on them
 */
public record Row(
    Object key, String text, List<@Nullable String> further, @Nullable Tokens tokens) {
  /** Going on after a key would skip the second of two rows that share it, so that is a failure. */
  public Row following(@Nullable Object previous) {
    if (Objects.deepEquals(key, previous)) {
      throw new BackendFailure(
          "two rows have the id "
              + key
              + ". Set \"id\" to a column whose value differs in each row");
    }
    return this;
  }

  /** As {@code search --explain} shows it. */
  @Override
  public String toString() {
    return key + " | " + text + further.stream().map(value -> " | " + value).collect(joining());
  }
}
