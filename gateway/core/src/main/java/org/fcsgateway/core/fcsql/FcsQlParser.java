package org.fcsgateway.core.fcsql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.fcsgateway.core.cql.QueryLimits;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.TokenPattern;
import org.fcsgateway.core.tokens.TokenTest;

/** Parses all of FCS-QL. */
public final class FcsQlParser {
  /** How many tokens a pattern may name once its repetitions are written out. */
  private static final int LARGEST = 2000;

  private static final Set<String> SCOPES =
      Set.of("sentence", "s", "utterance", "u", "paragraph", "p", "turn", "t", "text", "session");
  private static final Map<String, String> SHORT =
      Map.of("sentence", "s", "utterance", "u", "paragraph", "p", "turn", "t");

  /**
   * A query that can be run.
   *
   * @param rewrite how it differs from what was asked, if it does
   */
  public record Parsed(Query.Advanced query, Optional<Diagnostic> rewrite) {}

  private final FcsQlLexer lexer;
  private int terms;

  private FcsQlParser(String query) {
    lexer = new FcsQlLexer(query);
  }

  /**
   * Parses a query, or throws a {@link Refusal} that gives the reason.
   *
   * @param mayRewrite whether a scope other than the sentence may be replaced by that
   */
  public static Parsed parse(String query, boolean mayRewrite) {
    return parse(query, mayRewrite, any -> false);
  }

  /** The same, given which further scopes a sentence can stand for, by their short names. */
  public static Parsed parse(String query, boolean mayRewrite, Predicate<String> isSentence) {
    if (query.codePointCount(0, query.length()) > QueryLimits.CHARACTERS) {
      throw FcsQlLexer.tooComplex(
          "A query may have at most " + QueryLimits.CHARACTERS + " characters.");
    }
    FcsQlParser parser = new FcsQlParser(query);
    TokenPattern pattern = parser.alternatives(0);
    String source = query.substring(0, parser.lexer.offset()).strip();
    Query.Advanced advanced =
        new Query.Advanced(pattern, parser.lexer.isAtEnd() ? source : source + " within s");
    String scope = parser.scope();
    if (pattern.size() > LARGEST) {
      throw FcsQlLexer.tooComplex(
          "The query's repetitions stand for more than " + LARGEST + " tokens.");
    }
    if (pattern.shortest() == 0) {
      throw FcsQlLexer.tooComplex(
          "All of the query is optional, so it would match nothing at all. Require at least one token.");
    }
    String brief = SHORT.getOrDefault(scope, scope);
    if (brief.equals("s") || isSentence.test(brief)) {
      return new Parsed(new Query.Advanced(pattern, advanced.source(), brief), Optional.empty());
    }
    if (!mayRewrite) {
      throw unsupported(scope);
    }
    String rewrite = "\"within " + scope + "\" was run as \"within s\".";
    return new Parsed(advanced, Optional.of(Code.FCS_REWRITTEN.with(rewrite, rewrite)));
  }

  /** For a scope that the sentences do not stand for. */
  public static Refusal unsupported(String scope) {
    return FcsQlLexer.tooComplex(
        "A match stays within one sentence, so \"within " + scope + "\" is not supported.");
  }

  private String scope() {
    if (lexer.isAtEnd()) {
      return "s";
    }
    int position = lexer.position();
    if (lexer.name().filter("within"::equals).isEmpty()) {
      throw FcsQlLexer.error(
          "Expected a token, \"within\" or the end of the query at position "
              + position
              + ". Put a word in quotes.");
    }
    String scope =
        lexer
            .name()
            .filter(SCOPES::contains)
            .orElseThrow(
                () ->
                    FcsQlLexer.error(
                        "Expected a scope such as s after \"within\" at position "
                            + position
                            + "."));
    if (!lexer.isAtEnd()) {
      throw lexer.expected("the end of the query");
    }
    return scope;
  }

  private TokenPattern alternatives(int level) {
    return list("|", () -> sequence(level), TokenPattern.Choice::new);
  }

  private TokenPattern sequence(int level) {
    List<TokenPattern> items = new ArrayList<>();
    do {
      items.add(quantified(item(level)));
    } while (lexer.isAt("\"'[("));
    return items.size() == 1 ? items.get(0) : new TokenPattern.Sequence(items);
  }

  private TokenPattern item(int level) {
    if (lexer.take("(")) {
      return closed(alternatives(deeper(level)), ")");
    }
    if (lexer.take("[")) {
      return lexer.take("]")
          ? counted(new TokenPattern.Token(null))
          : closed(new TokenPattern.Token(condition(level)), "]");
    }
    if (!lexer.isAt("\"'")) {
      throw lexer.expected("a word in quotes, \"[\" or \"(\"");
    }
    return counted(new TokenPattern.Token(new TokenTest.Compare(Layers.TEXT, lexer.string())));
  }

  private TokenPattern quantified(TokenPattern item) {
    if (lexer.take("?")) {
      return new TokenPattern.Repeat(item, 0, 1);
    }
    boolean plus = lexer.take("+");
    if (plus || lexer.take("*")) {
      return new TokenPattern.Repeat(item, plus ? 1 : 0, TokenPattern.UNBOUNDED);
    }
    if (!lexer.take("{")) {
      return item;
    }
    Optional<Integer> min = lexer.number();
    Optional<Integer> max = lexer.take(",") ? lexer.number() : min;
    if (min.isEmpty() && max.isEmpty()) {
      throw lexer.expected("a number");
    }
    if (max.isPresent() && min.orElse(0) > max.get()) {
      throw FcsQlLexer.error(
          "The quantifier before position "
              + lexer.position()
              + " has a minimum above its maximum.");
    }
    return closed(
        new TokenPattern.Repeat(item, min.orElse(0), max.orElse(TokenPattern.UNBOUNDED)), "}");
  }

  private TokenTest condition(int level) {
    return list("|", () -> list("&", () -> test(level), TokenTest.And::new), TokenTest.Or::new);
  }

  private TokenTest test(int level) {
    if (lexer.take("!")) {
      return new TokenTest.Not(test(deeper(level)));
    }
    if (lexer.take("(")) {
      return closed(condition(deeper(level)), ")");
    }
    String layer = name();
    if (lexer.take(":")) {
      layer += ":" + name();
    }
    boolean negated = lexer.take("!=");
    if (!negated) {
      lexer.expect("=");
    }
    TokenTest compare = counted(new TokenTest.Compare(layer, lexer.string()));
    return negated ? new TokenTest.Not(compare) : compare;
  }

  private String name() {
    return lexer.name().orElseThrow(() -> lexer.expected("a layer such as lemma"));
  }

  private <T> T list(String separator, Supplier<T> part, Function<List<T>, T> join) {
    List<T> parts = new ArrayList<>();
    do {
      parts.add(part.get());
    } while (lexer.take(separator));
    return parts.size() == 1 ? parts.get(0) : join.apply(parts);
  }

  private <T> T closed(T content, String bracket) {
    lexer.expect(bracket);
    return content;
  }

  private <T> T counted(T term) {
    if (++terms > QueryLimits.TERMS) {
      throw FcsQlLexer.tooComplex("A query may have at most " + QueryLimits.TERMS + " terms.");
    }
    return term;
  }

  private static int deeper(int level) {
    if (level == QueryLimits.LEVELS) {
      throw FcsQlLexer.tooComplex("A query may be at most " + QueryLimits.LEVELS + " levels deep.");
    }
    return level + 1;
  }
}
