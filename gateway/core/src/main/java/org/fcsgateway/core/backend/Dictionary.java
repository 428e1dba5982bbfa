package org.fcsgateway.core.backend;

import java.util.Set;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.query.Query;

/** How a backend's records are entries of a dictionary. */
public interface Dictionary {
  /** The types of field that its entries may have. */
  Set<LexField> fields();

  /**
   * What the backend's route is asked in place of a query. With {@code match: exact} it must find
   * at least each hit.
   */
  Query translate(Query query);

  /** A candidate with its entry among its fields. */
  Candidate withEntry(Candidate candidate);

  /** Whether the backend tells each entry's language, so that the resources need not. */
  boolean hasLanguages();

  /** The same candidate with some further fields. */
  static Candidate adding(LexEntry.Builder entry, Candidate candidate) {
    return new Candidate(
        candidate.text(),
        new EntryFields(entry.fields(), candidate.fields()),
        candidate.highlights(),
        candidate.cursor(),
        candidate.tokens(),
        candidate.read());
  }
}
