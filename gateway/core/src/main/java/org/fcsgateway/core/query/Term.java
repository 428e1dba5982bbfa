package org.fcsgateway.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Gaps;
import org.fcsgateway.core.text.SearchedText;

/**
 * A word or a phrase.
 *
 * @param source the term with CQL's escapes and its own white space, in NFC, without quotes
 */
public record Term(List<Word> words, String source) {
  private static final String SPECIAL = "*?^\\\"";

  /** Reads a term's masks and escapes. */
  public static Term parse(String cql) {
    String source = Characters.nfc(cql);
    List<Word> words = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= source.length(); i++) {
      if (i == source.length() || Characters.isSpace(source.charAt(i))) {
        if (i > start) {
          words.add(word(source.substring(start, i)));
        }
        start = i + 1;
      }
    }
    if (words.isEmpty()) {
      throw Code.EMPTY_TERM.refusal(null, "A search term cannot be empty.");
    }
    return new Term(List.copyOf(words), source);
  }

  /** Escapes text so that {@link #parse} finds no mask in it. */
  public static String escape(String text) {
    return text.replaceAll("[*?^\\\\]", "\\\\$0");
  }

  private static Word word(String source) {
    List<Word.Part> parts = new ArrayList<>();
    StringBuilder literal = new StringBuilder();
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c == '*' || c == '?') {
        flush(literal, parts);
        if (c == '?' || parts.isEmpty() || parts.get(parts.size() - 1) != Word.Mask.ANY) {
          parts.add(c == '*' ? Word.Mask.ANY : Word.Mask.ONE);
        }
      } else if (c == '^') {
        throw Code.MISPLACED_ANCHOR.refusal(
            source,
            "The anchor ^ may only start or end a term. Write \\^ to search for the character.");
      } else if (c != '\\') {
        literal.append(c);
      } else if (++i < source.length() && SPECIAL.indexOf(source.charAt(i)) >= 0) {
        literal.append(source.charAt(i));
      } else {
        throw Code.NEEDLESS_ESCAPE.refusal(
            source,
            "A backslash may only stand before * ? ^ \" and \\. Write \\\\ to search for one.");
      }
    }
    flush(literal, parts);
    return new Word(List.copyOf(parts));
  }

  private static void flush(StringBuilder literal, List<Word.Part> parts) {
    if (!literal.isEmpty()) {
      parts.add(new Word.Literal(literal.toString()));
      literal.setLength(0);
    }
  }

  public boolean isMasked() {
    return words.stream().anyMatch(Word::isMasked);
  }

  /** The term as it stands in a searched text. Nothing if none of it is left. */
  public Optional<Term> searched(Folding folding) {
    String searched = SearchedText.of(source, folding);
    return searched.equals(source)
        ? Optional.of(this)
        : Optional.of(searched).filter(text -> Gaps.end(text, 0) < text.length()).map(Term::parse);
  }

  /** Each word as a term of its own. */
  public List<Term> split() {
    return words.stream()
        .map(word -> new Term(List.of(word), word.write(Term::escape, "*", "?")))
        .toList();
  }
}
