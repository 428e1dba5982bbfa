package org.fcsgateway.adapters.corpus.cwb;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusLexicon;
import org.fcsgateway.adapters.corpus.Strings;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.tokens.Regex;

/**
 * What occurs in a corpus, as CQP tells it.
 *
 * @param firstMatch the position at which a query first matches
 */
public record Contents(Corpus corpus, Function<String, OptionalLong> firstMatch)
    implements CorpusLexicon {
  /** Remembers what the backend has answered. */
  public static Contents cached(
      Corpus corpus,
      Learnt<List<String>, OptionalLong> lookups,
      Function<String, OptionalLong> backend) {
    return new Contents(
        corpus, query -> lookups.get(List.of(corpus.name(), query), () -> backend.apply(query)));
  }

  @Override
  public boolean hasValue(String attribute, Regex.Node value) {
    return Strings.write(Regex.of(value), corpus.charset())
        .map(
            string ->
                corpus.positional().contains(attribute)
                    ? "[" + attribute + "=" + string + "]"
                    : "<" + attribute + "=" + string + "> []")
        .map(query -> firstMatch.apply(query).isPresent())
        .orElse(true);
  }

  /** It looks only at the ends of the regions, since CQP would read each token for {@code [!s]}. */
  public boolean hasTokensOutside(String region) {
    return !corpus.structural().contains(region)
        || firstMatch.apply("<" + region + "> []").orElse(1) > 0
        || firstMatch.apply("</" + region + "> [!" + region + "]").isPresent();
  }
}
