package org.fcsgateway.core.cql;

import java.util.Locale;
import java.util.Set;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.text.Characters;

/** Cuts a CQL query into tokens. */
final class CqlLexer {
  enum Kind {
    WORD,
    QUOTED,
    COMPARISON,
    OPEN,
    CLOSE,
    SLASH,
    END
  }

  /** The position counts characters from 1. */
  record Lexeme(Kind kind, String text, int position) {
    boolean isTerm() {
      return kind == Kind.WORD || kind == Kind.QUOTED;
    }

    boolean isKeyword(String keyword) {
      return kind == Kind.WORD && text.toLowerCase(Locale.ROOT).equals(keyword);
    }

    boolean isComparison(String symbol) {
      return kind == Kind.COMPARISON && text.equals(symbol);
    }
  }

  private static final Set<String> DOUBLE_SYMBOLS = Set.of("==", "<=", ">=", "<>");

  private final String query;
  private int at;

  CqlLexer(String query) {
    this.query = query;
  }

  Lexeme next() {
    while (at < query.length() && Characters.isSpace(query.charAt(at))) {
      at++;
    }
    int start = at;
    if (at == query.length()) {
      return lexeme(Kind.END, start);
    }
    return switch (query.charAt(at++)) {
      case '(' -> lexeme(Kind.OPEN, start);
      case ')' -> lexeme(Kind.CLOSE, start);
      case '/' -> lexeme(Kind.SLASH, start);
      case '=', '<', '>' -> comparison(start);
      case '"' -> quoted(start);
      default -> word(start);
    };
  }

  private Lexeme comparison(int start) {
    if (at < query.length() && DOUBLE_SYMBOLS.contains(query.substring(start, at + 1))) {
      at++;
    }
    return lexeme(Kind.COMPARISON, start);
  }

  private Lexeme word(int start) {
    while (at < query.length()
        && !Characters.isSpace(query.charAt(at))
        && "()=<>\"/".indexOf(query.charAt(at)) < 0) {
      at++;
    }
    return lexeme(Kind.WORD, start);
  }

  private Lexeme quoted(int start) {
    StringBuilder text = new StringBuilder();
    while (at < query.length()) {
      char c = query.charAt(at++);
      if (c == '"') {
        return new Lexeme(Kind.QUOTED, text.toString(), position(start));
      }
      if (c == '\\' && at < query.length()) {
        c = query.charAt(at++);
        text.append(c == '"' ? "" : "\\");
      }
      text.append(c);
    }
    int position = position(start);
    throw Code.QUOTES.refusal(
        String.valueOf(position), "The quote at position " + position + " is never closed.");
  }

  private Lexeme lexeme(Kind kind, int start) {
    return new Lexeme(kind, query.substring(start, at), position(start));
  }

  private int position(int index) {
    return query.codePointCount(0, index) + 1;
  }
}
