package org.fcsgateway.server.walk;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.values.ValueReader;

/** Tells the rows that a record belongs to by one of its fields. For one thread. */
public final class FieldRows {
  private static final int MOST_REMEMBERED = 20_000;
  private static final int LONGEST_REMEMBERED = 100;

  /**
   * One row of a record.
   *
   * @param key what all values of the row have in common
   * @param spelling how this record has it
   */
  public record Value(String key, String spelling) {}

  private final String field;
  private final ValueReader reader;
  private final Optional<Step> step;

  /** Dates are slow to read, and many records share theirs. */
  private final Map<String, List<Value>> known = new HashMap<>();

  public FieldRows(String field, ValueReader reader, Optional<Step> step) {
    this.field = field;
    this.reader = reader;
    this.step = step;
  }

  /** Each row once. */
  public List<Value> of(Fields record) {
    List<String> values = record.values(field);
    if (values.size() == 1) {
      return of(values.get(0));
    }
    Set<String> keys = new HashSet<>();
    return values.stream()
        .flatMap(value -> of(value).stream())
        .filter(value -> keys.add(value.key()))
        .toList();
  }

  private List<Value> of(String stored) {
    if (known.size() == MOST_REMEMBERED) {
      known.clear();
    }
    return stored.length() > LONGEST_REMEMBERED
        ? read(stored)
        : known.computeIfAbsent(stored, this::read);
  }

  private List<Value> read(String stored) {
    if (reader.isAbsent(stored)) {
      return List.of();
    }
    return step.isEmpty()
        ? List.of(new Value(reader.key(stored), Characters.squeeze(Characters.nfc(stored))))
        : reader
            .date(ValueReader.cleaned(stored))
            .flatMap(step.get()::period)
            .map(period -> new Value(period, period))
            .stream()
            .toList();
  }
}
