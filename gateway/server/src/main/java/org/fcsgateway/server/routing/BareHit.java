package org.fcsgateway.server.routing;

import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;

/**
 * A hit whose record shows nothing but its marked text, a PID and a link. Most hits are such, and
 * they need no tree.
 */
public record BareHit(Hit shown, Optional<String> pid, Optional<String> link) {
  /** The body of {@code direct:render} for a page of them. */
  record Page(List<BareHit> hits) {}

  /** Nothing if another endpoint has given the hit more, or if a mark may need mending. */
  public static Optional<BareHit> of(
      Hit found, Optional<Tokens> looked, Optional<String> resource, TokenTimes times) {
    Fields fields = found.origin().fields();
    for (String name : fields.names()) {
      if (name.startsWith(HitTree.PASSED_ON)) {
        return Optional.empty();
      }
    }
    Hit shown = Excerpt.of(found, times.settings().section());
    for (Span mark : shown.marks()) {
      char first = shown.text().charAt(mark.start());
      if (first <= ' '
          || first >= Character.MIN_SURROGATE
          || Characters.isSpace(first)
          || mark.end() <= mark.start()) {
        return Optional.empty();
      }
    }
    HitLinks links = new HitLinks(times.settings(), times);
    return Optional.of(new BareHit(shown, links.pid(fields, resource), links.link(found, looked)));
  }
}
