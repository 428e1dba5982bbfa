package org.fcsgateway.server.paging;

import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.text.Span;

/** What tells one record from another. A rank or score may differ between calls. */
record Identity(
    String text,
    List<Span> highlights,
    Optional<String> link,
    Optional<String> pid,
    List<String> id,
    List<String> title) {
  static Identity of(Candidate candidate) {
    Fields fields = candidate.fields();
    return new Identity(
        candidate.text(),
        candidate.highlights(),
        fields.link(),
        fields.pid(),
        fields.values("id"),
        fields.values("title"));
  }

  static List<Identity> of(List<Candidate> candidates) {
    return candidates.stream().map(Identity::of).toList();
  }

  /** A page that ends with all of an earlier one has not moved on. */
  static boolean endsWith(List<Identity> page, List<Identity> earlier) {
    int rest = page.size() - earlier.size();
    return rest >= 0 && page.subList(rest, page.size()).equals(earlier);
  }

  /** Stands for it where many are kept. */
  long digest() {
    return ((long) id.hashCode() << Integer.SIZE) | Integer.toUnsignedLong(hashCode());
  }
}
