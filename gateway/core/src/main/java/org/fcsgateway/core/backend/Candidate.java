package org.fcsgateway.core.backend;

import java.util.List;
import org.fcsgateway.core.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * A row or record that a backend proposes.
 *
 * @param highlights what the backend marks in the text; used with {@code match: backend}
 * @param cursor lets the backend go on after this candidate without counting up to it
 */
public record Candidate(
    String text, Fields fields, List<Span> highlights, @Nullable Object cursor) {
  public static Candidate of(String text, Fields fields) {
    return new Candidate(text, fields, List.of(), null);
  }

  public Candidate withHighlights(List<Span> highlights) {
    return new Candidate(text, fields, highlights, cursor);
  }

  public Candidate withCursor(@Nullable Object cursor) {
    return new Candidate(text, fields, highlights, cursor);
  }

  /** The candidate without its text, which may be a whole book, for a hit to hold on to. */
  public Candidate withoutText() {
    return new Candidate("", fields, List.of(), cursor);
  }
}
