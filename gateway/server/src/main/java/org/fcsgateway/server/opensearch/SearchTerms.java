package org.fcsgateway.server.opensearch;

import static java.util.stream.Collectors.joining;

import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.cql.QueryLimits;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.text.Characters;

/**
 * Reads what people type into a search box: words that must all occur, and phrases in quotes.
 * Nothing else has a meaning, so no text is a syntax error.
 */
public final class SearchTerms {
  /** SRU's name for this type of query. */
  public static final String TYPE = "searchTerms";

  private static final String DOUBLE = "\"“”„‟«»「」『』＂";

  /** A quote inside a word belongs to that, and a single one may be an apostrophe. */
  private static final Pattern TERM =
      Pattern.compile(
          "[Q](.*?)(?:[Q](?![\\p{L}\\p{N}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]])|$)|[‘‚]([^‘‚]*?)[’‘](?![\\p{L}\\p{N}])|([^ ]+)"
              .replace("[Q]", "[" + DOUBLE + "]"));

  private SearchTerms() {}

  /** The same search in CQL; empty if there is no term. */
  public static String asCql(String text) {
    if (text.length() > QueryLimits.CHARACTERS) {
      return text; // The parser refuses it for its length.
    }
    return TERM.matcher(Characters.squeeze(text))
        .results()
        .map(
            term ->
                Stream.of(term.group(1), term.group(2), term.group(3))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow()
                    .strip())
        .filter(term -> !term.isEmpty())
        .map(term -> '"' + Term.escape(term).replace("\"", "\\\"") + '"')
        .collect(joining(" AND "));
  }
}
