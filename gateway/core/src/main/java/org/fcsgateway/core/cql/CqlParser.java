package org.fcsgateway.core.cql;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fcsgateway.core.cql.CqlLexer.Kind;
import org.fcsgateway.core.cql.CqlLexer.Lexeme;
import org.fcsgateway.core.cql.CqlQuery.Modifier;
import org.fcsgateway.core.cql.CqlQuery.Node;
import org.fcsgateway.core.cql.CqlQuery.Prefix;
import org.fcsgateway.core.cql.CqlQuery.Prefixed;
import org.fcsgateway.core.cql.CqlQuery.SearchClause;
import org.fcsgateway.core.cql.CqlQuery.SortKey;
import org.fcsgateway.core.cql.CqlQuery.Triple;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;

/** Parses all of CQL 1.2. A keyword is a term wherever the grammar expects one. */
public final class CqlParser {
  private static final List<String> BOOLEANS = List.of("and", "or", "not", "prox");

  private final CqlLexer lexer;
  private Lexeme next;
  private int clauses;

  private CqlParser(String query) {
    lexer = new CqlLexer(query);
    next = lexer.next();
  }

  /** Parses a query, or throws a {@link Refusal} that gives the position of the error. */
  public static CqlQuery parse(String query) {
    if (query.codePointCount(0, query.length()) > QueryLimits.CHARACTERS) {
      throw Code.QUERY_TOO_LONG.refusal(
          String.valueOf(QueryLimits.CHARACTERS),
          "A query may have at most " + QueryLimits.CHARACTERS + " characters.");
    }
    return new CqlParser(query).sortedQuery();
  }

  private CqlQuery sortedQuery() {
    Node root = query(0);
    List<SortKey> keys = new ArrayList<>();
    if (next.isKeyword("sortby")) {
      take();
      do {
        keys.add(new SortKey(term("an index to sort by"), modifiers()));
      } while (next.isTerm());
    }
    if (next.kind() == Kind.CLOSE) {
      throw bracket(next, "was never opened");
    }
    if (next.kind() != Kind.END) {
      throw expected("AND, OR, NOT or the end of the query");
    }
    return new CqlQuery(root, List.copyOf(keys));
  }

  private Node query(int level) {
    List<Prefix> prefixes = new ArrayList<>();
    while (next.isComparison(">")) {
      take();
      prefixes.add(prefix());
    }
    Node node = clause(level);
    while (atBoolean()) {
      node = new Triple(take().text().toLowerCase(Locale.ROOT), modifiers(), node, clause(level));
    }
    return prefixes.isEmpty() ? node : new Prefixed(List.copyOf(prefixes), node);
  }

  private Prefix prefix() {
    String first = term("a prefix or a context set");
    if (!next.isComparison("=")) {
      return new Prefix(null, first);
    }
    take();
    return new Prefix(first, term("a context set"));
  }

  private Node clause(int level) {
    if (next.kind() == Kind.OPEN) {
      return bracketed(level + 1);
    }
    if (++clauses > QueryLimits.TERMS) {
      throw tooManyTerms();
    }
    String first = term("a search term");
    boolean namedRelation = next.isTerm() && !atBoolean() && !next.isKeyword("sortby");
    if (next.kind() != Kind.COMPARISON && !namedRelation) {
      return new SearchClause(CqlQuery.SERVER_CHOICE, "=", List.of(), first);
    }
    String relation = take().text();
    String wanted =
        namedRelation
            ? "a search term after the relation \"" + relation + "\" (put a phrase in quotes)"
            : "a search term";
    return new SearchClause(first, relation, modifiers(), term(wanted));
  }

  private Node bracketed(int level) {
    Lexeme open = take();
    if (level > QueryLimits.LEVELS) {
      throw bracket(open, "is more than " + QueryLimits.LEVELS + " levels deep");
    }
    Node node = query(level);
    if (next.kind() == Kind.END) {
      throw bracket(open, "is never closed");
    }
    if (next.kind() != Kind.CLOSE) {
      throw expected("AND, OR, NOT or a closing bracket");
    }
    take();
    return node;
  }

  private List<Modifier> modifiers() {
    List<Modifier> modifiers = new ArrayList<>();
    while (next.kind() == Kind.SLASH) {
      take();
      String name = term("a modifier");
      modifiers.add(
          next.kind() == Kind.COMPARISON
              ? new Modifier(name, take().text(), term("the modifier's value"))
              : new Modifier(name, "", ""));
    }
    return List.copyOf(modifiers);
  }

  private boolean atBoolean() {
    return next.kind() == Kind.WORD && BOOLEANS.contains(next.text().toLowerCase(Locale.ROOT));
  }

  private String term(String wanted) {
    if (!next.isTerm()) {
      throw expected(wanted);
    }
    return take().text();
  }

  private Lexeme take() {
    Lexeme taken = next;
    next = lexer.next();
    return taken;
  }

  private Refusal expected(String wanted) {
    String found = next.kind() == Kind.END ? "the query ends" : "found \"" + next.text() + "\"";
    return Code.QUERY_SYNTAX.refusal(
        String.valueOf(next.position()),
        "Expected " + wanted + " at position " + next.position() + ", but " + found + ".");
  }

  private static Refusal bracket(Lexeme bracket, String fault) {
    return Code.PARENTHESES.refusal(
        String.valueOf(bracket.position()),
        "The bracket at position " + bracket.position() + " " + fault + ".");
  }

  /** The refusal of a query with more terms than the limit allows. */
  public static Refusal tooManyTerms() {
    return Code.TOO_MANY_BOOLEANS.refusal(
        String.valueOf(QueryLimits.TERMS - 1),
        "A query may have at most " + QueryLimits.TERMS + " terms.");
  }
}
