package org.fcsgateway.core.tokens;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.re2j.PatternSyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.cql.QueryLimits;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.tokens.Regex.Alternation;
import org.fcsgateway.core.tokens.Regex.CharacterClass;
import org.fcsgateway.core.tokens.Regex.Concatenation;
import org.fcsgateway.core.tokens.Regex.Node;
import org.fcsgateway.core.tokens.Regex.Range;
import org.fcsgateway.core.tokens.Regex.Repetition;
import org.fcsgateway.core.tokens.Regex.Text;

/** Parses the regular expression in an FCS-QL string. What engines disagree on is refused. */
final class RegexParser {
  private static final int LARGEST = 4000;
  private static final int MOST_REPETITIONS = 1000;
  private static final Pattern COUNT =
      Pattern.compile("\\{([0-9]{1,9})(,([0-9]{0,9}))?}|\\{,([0-9]{1,9})}");
  private static final Pattern PROPERTY =
      Pattern.compile("[pP](\\{([LMNPSZC][a-z]?|[A-Z][A-Za-z_]{2,30})}|[LMNPSZC])");
  private static final Pattern POSIX = Pattern.compile("\\[:([a-z]+):]");
  private static final Map<String, String> NAMED =
      Map.of(
          "d",
          "\\p{Nd}",
          "s",
          "\\p{Z}\\t\\n\\r",
          "w",
          "\\p{L}\\p{N}_",
          "alpha",
          "\\p{L}",
          "upper",
          "\\p{Lu}",
          "lower",
          "\\p{Ll}",
          "digit",
          "\\p{Nd}",
          "alnum",
          "\\p{L}\\p{N}",
          "punct",
          "\\p{P}",
          "space",
          "\\p{Z}\\t\\n\\r");

  private final String source;
  private final int position;
  private int at;

  private RegexParser(String source, int position) {
    this.source = source;
    this.position = position;
  }

  /** Parses the expression of the string that starts at a position of the query. */
  static Node parse(String source, int position) {
    RegexParser parser = new RegexParser(source, position);
    Node root = parser.alternation(0);
    if (parser.at < source.length()) {
      throw parser.wrong("a bracket that was never opened");
    }
    if (size(root) > Math.max(LARGEST, source.length())) {
      throw parser.unsupported("repetitions that make it too large");
    }
    return root;
  }

  private static long size(Node node) {
    if (node instanceof Repetition repetition) {
      return Math.min(
          Integer.MAX_VALUE,
          Math.max(1, Math.max(repetition.min(), repetition.max()))
              * Math.max(1, size(repetition.body())));
    }
    List<Node> parts =
        node instanceof Alternation any
            ? any.parts()
            : node instanceof Concatenation all ? all.parts() : List.of();
    return node instanceof Text text
        ? text.text().length()
        : Math.max(
            1, Math.min(Integer.MAX_VALUE, parts.stream().mapToLong(RegexParser::size).sum()));
  }

  private Node alternation(int level) {
    if (level > QueryLimits.LEVELS) {
      throw unsupported("more than " + QueryLimits.LEVELS + " levels of brackets");
    }
    List<Node> parts = new ArrayList<>();
    do {
      parts.add(concatenation(level));
    } while (take("|"));
    return parts.size() == 1 ? parts.get(0) : new Alternation(parts);
  }

  private Node concatenation(int level) {
    List<Node> parts = new ArrayList<>();
    // The whole value must match anyway, so anchors at its ends say nothing.
    if (level == 0) {
      take("^");
    }
    while (!atEndOfAlternative(at)) {
      if (level == 0 && source.charAt(at) == '$' && atEndOfAlternative(at + 1)) {
        at++;
        break;
      }
      Node next = quantified(atom(level));
      int last = parts.size() - 1;
      if (last >= 0 && parts.get(last) instanceof Text before && next instanceof Text text) {
        parts.set(last, new Text(before.text() + text.text()));
      } else {
        parts.add(next);
      }
    }
    return parts.size() == 1 ? parts.get(0) : new Concatenation(parts);
  }

  private boolean atEndOfAlternative(int index) {
    return index == source.length() || source.charAt(index) == '|' || source.charAt(index) == ')';
  }

  private Node atom(int level) {
    int c = next();
    return switch (c) {
      case '.' -> Regex.ANY_CHARACTER;
      case '[' -> characterClass();
      case '(' -> group(level);
      case '\\' ->
          escape()
              .map(Node.class::cast)
              .orElseGet(() -> new Text(Character.toString(escapedCharacter())));
      case '*', '+', '?' -> throw wrong("a \"" + (char) c + "\" with nothing to repeat");
      case '^', '$' -> throw unsupported("an anchor that is not at its start or end");
      default -> new Text(Character.toString(c));
    };
  }

