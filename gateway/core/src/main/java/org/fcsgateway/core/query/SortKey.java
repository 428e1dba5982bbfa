package org.fcsgateway.core.query;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;

/** An index or field to sort by. */
public record SortKey(String name, boolean ascending) {
  private static final int MOST = 16;

  /** The keys of a query's {@code sortBy}. */
  public static List<SortKey> of(CqlQuery cql) {
    ContextSets sets = ContextSets.DEFAULT;
    for (CqlQuery.Node node = cql.root();
        node instanceof CqlQuery.Prefixed prefixed;
        node = prefixed.body()) {
      sets = sets.with(prefixed.prefixes());
    }
    List<SortKey> keys = new ArrayList<>();
    for (CqlQuery.SortKey key : cql.sortKeys()) {
      boolean ascending = true;
      for (CqlQuery.Modifier modifier : key.modifiers()) {
        String name = sets.nameIn("sort", modifier.name());
        if (!name.matches("(a|de)scending") || !modifier.value().isEmpty()) {
          throw unsupported(
              name.endsWith("case")
                  ? Code.UNSUPPORTED_SORT_CASE
                  : name.startsWith("missing")
                      ? Code.UNSUPPORTED_SORT_MISSING
                      : Code.UNSUPPORTED_SORT_SEQUENCE,
              modifier.name());
        }
        ascending = name.equals("ascending");
      }
      keys.add(new SortKey(sets.index(key.index()), ascending));
    }
    return limited(keys);
  }

  /**
   * The keys of SRU's {@code sortKeys}: each is {@code
   * path,schema,ascending,caseSensitive,missingValue}.
   */
  public static List<SortKey> parse(String parameter) {
    List<SortKey> keys = new ArrayList<>();
    for (String key : parameter.strip().split("\\s+", MOST + 1)) {
      String[] parts = (key + ",,,,").split(",", 5);
      if (!parts[1].isEmpty() || !parts[3].isEmpty() || !parts[4].matches(",*")) {
        throw unsupported(
            !parts[1].isEmpty()
                ? Code.UNSUPPORTED_SORT_SCHEMA
                : !parts[3].isEmpty() ? Code.UNSUPPORTED_SORT_CASE : Code.UNSUPPORTED_SORT_MISSING,
            key);
      }
      if (parts[0].isEmpty() || !parts[2].matches("|1|0|true|false")) {
        throw Code.UNSUPPORTED_VALUE.refusal(
            "sortKeys",
            "Write each sort key as index,,1 for ascending or index,,0 for descending.");
      }
      keys.add(new SortKey(parts[0], !parts[2].matches("0|false")));
    }
    return limited(keys);
  }

  private static List<SortKey> limited(List<SortKey> keys) {
    if (keys.size() > MOST) {
      throw Code.TOO_MANY_SORT_KEYS.refusal(
          String.valueOf(MOST), "A search may have at most " + MOST + " sort keys.");
    }
    return keys;
  }

  private static Refusal unsupported(Code code, String details) {
    return code.refusal(
        details,
        "A sort key can only be ascending or descending; \"" + details + "\" asks for more.");
  }
}
