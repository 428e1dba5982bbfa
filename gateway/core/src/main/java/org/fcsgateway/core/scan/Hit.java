package org.fcsgateway.core.scan;

import java.util.List;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.text.Span;

/**
 * What becomes one record of a response.
 *
 * @param marks in order and without overlap
 * @param origin the row or record that the hit was found in
 * @param sentence how many sentences of that stand before it
 */
public record Hit(String text, List<Span> marks, Candidate origin, int sentence) {
  public Hit(String text, List<Span> marks, Candidate origin) {
    this(text, marks, origin, 0);
  }
}
