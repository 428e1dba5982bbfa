package org.fcsgateway.adapters.sql.lex;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.sql.live.ValueIndexes;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.query.LexQuery;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;

/**
 * A dictionary that says so when one whole lemma is asked for, which {@link ValueIndexes} can find.
 */
public record WholeLemmas(Dictionary plain) implements Dictionary {

  @Override
  public Query translate(Query query) {
    Query needs = plain.translate(query);
    if (!(query instanceof Query.Lex lex
        && lex.root() instanceof LexQuery.Clause clause
        && isWholeLemma(clause, lex.usual()))) {
      return needs;
    }
    // The lemmas may come from several columns. The term's start is all that an index needs.
    List<String> columns = needs.clauses().stream().map(Query.Clause::field).distinct().toList();
    Optional<String> start = ValueIndexes.startOf(Characters.nfc(clause.term().literals().get(0)));
    return columns.size() == 1 && start.isPresent()
        ? new Query.Combination(
            Query.Operator.AND,
            List.of(new Query.Clause(columns.get(0), true, Term.parse(start.get() + "*")), needs))
        : needs;
  }

  private static boolean isWholeLemma(LexQuery.Clause clause, Folding usual) {
    Folding folding = clause.folding(usual);
    return clause.fields().equals(Set.of(LexField.LEMMA))
        && clause.relation() == LexQuery.Relation.WHOLE
        && clause.regexp().isEmpty()
        && !clause.term().isMasked()
        && !folding.ignoresCase()
        && !folding.ignoresAccents();
  }

  @Override
  public Set<LexField> fields() {
    return plain.fields();
  }

  @Override
  public Candidate withEntry(Candidate candidate) {
    return plain.withEntry(candidate);
  }

  @Override
  public boolean hasLanguages() {
    return plain.hasLanguages();
  }
}
