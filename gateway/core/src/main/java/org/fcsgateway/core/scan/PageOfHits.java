package org.fcsgateway.core.scan;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;

/** The hits that one backend gives to a page. It ends early rather than hold too much text. */
public final class PageOfHits {
  private static final int MOST_CHARACTERS = 2_000_000;

  /** A hit is copied into a tree, a record, the response and its bytes. */
  private static final int BYTES_TO_SHOW = 12;

  /** A longer unit would not fit into the heap as a response. */
  private static final long LONGEST_WHOLE = Heap.LARGEST_CLAIM / (2 * BYTES_TO_SHOW);

  /** The characters that are then shown on either side of where its first mark starts. */
  private static final int AROUND = 2000;

  private final List<Hit> hits = new ArrayList<>();
  private long characters;

  public synchronized boolean hasRoom() {
    return characters < MOST_CHARACTERS;
  }

  /** A hit without the reader's notes, and cut if it is too long to send. */
  public static Hit shown(Hit read) {
    Hit whole = withoutSeams(read);
    return whole.origin().tokens() == null && whole.text().length() > LONGEST_WHOLE
        ? shortened(whole)
        : whole;
  }

  public synchronized void add(Hit read) {
    Hit hit = shown(read);
    Tokens tokens = hit.origin().tokens();
    // In the Advanced view, each value of each token is an element.
    long size =
        hit.text().length() + (tokens == null ? 0 : 4L * tokens.size() * tokens.columns().size());
    Heap.claimForResponse(size * BYTES_TO_SHOW);
    characters += size;
    hits.add(hit);
  }

  private static Hit withoutSeams(Hit hit) {
    String text = Seams.removed(hit.text());
    return text.length() == hit.text().length()
        ? hit
        : new Hit(text, Seams.moved(hit.marks(), hit.text()), hit.origin(), hit.sentence());
  }

  private static Hit shortened(Hit hit) {
    String text = hit.text();
    int first = hit.marks().isEmpty() ? 0 : hit.marks().get(0).start();
    int from = border(text, Math.max(0, first - AROUND), first);
    int to = border(text, Math.min(text.length(), first + AROUND), first + AROUND / 2);
    String before = from == 0 ? "" : "… ";
    Span kept = Span.trimmed(text, from, to);
    int shift = before.length() - kept.start();
    return new Hit(
        before + kept.of(text) + (to == text.length() ? "" : " …"),
        hit.marks().stream()
            .takeWhile(mark -> mark.start() < kept.end())
            .map(
                mark ->
                    new Span(
                        Math.max(mark.start(), kept.start()) + shift,
                        Math.min(mark.end(), kept.end()) + shift))
            .toList(),
        hit.origin(),
        hit.sentence());
  }

  /** The first end of a word on the way from one place to another, or else of a character. */
  private static int border(String text, int from, int towards) {
    if (from == 0 || from == text.length()) {
      return from;
    }
    for (int at = from; at != towards; at += Integer.signum(towards - from)) {
      if (Characters.isSpace(text.charAt(at))) {
        return at;
      }
    }
    return Character.isLowSurrogate(text.charAt(from)) ? from - 1 : from;
  }

  public synchronized List<Hit> hits() {
    return List.copyOf(hits);
  }
}
