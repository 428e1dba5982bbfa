package org.fcsgateway.adapters.solr;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;

/**
 * For {@code match: backend}: refuses a clause that a field's analyser leaves nothing of. Solr
 * would take it out of the query and answer the rest.
 */
final class DroppedClauses {

  /** The start of a term tells, and keeps the request within the length of an address. */
  private static final int MOST_CHARACTERS = 200;

  private final SolrApi api;
  private final Learnt<String, Boolean> known = new Learnt<>(Learnt.BRIEFLY);

  DroppedClauses(SolrApi api) {
    this.api = api;
  }

  void refuse(Query query, String textField, Schema schema, Deadline deadline) {
    for (Query.Clause clause : query.clauses()) {
      String field = requireNonNullElse(clause.field(), textField);
      if (clause.term().isMasked()
          || schema.find(field).filter(found -> found.kind() == Schema.Kind.TEXT).isEmpty()) {
        continue;
      }
      String text = Lucene.text(clause.term());
      int[] start = text.codePoints().limit(MOST_CHARACTERS).toArray();
      if (isDropped(field + ":" + Lucene.quoted(new String(start, 0, start.length)), deadline)) {
        throw (text.codePoints().anyMatch(Character::isLetterOrDigit)
                ? Code.STOP_WORD
                : Code.UNSUPPORTED_QUERY_FEATURE)
            .refusal(text, "Solr does not index \"" + text + "\". Search without it.");
      }
    }
  }

  /** No document both has and lacks a term, so any hit shows that the clause is left out. */
  private boolean isDropped(String clause, Deadline deadline) {
    return known.get(
        clause,
        () -> {
          Map<String, Object> form =
              Parameters.search("+" + CandidateQuery.ALL + " +" + clause + " -" + clause);
          return api.get("select", form, deadline)
                  .orElseThrow(
                      () -> Code.CANNOT_PROCESS_QUERY.refusal(null, "Solr cannot run this query."))
                  .path("response")
                  .path("numFound")
                  .asLong()
              > 0;
        });
  }
}
