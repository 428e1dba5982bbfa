package org.fcsgateway.core.fcsql;

import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Regex;

/** Reads the signs, names, numbers and strings of an FCS-QL query. Positions count from 1. */
final class FcsQlLexer {
  private static final Pattern NAME = Pattern.compile("[A-Za-z][-A-Za-z0-9]*");
  private static final Pattern NUMBER = Pattern.compile("[0-9]+");
  private static final Pattern FLAGS = Pattern.compile("[iIcCld]+");
  private static final String REGEX_SIGNS = ".^$*+?(){}[]|";

  private final String query;
  private int at;

  FcsQlLexer(String query) {
    this.query = query;
  }

  boolean isAtEnd() {
    while (at < query.length() && Characters.isSpace(query.charAt(at))) {
      at++;
    }
    return at == query.length();
  }

  /** Whether one of some signs comes next. */
  boolean isAt(String signs) {
    return !isAtEnd() && signs.indexOf(query.charAt(at)) >= 0;
  }

  boolean take(String sign) {
    boolean found = !isAtEnd() && query.startsWith(sign, at);
    at += found ? sign.length() : 0;
    return found;
  }

  void expect(String sign) {
    if (!take(sign)) {
      throw expected("\"" + sign + "\"");
    }
  }

  Optional<String> name() {
    return take(NAME);
  }

  Optional<Integer> number() {
    return take(NUMBER)
        .map(digits -> digits.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(digits));
  }

  private Optional<String> take(Pattern pattern) {
    Matcher matcher = pattern.matcher(query);
    if (isAtEnd() || !matcher.region(at, query.length()).lookingAt()) {
      return Optional.empty();
    }
    at = matcher.end();
    return Optional.of(matcher.group());
  }

  /** A string with its flags. */
  Regex string() {
    if (!isAt("\"'")) {
      throw expected("a string in quotes");
    }
    int start = position();
    char quote = query.charAt(at++);
    StringBuilder regex = new StringBuilder();
    StringBuilder literal = new StringBuilder();
    for (int c = character(start); c != quote; c = character(start)) {
      boolean protects =
          c == '\\' && at < query.length() && REGEX_SIGNS.indexOf(query.charAt(at)) >= 0;
      int meant = protects ? character(start) : c == '\\' ? escaped(start) : c;
      regex.append(protects ? "\\" : "").appendCodePoint(meant);
      literal.appendCodePoint(meant);
    }
    String flags =
        take("/") ? take(FLAGS).orElseThrow(() -> expected("a flag: c, i, C, I, l or d")) : "";
    boolean ignoresCase = flags.matches(".*[ic].*");
    if (ignoresCase && flags.matches(".*[IC].*")) {
      throw error("The flags before position " + position() + " both ignore and respect case.");
    }
    Regex.Node root =
        flags.contains("l")
            ? new Regex.Text(Characters.nfc(literal.toString()))
            : Regex.parse(Characters.nfc(regex.toString()), start);
    return new Regex(root, ignoresCase, flags.contains("d"));
  }

  private int character(int start) {
    if (at == query.length()) {
      throw error("The string at position " + start + " is never closed.");
    }
    int c = query.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  private int escaped(int start) {
    int c = character(start);
    return switch (c) {
      case '\\', '"', '\'' -> c;
      case 'n' -> '\n';
      case 't' -> '\t';
      case 'x' -> hexadecimal(2, start);
      case 'u' -> hexadecimal(4, start);
      case 'U' -> hexadecimal(8, start);
      default ->
          throw error(
              "The string at position "
                  + start
                  + " has an unknown escape. For a class of characters, double the backslash: \\\\d.");
    };
  }

  private int hexadecimal(int digits, int start) {
    String code = query.substring(at, Math.min(query.length(), at + digits));
    long c =
        code.length() == digits && code.chars().allMatch(HexFormat::isHexDigit)
            ? Long.parseLong(code, 16)
            : -1;
    if (c < 0
        || c > Character.MAX_CODE_POINT
        || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
      throw error(
          "The string at position "
              + start
              + " has an escape that needs "
              + digits
              + " hexadecimal digits, for a Unicode character.");
    }
    at += digits;
    return (int) c;
  }

  /** The number of characters read, for cutting the query. */
  int offset() {
    return at;
  }

  int position() {
    return query.codePointCount(0, at) + 1;
  }

  Refusal expected(String wanted) {
    String found =
        isAtEnd()
            ? "the query ends"
            : "found \"" + Character.toString(query.codePointAt(at)) + "\"";
    return error("Expected " + wanted + " at position " + position() + ", but " + found + ".");
  }

  static Refusal error(String reason) {
    return Code.FCS_SYNTAX.refusal(reason, reason);
  }

  static Refusal tooComplex(String reason) {
    return Code.FCS_TOO_COMPLEX.refusal(reason, reason);
  }
}
