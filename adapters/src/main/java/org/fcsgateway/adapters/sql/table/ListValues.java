package org.fcsgateway.adapters.sql.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.jspecify.annotations.Nullable;

/** The values of a field. One that is an array or a JSON list has several. */
public final class ListValues {
  private static final ObjectMapper JSON = new ObjectMapper();

  private ListValues() {}

  public static List<String> of(@Nullable String read) {
    return read == null ? List.of() : members(read).orElse(List.of(read));
  }

  /** The same for a column that may hold ranges, each of which is one value. */
  public static List<String> of(@Nullable String read, Column column) {
    return read == null || !column.isRange()
        ? of(read)
        : read.matches("empty|\\{}") ? List.of() : List.of(read);
  }

  /** Nothing unless it is a list of plain values, or of such lists. */
  public static Optional<List<String>> members(String read) {
    if (!read.startsWith("[")) {
      return Optional.empty();
    }
    List<String> members = new ArrayList<>();
    try (JsonParser json = JSON.createParser(read)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.START_OBJECT
            || (token.isScalarValue() && json.getParsingContext().inRoot())) {
          return Optional.empty();
        }
        if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
          members.add(json.getText());
        }
      }
      return Optional.of(members);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** An array of a database that cannot write it as JSON itself. */
  static @Nullable String written(java.sql.@Nullable Array array) throws SQLException {
    return array == null
        ? null
        : JSON.valueToTree(
                Stream.of((Object[]) array.getArray())
                    .filter(Objects::nonNull)
                    .map(String::valueOf)
                    .toList())
            .toString();
  }
}
