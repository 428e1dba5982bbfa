package org.fcsgateway.core.query;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Code;

/** The prefixes in force at one place of a CQL query, and the context sets that they can name. */
public final class ContextSets {
  static final ContextSets DEFAULT = new ContextSets(Map.of());

  private static final String REGISTRY = "info:srw/cql-context-set/1/";
  private static final String LOCAL = "urn:fcs-gateway:context-set:";
  private static final Map<String, String> STANDARD =
      Map.of(
          "cql", REGISTRY + "cql-v1.2", "dc", REGISTRY + "dc-v1.1", "sort", REGISTRY + "sort-v1.0");

  /** From the query's prefix, or the empty string for its default, to the gateway's prefix. */
  private final Map<String, String> assigned;

  private ContextSets(Map<String, String> assigned) {
    this.assigned = assigned;
  }

  /** The identifier under which explain lists a context set. */
  public static String identifier(String prefix) {
    return STANDARD.getOrDefault(prefix.toLowerCase(Locale.ROOT), LOCAL + prefix);
  }

  static boolean isStandard(String prefix) {
    return STANDARD.containsKey(prefix.toLowerCase(Locale.ROOT));
  }

  ContextSets with(List<CqlQuery.Prefix> prefixes) {
    Map<String, String> more = new HashMap<>(assigned);
    for (CqlQuery.Prefix prefix : prefixes) {
      more.put(
          requireNonNullElse(prefix.name(), "").toLowerCase(Locale.ROOT),
          prefixOf(prefix.identifier()));
    }
    return new ContextSets(more);
  }

  /** An index with the prefix that the gateway knows its context set by. */
  String index(String name) {
    String set = assigned.get(Indexes.prefix(name).toLowerCase(Locale.ROOT));
    return set == null ? name : set + "." + name.substring(name.indexOf('.') + 1);
  }

  /** A relation or modifier in lower case, without its prefix if that names the given set. */
  String nameIn(String set, String name) {
    String full = (name.contains(".") ? index(name) : name).toLowerCase(Locale.ROOT);
    return full.startsWith(set + ".") ? full.substring(set.length() + 1) : full;
  }

  private static String prefixOf(String identifier) {
    if (identifier.startsWith(LOCAL)) {
      return identifier.substring(LOCAL.length());
    }
    String current = identifier.replace("cql-v1.1", "cql-v1.2");
    return STANDARD.keySet().stream()
        .filter(prefix -> current.equals(STANDARD.get(prefix)))
        .findFirst()
        .orElseThrow(
            () ->
                Code.UNSUPPORTED_CONTEXT_SET.refusal(
                    identifier, "The context set \"" + identifier + "\" is not supported."));
  }
}
