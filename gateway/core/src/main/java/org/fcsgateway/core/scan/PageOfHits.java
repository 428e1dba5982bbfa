package org.fcsgateway.core.scan;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.tokens.Tokens;

/** The hits that one backend gives to a page. It ends early rather than hold too much text. */
public final class PageOfHits {
  private static final int MOST_CHARACTERS = 2_000_000;

  private final List<Hit> hits = new ArrayList<>();
  private long characters;

  public synchronized boolean hasRoom() {
    return characters < MOST_CHARACTERS;
  }

  public synchronized void add(Hit hit) {
    Tokens tokens = hit.origin().tokens();
    // In the Advanced view, each value of each token is an element.
    characters +=
        hit.text().length() + (tokens == null ? 0 : 4L * tokens.size() * tokens.columns().size());
    hits.add(hit);
  }

  public synchronized List<Hit> hits() {
    return List.copyOf(hits);
  }
}
