package org.fcsgateway.server.soap;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.core.cql.QueryLimits;
import org.fcsgateway.core.query.Term;

/**
 * The plain part of YAZ's prefix notation, which {@code zoomsh} sends unless it is told to use CQL:
 * terms, {@code @and}, {@code @or}, {@code @not}, and {@code @attr 1=} with the name of an index.
 */
final class PrefixQuery {
  /** YAZ's parameters, each with that of SRU which takes its place. */
  static final Map<String, String> PARAMETERS =
      Map.of("pQuery", "query", "pScanClause", "scanClause");

  private static final Pattern TOKEN = Pattern.compile("\"[^\"]*+\"|\\S++");
  private static final Pattern TERM = Pattern.compile("\"([^\"\\\\]*+)\"|([^@\"{\\\\][^\"\\\\]*+)");
  private static final int DEEPEST = 64;

  private final Deque<String> tokens = new ArrayDeque<>();

  private PrefixQuery(String text) {
    TOKEN.matcher(text).results().forEach(token -> tokens.add(token.group()));
  }

  /** Nothing if it has anything else in it. */
  static Optional<String> asCql(String text) {
    if (text.length() > QueryLimits.CHARACTERS) {
      return Optional.empty();
    }
    PrefixQuery query = new PrefixQuery(text);
    return query.operand("", 0).filter(cql -> query.tokens.isEmpty());
  }

  private String next() {
    return requireNonNullElse(tokens.poll(), "");
  }

  private Optional<String> operand(String index, int depth) {
    String token = depth > DEEPEST ? "" : next();
    if (token.matches("@(and|or|not)")) {
      return operand(index, depth + 1)
          .flatMap(
              left ->
                  operand(index, depth + 1)
                      .map(right -> "(" + left + " " + token.substring(1) + " " + right + ")"));
    }
    if (token.equals("@attr")) {
      String attribute = next();
      return attribute.matches("1=[A-Za-z][-\\w.]*")
          ? operand(attribute.substring(2) + " = ", depth + 1)
          : Optional.empty();
    }
    Matcher term = TERM.matcher(token);
    return term.matches()
        ? Optional.of(index + '"' + Term.escape(requireNonNullElse(term.group(1), token)) + '"')
        : Optional.empty();
  }
}
