package org.fcsgateway.server.snapshot;

import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.tokens.Layers;

/**
 * Tells a client that a search could not look at all of a backend's files. It names none of them.
 */
final class Shortfall {
  private Shortfall() {}

  static Optional<Diagnostic> of(Stock.Account account, Query query, Layers layers) {
    if (account.unread() > 0) {
      return Optional.of(
          Code.PARTIAL_RESULT.with(
              null,
              account.unread()
                  + " of its files could not be read in full, so hits may be missing."));
    }
    Set<String> needed = neededFields(query, layers);
    return layers.all().stream()
        .filter(
            layer -> needed.contains(layer.field()) && account.lacking().containsKey(layer.field()))
        .findFirst()
        .map(
            layer ->
                Code.PARTIAL_RESULT.with(
                    null,
                    account.lacking().get(layer.field())
                        + " of its files "
                        + (layer.name().equals(Layers.TEXT)
                            ? "are not tokenised"
                            : "lack the layer " + layer.name())
                        + ", wholly or in part, so hits may be missing."));
  }

  private static Set<String> neededFields(Query query, Layers layers) {
    if (!TokenMatcher.isNeededFor(query, layers)) {
      return Set.of();
    }
    Set<String> fields = new HashSet<>(Set.of(layers.textField()));
    query.clauses().stream().map(Query.Clause::field).filter(Objects::nonNull).forEach(fields::add);
    if (query instanceof Query.Advanced advanced) {

      advanced
          .pattern()
          .map(
              compare -> {
                fields.add(compare.layer());
                return compare;
              });
    }
    return fields;
  }
}
