package org.fcsgateway.adapters.sru;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query.Clause;
import org.fcsgateway.core.query.Word;

/** What one family of services does in its own way. The defaults are the standard's. */
interface Dialect {
  /** Writes a clause, or refuses one that the service would misread. */
  default String clause(Clause clause, CqlWriter cql) {
    return cql.clause(clause);
  }

  /** Whether the service reads a word's masks as masks, or at least says that it cannot. */
  default boolean understands(Word word) {
    return true;
  }

  /** Whether an index may hold whole values only, so that their words cannot be searched. */
  default boolean hasUntokenisedIndexes() {
    return false;
  }

  /** Encoded parameters beyond the standard's, each starting with an ampersand. */
  default String parameters(Search search) {
    return "";
  }

  /** The exception for a response whose diagnostics stand in place of a result. */
  default RuntimeException failure(SruResponse response) {
    List<SruDiagnostic> all = response.diagnostics();
    return all.stream()
        .filter(SruDiagnostic::isAboutQuery)
        .findFirst()
        .orElse(all.get(0))
        .toException();
  }

  /** The facets that were asked for. Any that is missing is added to the diagnostics. */
  default Map<String, Facet> facets(
      SruResponse response, Search search, List<Diagnostic> diagnostics) {
    return Map.of();
  }

  default Set<Ability> abilities() {
    return Set.of();
  }

  default List<View> views() {
    return List.of();
  }
}
