package org.fcsgateway.core.backend;

import java.util.List;
import java.util.Map;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * A row, record or sentence that a backend proposes.
 *
 * @param highlights what the backend marks in the text; used with {@code match: backend}. With
 *     {@code match: exact}, marked tokens are one hit that the adapter has decided, in a window
 *     that may overlap others
 * @param cursor lets the backend go on after this candidate without counting up to it
 * @param tokens given if the candidate is a tokenised sentence, which is then matched by its tokens
 * @param read given if the adapter has read the text itself, and not left that to {@code format}
 */
public record Candidate(
    String text,
    Fields fields,
    List<Span> highlights,
    @Nullable Object cursor,
    @Nullable Tokens tokens,
    @Nullable ReadText read) {
  private static final Fields WITHHELD = Fields.of(Map.of());

  public Candidate(
      String text,
      Fields fields,
      List<Span> highlights,
      @Nullable Object cursor,
      @Nullable Tokens tokens) {
    this(text, fields, highlights, cursor, tokens, null);
  }

  public Candidate(String text, Fields fields, List<Span> highlights, @Nullable Object cursor) {
    this(text, fields, highlights, cursor, null);
  }

  public static Candidate of(String text, Fields fields) {
    return new Candidate(text, fields, List.of(), null, null);
  }

  public static Candidate of(Tokens tokens, Fields fields) {
    return new Candidate(tokens.text(), fields, List.of(), null, tokens);
  }

  public Candidate withHighlights(List<Span> highlights) {
    return new Candidate(text, fields, highlights, cursor, tokens, read);
  }

  public Candidate withCursor(@Nullable Object cursor) {
    return new Candidate(text, fields, highlights, cursor, tokens, read);
  }

  /** The candidate without its text, which may be a whole book, for a hit to hold on to. */
  public Candidate withoutText() {
    return new Candidate("", fields, List.of(), cursor, tokens);
  }

  /**
   * What keeps the place of a record that must be neither shown nor counted. It has nothing else.
   */
  public Candidate withheld() {
    return new Candidate("", WITHHELD, List.of(), cursor, null);
  }

  @SuppressWarnings("ReferenceEquality") // No backend's fields can pass for these.
  public boolean isWithheld() {
    return fields == WITHHELD;
  }
}
