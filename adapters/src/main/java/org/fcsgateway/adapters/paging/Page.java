package org.fcsgateway.adapters.paging;

import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;

/**
 * What one call gave.
 *
 * @param isVouched whether the service is known to send the stretch asked for, or nothing
 */
public record Page(List<Candidate> candidates, Optional<Count> total, boolean isVouched) {
  /** What tells one record from another. A rank or score may differ between calls. */
  List<List<Object>> identities() {
    return candidates.stream()
        .map(
            candidate ->
                List.<Object>of(
                    candidate.text(),
                    candidate.fields().link(),
                    candidate.fields().pid(),
                    candidate.fields().values("id"),
                    candidate.fields().values("title")))
        .toList();
  }
}
