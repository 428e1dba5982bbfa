package org.fcsgateway.adapters.http;

/** How many documents to ask for, so that a page of books is shorter than one of sentences. */
public final class DocumentSize {
  private static final int CHARACTERS = 1_000_000;
  private static final int MOST = 2000;

  /** About how large a document has lately been. */
  private volatile int documentSize = CHARACTERS / 20;

  public int atMost(int wanted) {
    return Math.min(wanted, Math.max(1, Math.min(MOST, CHARACTERS / documentSize)));
  }

  public void learn(HttpAnswer answer, int documents) {
    if (documents > 0) {
      documentSize = Math.max(answer.text().length() / documents + 1, documentSize / 16);
    }
  }
}
