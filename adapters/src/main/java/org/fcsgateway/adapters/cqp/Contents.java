package org.fcsgateway.adapters.cqp;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.fcsgateway.core.tokens.Regex;

/**
 * Tells what occurs in a corpus, so that a query need not allow for what does not.
 *
 * @param firstMatch the position at which a query first matches
 */
public record Contents(Corpus corpus, Function<String, OptionalLong> firstMatch) {
  /** Whether an attribute may have a value that matches. */
  boolean hasValue(String attribute, Regex.Node value) {
    return Strings.write(Regex.of(value), corpus.charset())
        .map(
            string ->
                corpus.positional().contains(attribute)
                    ? "[" + attribute + "=" + string + "]"
                    : "<" + attribute + "=" + string + "> []")
        .map(query -> firstMatch.apply(query).isPresent())
        .orElse(true);
  }

  boolean hasCharacter(String attribute, Regex.Node character) {
    return hasValue(
        attribute, new Regex.Concatenation(List.of(Regex.ANYTHING, character, Regex.ANYTHING)));
  }

  /** It looks only at the ends of the regions, since CQP would read each token for {@code [!s]}. */
  boolean hasTokensOutside(String region) {
    return !corpus.structural().contains(region)
        || firstMatch.apply("<" + region + "> []").orElse(1) > 0
        || firstMatch.apply("</" + region + "> [!" + region + "]").isPresent();
  }
}
