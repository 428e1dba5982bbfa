package org.fcsgateway.server.opensearch;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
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
  private static final String SINGLE = "'‘’‚‛‹›";

  /** What stands beside a word in a sentence, and is no part of it. */
  private static final String PUNCTUATION = ".,;:!?…()[]{}¿¡。，、；：！？（）،؛؟";

  private final String text;
  private final List<String> terms = new ArrayList<>();

  private SearchTerms(String text) {
    this.text = text;
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      int close = phraseEnd(at);
      if (close > at || at == text.length() || text.charAt(at) == ' ') {
        addWord(start, at);
        if (close > at) {
          add(text.substring(at + 1, close));
          at = close;
        }
        start = at + 1;
      }
    }
  }

  /** The same search in CQL; empty if there is no term. */
  public static String asCql(String typed) {
    if (typed.length() > QueryLimits.CHARACTERS) {
      return typed; // The parser refuses it for its length.
    }
    SearchTerms search = new SearchTerms(Characters.squeeze(typed));
    if (search.terms.isEmpty()) {
      search.add(search.text); // Punctuation alone is what is looked for.
    }
    return search.terms.stream()
        .map(term -> '"' + Term.escape(term).replace("\"", "\\\"") + '"')
        .collect(joining(" AND "));
  }

  /**
   * Where the phrase ends that a quote opens, or -1 if there is none. A quote after a letter is
   * part of its word, and a single one that nothing closes is an apostrophe.
   */
  private int phraseEnd(int open) {
    if (open == text.length() || isInWord(open - 1)) {
      return -1;
    }
    boolean isDouble = DOUBLE.indexOf(text.charAt(open)) >= 0;
    if (!isDouble && SINGLE.indexOf(text.charAt(open)) < 0) {
      return -1;
    }
    for (int at = open + 1; at < text.length(); at++) {
      if (isDouble
          ? DOUBLE.indexOf(text.charAt(at)) >= 0 && !isHebrew(at + 1)
          : SINGLE.indexOf(text.charAt(at)) >= 0 && !isInWord(at + 1)) {
        return at;
      }
    }
    return isDouble ? text.length() : -1;
  }

  private boolean isInWord(int at) {
    return at >= 0 && at < text.length() && Characters.join(text.charAt(at), text.charAt(at));
  }

  /** Hebrew writes a double quote inside an abbreviation. */
  private boolean isHebrew(int at) {
    return at < text.length()
        && Character.UnicodeScript.of(text.charAt(at)) == Character.UnicodeScript.HEBREW;
  }

  private void addWord(int from, int to) {
    int start = from;
    int end = to;
    while (start < end && PUNCTUATION.indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    while (start < end && PUNCTUATION.indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    add(text.substring(start, end));
  }

  private void add(String term) {
    if (term.codePoints().anyMatch(c -> !Characters.isSpace(c) && !Characters.isInvisible(c))) {
      terms.add(term.strip());
    }
  }
}