  private Node group(int level) {
    if (!take("?:") && take("?")) {
      throw unsupported("a group that starts with \"(?\" (write flags after the string, as in /c)");
    }
    Node body = alternation(level + 1);
    if (!take(")")) {
      throw wrong("a bracket that is never closed");
    }
    return body;
  }

  private Node quantified(Node body) {
    Optional<Repetition> repetition = quantifier(body);
    if (repetition.isEmpty()) {
      return body;
    }
    take("?"); // Laziness does not change whether the whole value matches.
    if (quantifier(body).isPresent()) {
      throw wrong("two quantifiers in a row");
    }
    return repetition.get();
  }

  private Optional<Repetition> quantifier(Node body) {
    if (take("*") || take("+") || take("?")) {
      char sign = source.charAt(at - 1);
      return Optional.of(
          new Repetition(body, sign == '+' ? 1 : 0, sign == '?' ? 1 : TokenPattern.UNBOUNDED));
    }
    return take(COUNT)
        .map(
            count -> {
              int min = count.group(1) == null ? 0 : Integer.parseInt(count.group(1));
              String most =
                  count.group(1) == null
                      ? count.group(4)
                      : count.group(2) == null ? count.group(1) : count.group(3);
              int max = most.isEmpty() ? TokenPattern.UNBOUNDED : Integer.parseInt(most);
              if (max != TokenPattern.UNBOUNDED && min > max) {
                throw wrong("a minimum above its maximum");
              }
              if (Math.max(min, max) > MOST_REPETITIONS) {
                throw unsupported("more than " + MOST_REPETITIONS + " repetitions");
              }
              return new Repetition(body, min, max);
            });
  }

  private Node characterClass() {
    boolean negated = take("^");
    List<Range> ranges = new ArrayList<>();
    List<String> properties = new ArrayList<>();
    do {
      Optional<String> named =
          take(POSIX)
              .map(
                  name ->
                      Optional.ofNullable(NAMED.get(name.group(1)))
                          .orElseThrow(() -> unsupported(name.group())));
      if (named.isPresent()) {
        properties.add(named.get());
      } else {
        member(ranges, properties);
      }
    } while (!take("]"));
    return new CharacterClass(negated, ranges, properties);
  }

  private void member(List<Range> ranges, List<String> properties) {
    int first = next();
    Optional<CharacterClass> set = first == '\\' ? escape() : Optional.empty();
    if (set.isPresent()) {
      if (set.get().negated()) {
        throw unsupported("\\D, \\S or \\W inside square brackets");
      }
      properties.addAll(set.get().properties());
      return;
    }
    first = first == '\\' ? escapedCharacter() : first;
    int last =
        source.startsWith("-]", at) || !take("-")
            ? first
            : take("\\") ? escapedCharacter() : next();
    if (last < first) {
      throw wrong("a range that runs backwards");
    }
    ranges.add(new Range(first, last));
  }

  /** The class that follows a backslash, if it is one. */
  private Optional<CharacterClass> escape() {
    if (at < source.length() && "dswDSW".indexOf(source.charAt(at)) >= 0) {
      int letter = next();
      String members = requireNonNull(NAMED.get(Character.toString(Character.toLowerCase(letter))));
      return Optional.of(
          new CharacterClass(Character.isUpperCase(letter), List.of(), List.of(members)));
    }
    return take(PROPERTY)
        .map(
            property -> {
              String written =
                  "\\"
                      + property.group().charAt(0)
                      + "{"
                      + requireNonNullElse(property.group(2), property.group(1))
                      + "}";
              try {
                com.google.re2j.Pattern.compile(written);
              } catch (PatternSyntaxException e) {
                throw unsupported(written);
              }
              return new CharacterClass(false, List.of(), List.of(written));
            });
  }

  private int escapedCharacter() {
    int c = at == source.length() ? '\\' : next();
    if (c < 0x80 && Character.isLetterOrDigit(c)) {
      throw unsupported("\\" + (char) c);
    }
    return c;
  }

  private int next() {
    if (at == source.length()) {
      throw wrong("a square bracket that is never closed");
    }
    int c = source.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  private boolean take(String text) {
    boolean found = source.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  private Optional<MatchResult> take(Pattern pattern) {
    Matcher matcher = pattern.matcher(source).region(at, source.length());
    if (!matcher.lookingAt()) {
      return Optional.empty();
    }
    at = matcher.end();
    return Optional.of(matcher);
  }

  private Refusal wrong(String fault) {
    return refusal(
        Code.FCS_SYNTAX,
        "The regular expression at position "
            + position
            + " has "
            + fault
            + ". Add /l to take a string literally.");
  }

  private Refusal unsupported(String feature) {
    return refusal(
        Code.FCS_TOO_COMPLEX,
        "The regular expression at position "
            + position
            + " has "
            + feature
            + ", which is not supported.");
  }

  private static Refusal refusal(Code code, String reason) {
    return code.refusal(reason, reason);
  }
}
