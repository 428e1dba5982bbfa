package org.fcsgateway.core.tokens;

import static java.util.stream.Collectors.joining;

import com.google.re2j.Pattern;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;

/**
 * A regular expression for a whole value. It is kept as a tree, so that each engine is sent only
 * constructs that mean the same in all of them, and none is sent a user's own syntax.
 */
public record Regex(Node root, boolean ignoresCase, boolean ignoresDiacritics) {
  public static final Node ANY_CHARACTER = new CharacterClass(true, List.of(), List.of());
  public static final Node ANYTHING = new Repetition(ANY_CHARACTER, 0, TokenPattern.UNBOUNDED);
  private static final int MOST_VALUES = 256;

  /** A part of the tree. */
  public sealed interface Node {}

  public record Text(String text) implements Node {}

  /**
   * One character of a set.
   *
   * @param properties Unicode categories and scripts, as in {@code \p{Lu}} and {@code \P{L}}
   */
  public record CharacterClass(boolean negated, List<Range> ranges, List<String> properties)
      implements Node {}

  /** Code points, both included. */
  public record Range(int first, int last) {}

  public record Concatenation(List<Node> parts) implements Node {}

  public record Alternation(List<Node> parts) implements Node {}

  public record Repetition(Node body, int min, int max) implements Node {}

  public static Regex of(Node root) {
    return new Regex(root, false, false);
  }

  /**
   * Parses an expression that starts at a position of a query. What engines disagree on is refused.
   */
  public static Node parse(String source, int position) {
    return RegexParser.parse(source, position);
  }

  /** The same tree with each text and each class replaced. */
  public static Node mapLeaves(Node node, UnaryOperator<Node> change) {
    if (node instanceof Concatenation all) {
      return new Concatenation(all.parts().stream().map(part -> mapLeaves(part, change)).toList());
    }
    if (node instanceof Alternation any) {
      return new Alternation(any.parts().stream().map(part -> mapLeaves(part, change)).toList());
    }
    return node instanceof Repetition repetition
        ? new Repetition(mapLeaves(repetition.body(), change), repetition.min(), repetition.max())
        : change.apply(node);
  }

  /** No engine's flag pairs Turkish letters, so for those the expression spells out each case. */
  public Regex inLanguage(Folding.Turkish turkish) {
    return !ignoresCase || turkish == Folding.Turkish.NONE
        ? this
        : new Regex(mapLeaves(root, new CaseSpeller(turkish)::spell), false, ignoresDiacritics);
  }

  /** Exactly one of some values, of which there must be at least one. */
  public static Regex anyOf(Collection<String> values) {
    return of(new Alternation(values.stream().sorted().<Node>map(Text::new).toList()));
  }

  /** A test of values in NFC, which takes linear time. */
  public Predicate<String> matcher() {
    Optional<Set<String>> values = values();
    if (values.isPresent()) {
      return values.get()::contains;
    }
    String source = ignoresDiacritics ? Characters.withoutAccents(write()) : write();
    Pattern pattern =
        Pattern.compile(source, Pattern.DOTALL | (ignoresCase ? Pattern.CASE_INSENSITIVE : 0));
    return value -> pattern.matches(ignoresDiacritics ? Characters.withoutAccents(value) : value);
  }

  /** All the values that match, if they are few and no flag adds to them. */
  public Optional<Set<String>> values() {
    return ignoresCase || ignoresDiacritics ? Optional.empty() : values(root);
  }

  /** What each matching value starts with; possibly nothing. */
  public String prefix() {
    Node first = root;
    while (first instanceof Concatenation concatenation && !concatenation.parts().isEmpty()) {
      first = concatenation.parts().get(0);
    }
    return first instanceof Text text && !ignoresCase && !ignoresDiacritics ? text.text() : "";
  }

  private static Optional<Set<String>> values(Node node) {
    Optional<Set<String>> values = Optional.empty();
    if (node instanceof Text text) {
      values = Optional.of(Set.of(text.text()));
    } else if (node instanceof Repetition repetition
        && repetition.min() == 0
        && repetition.max() == 1) {
      values = values(new Alternation(List.of(new Text(""), repetition.body())));
    } else if (node instanceof Alternation alternation) {
      values =
          combine(
              alternation.parts(),
              Set.of(),
              (some, more) -> Stream.concat(some.stream(), more.stream()));
    } else if (node instanceof Concatenation concatenation) {
      values =
          combine(
              concatenation.parts(),
              Set.of(""),
              (heads, tails) -> heads.stream().flatMap(head -> tails.stream().map(head::concat)));
    }
    return values;
  }

  private static Optional<Set<String>> combine(
      List<Node> parts,
      Set<String> start,
      BiFunction<Set<String>, Set<String>, Stream<String>> join) {
    Set<String> all = start;
    for (Node part : parts) {
      Optional<Set<String>> more = values(part);
      if (more.isEmpty()) {
        return more;
      }
      all =
          join.apply(all, more.get())
              .distinct()
              .limit(MOST_VALUES + 1)
              .collect(Collectors.toCollection(TreeSet::new));
      if (all.size() > MOST_VALUES) {
        return Optional.empty();
      }
    }
    return Optional.of(all);
  }

  /**
   * The expression for RE2 and PCRE, without its flags. Quotes, backslashes, semicolons and control
   * characters that are meant literally are written as {@code \xHH}.
   */
  public String write() {
    return write(root, Regex::escape);
  }

  /** The same, with each literal character written by the given function. */
  public String write(IntFunction<String> literal) {
    return write(root, literal);
  }

  /** A literal character, inside or outside a class. */
  public static String escape(int c) {
    if (c < ' ' || c == 0x7F || "\"'\\;".indexOf(c) >= 0) {
      return String.format(Locale.ROOT, "\\x%02X", c);
    }
    return (".^$*+?(){}[]|-:=".indexOf(c) >= 0 ? "\\" : "") + Character.toString(c);
  }

  private static String write(Node node, IntFunction<String> literal) {
    if (node instanceof Text text) {
      return text.text().codePoints().mapToObj(literal).collect(joining());
    }
    if (node instanceof Concatenation concatenation) {
      return concatenation.parts().stream().map(part -> write(part, literal)).collect(joining());
    }
    if (node instanceof Alternation alternation) {
      return alternation.parts().stream()
          .map(part -> write(part, literal))
          .collect(joining("|", "(?:", ")"));
    }
    if (node instanceof Repetition repetition) {
      String body = write(repetition.body(), literal);
      boolean single =
          repetition.body() instanceof CharacterClass || repetition.body() instanceof Alternation;
      return (single ? body : "(?:" + body + ")") + quantifier(repetition.min(), repetition.max());
    }
    CharacterClass set = (CharacterClass) node;
    String ranges =
        set.ranges().stream()
            .map(
                range ->
                    literal.apply(range.first())
                        + (range.last() > range.first() ? "-" + literal.apply(range.last()) : ""))
            .collect(joining());
    return set.equals(ANY_CHARACTER)
        ? "."
        : (set.negated() ? "[^" : "[") + ranges + String.join("", set.properties()) + "]";
  }

  /** A quantifier as regular expressions, FCS-QL and CQP all write it. */
  public static String quantifier(int min, int max) {
    if (max == TokenPattern.UNBOUNDED) {
      return min == 0 ? "*" : min == 1 ? "+" : "{" + min + ",}";
    }
    return min == 0 && max == 1 ? "?" : "{" + min + "," + max + "}";
  }
}
