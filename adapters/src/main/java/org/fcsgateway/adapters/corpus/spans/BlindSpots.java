package org.fcsgateway.adapters.corpus.spans;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Optional;
import org.fcsgateway.adapters.corpus.CorpusLexicon;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Regex;

/** Tells the client where a query asks for something that a corpus's index has dropped. */
final class BlindSpots {
  private BlindSpots() {}

  /** Refuses a query that would get wrong hits, and gives a warning for one that may miss some. */
  static Optional<Diagnostic> check(
      EngineCorpus corpus, Query query, Layers layers, CorpusLexicon lexicon) {
    if (query instanceof Query.Advanced advanced) {
      advanced
          .pattern()
          .map(
              compare -> {
                Regex value = compare.value();
                if (corpus.hasLostCase(compare.layer())
                    && !(value.ignoresCase() && value.ignoresDiacritics())
                    && hasCase(value.write())) {
                  throw refusal(Code.FCS_TOO_COMPLEX, compare.layer(), "/cd");
                }
                return compare;
              });
    }
    for (Query.Clause clause : query.clauses()) {
      String attribute = requireNonNullElse(clause.field(), layers.textField());
      Folding folding = clause.folding();
      if (corpus.hasLostCase(attribute)
          && !(folding.ignoresCase() && folding.ignoresAccents())
          && hasCase(clause.term().source())) {
        throw refusal(Code.UNSUPPORTED_QUERY_FEATURE, attribute, "=/ignoreCase/ignoreAccents");
      }
    }
    return corpus.hidesPunctuation() && new PunctuationQueries(layers, lexicon).names(query)
        ? Optional.of(
            Code.PARTIAL_RESULT.with(
                null,
                "This corpus keeps punctuation outside its tokens, where it cannot be searched. Hits may be missing."))
        : Optional.empty();
  }

  private static boolean hasCase(String text) {
    return !text.toLowerCase(Locale.ROOT).equals(text.toUpperCase(Locale.ROOT));
  }

  private static Refusal refusal(Code code, String attribute, String remedy) {
    String reason =
        "This corpus keeps \""
            + attribute
            + "\" without case and accents. Search it with "
            + remedy
            + ".";
    return code.refusal(reason, reason);
  }
}
