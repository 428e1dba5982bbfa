package org.fcsgateway.adapters.sru.service;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query.Clause;
import org.fcsgateway.core.query.Word;

/** What one family of services does in its own way. The defaults are the standard's. */
public interface SruDialect {
  /** The CQL that the service reads, given the one that goes with its version of SRU. */
  default CqlWriter cql(CqlWriter standard) {
    return standard;
  }

  /**
   * Finds out what is needed to write a search's clauses and filters. Gives what the client has to
   * be told, or refuses the search.
   */
  default List<Diagnostic> prepare(Search search, Deadline deadline) {
    return List.of();
  }

  /** Writes a clause, or refuses one that the service would misread. */
  default String clause(Clause clause, CqlWriter cql) {
    return cql.clause(clause);
  }

  /** Whether the service searches a word as it is meant, or at least says that it cannot. */
  default boolean understands(Word word) {
    return true;
  }

  /** Whether an index may hold whole values only, so that their words cannot be searched. */
  default boolean hasUntokenisedIndexes() {
    return false;
  }

  /**
   * Encoded parameters beyond the standard's, each starting with an ampersand.
   *
   * @param query the search's CQL without its filters, for trying a parameter out
   */
  default String parameters(Search search, Supplier<String> query, Deadline deadline) {
    return "";
  }

  /** The exception for a response whose diagnostics stand in place of a result. */
  default RuntimeException failure(SruResponse response) {
    return response.failure();
  }

  /**
   * Those of the search's facets that the service counts, by field.
   *
   * @param counting asks for the search's count with some further encoded parameters
   * @param notes takes what the client has to be told
   */
  default Map<String, Facet> facets(
      Search search, Function<String, SruResponse> counting, List<Diagnostic> notes) {
    return Map.of();
  }

  /** Whether a service of this family may have scan. */
  default boolean hasScan() {
    return true;
  }

  /** Warns of settings that the service proves wrong. */
  default void verify(Deadline deadline) {}

  default Set<Ability> abilities() {
    return Set.of();
  }

  default List<View> views() {
    return List.of();
  }
}
