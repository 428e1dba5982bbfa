package org.fcsgateway.core.values;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.fcsgateway.core.text.Folding;

/**
 * How the fields of one backend are read.
 *
 * @param dateIndexes the fields whose indexes' names say that they hold dates
 */
public record ValueRules(
    Map<String, FieldType> types, Set<String> dateIndexes, Set<String> missing, Folding folding) {
  public static final ValueRules PLAIN = new ValueRules(Map.of(), Set.of(), Set.of(), Folding.NONE);

  public ValueReader of(String field) {
    return new ValueReader(
        Optional.ofNullable(types.get(field)), dateIndexes.contains(field), missing, folding);
  }

  public ValueRules foldedBy(Folding other) {
    return new ValueRules(types, dateIndexes, missing, other);
  }

  /** A record's fields without the values that stand for none. */
  public Function<String, List<String>> present(Function<String, List<String>> fields) {
    return missing.isEmpty()
        ? fields
        : field ->
            fields.apply(field).stream()
                .filter(value -> !missing.contains(ValueReader.cleaned(value)))
                .toList();
  }
}
