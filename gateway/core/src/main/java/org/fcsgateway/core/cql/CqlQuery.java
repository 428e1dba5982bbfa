package org.fcsgateway.core.cql;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed CQL query, as it was written. */
public record CqlQuery(Node root, List<SortKey> sortKeys) {
  public static final String SERVER_CHOICE = "cql.serverChoice";

  /** A part of the query's tree. */
  public sealed interface Node {}

  /** The term keeps its backslashes, except those that released a quote. */
  public record SearchClause(String index, String relation, List<Modifier> modifiers, String term)
      implements Node {}

  /** The operator is in lower case. */
  public record Triple(String operator, List<Modifier> modifiers, Node left, Node right)
      implements Node {}

  /** Prefix assignments, with the part of the query that they apply to. */
  public record Prefixed(List<Prefix> prefixes, Node body) implements Node {}

  /** Without a name, the prefix sets the default context set. */
  public record Prefix(@Nullable String name, String identifier) {}

  /** Comparison and value are empty where the modifier is a bare name. */
  public record Modifier(String name, String comparison, String value) {}

  public record SortKey(String index, List<Modifier> modifiers) {}
}
