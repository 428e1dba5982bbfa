package org.fcsgateway.server.walk;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;

/** A sentence or record that has hits, as a snapshot or the backend itself gives it. */
interface MatchedUnit {
  Fields fields();

  int hitCount();

  List<Hit> hits();

  /** The tokens that a pattern has matched, where those are known without reading the hits. */
  default List<Span> runs() {
    return List.of();
  }

  /** One layer of such a unit. */
  default List<String> column(String field) {
    return requireNonNull(hits().get(0).origin().tokens()).column(field);
  }

  /** The tokens of its record, for a hit in running text that comes without any. */
  Optional<Tokens> recordTokens();

  /** Its hits for their text and marks alone, which may be quicker to read. */
  default List<Hit> bareHits() {
    return hits();
  }
}
