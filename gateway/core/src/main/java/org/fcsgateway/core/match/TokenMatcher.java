package org.fcsgateway.core.match;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TokenPattern;
import org.fcsgateway.core.tokens.TokenTest;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.tokens.WrittenForms;

/**
 * Decides a CQL query on a tokenised sentence, where a term spells a run of whole tokens. For one
 * thread.
 */
public final class TokenMatcher {
  private final Query query;
  private final Layers layers;
  private final IdentityHashMap<Query.Clause, TokenSpelling> spellings = new IdentityHashMap<>();
  private final IdentityHashMap<Query, TextMatcher> fieldTests = new IdentityHashMap<>();

  public TokenMatcher(Query query, Layers layers) {
    this.query = query;
    this.layers = layers;
  }

  /**
   * Whether a clause is about the tokens, through its index or by having none, and not about the
   * record.
   */
  public static boolean isOnTokens(Query.Clause clause, Layers layers) {
    return clause.field() == null ? !clause.whole() : layers.fields().contains(clause.field());
  }

  /** Whether a backend that has both running text and tokens decides a query on the tokens. */
  public static boolean isNeededFor(Query query, Layers layers) {
    return !layers.all().isEmpty()
        && (query instanceof Query.Advanced
            || query.clauses().stream()
                .anyMatch(clause -> clause.field() != null && isOnTokens(clause, layers)));
  }

  /** A clause on the tokens, an OR of such, or a proximity, with one token for each word. */
  public static TokenPattern pattern(Query part, Layers layers) {
    if (part instanceof Query.Near near) {
      return pattern(near, pattern(near.left(), layers), pattern(near.right(), layers));
    }
    if (part instanceof Query.Combination or) {
      return new TokenPattern.Choice(
          or.operands().stream().map(operand -> pattern(operand, layers)).toList());
    }
    Query.Clause clause = (Query.Clause) part;
    if (!isOnTokens(clause, layers)) {
      throw Code.UNSUPPORTED_PROXIMITY.refusal(
          null, "Proximity holds between words of the text, not between fields of a record.");
    }
    String field = requireNonNullElse(clause.field(), layers.textField());
    return new TokenPattern.Sequence(
        clause.term().words().stream()
            .<TokenPattern>map(
                word -> new TokenPattern.Token(new TokenTest.Compare(field, regex(word))))
            .toList());
  }

  /** A proximity, given the patterns for its operands. */
  public static TokenPattern pattern(Query.Near near, TokenPattern left, TokenPattern right) {
    return near.ordered()
        ? apart(left, near, right)
        : new TokenPattern.Choice(List.of(apart(left, near, right), apart(right, near, left)));
  }

  private static TokenPattern apart(TokenPattern first, Query.Near near, TokenPattern second) {
    TokenPattern gap =
        new TokenPattern.Repeat(
            new TokenPattern.Token(null),
            near.least() - 1,
            near.most() == TokenPattern.UNBOUNDED ? near.most() : near.most() - 1);
    return new TokenPattern.Sequence(
        near.most() == 1 ? List.of(first, second) : List.of(first, gap, second));
  }

  /** A word with its masks, for a whole token. */
  public static Regex regex(Word word) {
    return Regex.of(
        new Regex.Concatenation(
            word.parts().stream()
                .map(
                    part ->
                        part instanceof Word.Literal literal
                            ? new Regex.Text(literal.text())
                            : part == Word.Mask.ANY ? Regex.ANYTHING : Regex.ANY_CHARACTER)
                .toList()));
  }

  /** Whether a sentence satisfies the query, given the fields of its record. */
  public boolean matches(Tokens tokens, Function<String, List<String>> fields) {
    return query.holds(
        part -> {
          if (part instanceof Query.Near near) {
            return Nearness.holds(
                near,
                runs(near.left().clauses(), tokens),
                runs(near.right().clauses(), tokens),
                place -> place);
          }
          return (part instanceof Query.Clause clause && isOnTokens(clause, layers))
              ? !runs(List.of(clause), tokens).isEmpty()
              : fieldTests.computeIfAbsent(part, TextMatcher::new).matches(tokens.text(), fields);
        });
  }

  /** Each occurrence of the query's positive terms, as places in the sentence's text. */
  public List<Span> marks(Tokens tokens) {
    return tokens.inText(occurrences(tokens));
  }

  /** The same as runs of tokens, in order and without overlap. */
  public List<Span> occurrences(Tokens tokens) {
    return Span.merge(runs(query.positiveClauses(), tokens));
  }

  private List<Span> runs(List<Query.Clause> clauses, Tokens tokens) {
    List<Span> runs = new ArrayList<>();
    for (Query.Clause clause : clauses) {
      if (isOnTokens(clause, layers)) {
        TokenSpelling spelling = spellings.computeIfAbsent(clause, TokenSpelling::new);
        String field = requireNonNullElse(clause.field(), layers.textField());
        readings(tokens.column(field)).forEach(values -> runs.addAll(spelling.runs(values)));
        if (layers.hasWrittenForms() && field.equals(layers.textField())) {
          runs.addAll(WrittenForms.runs(tokens, spelling::runs));
        }
      }
    }
    return runs;
  }

  /** A layer with each token's first value, then with its second where it has one, and so on. */
  private static List<List<String>> readings(List<String> values) {
    if (values.stream().allMatch(value -> value.indexOf(Tokens.OR) < 0)) {
      return List.of(values);
    }
    List<List<String>> each = values.stream().map(Tokens::alternatives).toList();
    return IntStream.range(0, each.stream().mapToInt(List::size).max().orElse(0))
        .mapToObj(i -> each.stream().map(own -> own.get(Math.min(i, own.size() - 1))).toList())
        .toList();
  }
}
