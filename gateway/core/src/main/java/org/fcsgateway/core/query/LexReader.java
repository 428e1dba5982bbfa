package org.fcsgateway.core.query;

import static java.util.Objects.requireNonNullElse;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.lex.LexValue;
import org.fcsgateway.core.lex.UniversalVocabulary;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.tokens.Regex;

/**
 * Reads the meaning of a CQL tree as LexCQL 1.0. It also takes NOT and the modifiers of draft 0.3.
 */
public final class LexReader {
  private static final String CONTEXT_SETS =
      "https?://text-plus.org/cql/lex(res)?/1.0/?|info:srw/cql-context-set/1/cql-v1.[12]";
  private static final String KEYWORD =
      "(?i)and|or|not|prox|sortby|is|any|all|adj|exact|scr|within|encloses";

  /**
   * These stand for the anchors while an expression is parsed, since the parser is for whole
   * values.
   */
  private static final char START = '\uFDD0';

  private static final char END = '\uFDD1';

  private LexReader() {}

  /** The Aggregator sends what was typed, so words without any syntax are one term. */
  public static String quotedIfPlain(String typed) {
    List<String> words = List.of(Characters.squeeze(typed).split(" "));
    boolean isPlain =
        words.size() > 1
            && typed.chars().noneMatch(c -> "\"=<>/()\\".indexOf(c) >= 0)
            && words.stream().noneMatch(word -> word.matches(KEYWORD));
    return isPlain ? '"' + typed + '"' : typed;
  }

  public static LexQuery read(CqlQuery cql) {
    return read(cql.root(), Set.of("", "cql", "lex", "lexres"));
  }

  private static LexQuery read(CqlQuery.Node node, Set<String> prefixes) {
    if (node instanceof CqlQuery.Prefixed prefixed) {
      Set<String> more = new HashSet<>(prefixes);
      for (CqlQuery.Prefix prefix : prefixed.prefixes()) {
        if (!prefix.identifier().matches(CONTEXT_SETS)) {
          throw Code.UNSUPPORTED_CONTEXT_SET.refusal(
              prefix.identifier(),
              "The context set \"" + prefix.identifier() + "\" is not supported in LexCQL.");
        }
        more.add(requireNonNullElse(prefix.name(), "").toLowerCase(Locale.ROOT));
      }
      return read(prefixed.body(), more);
    }
    if (!(node instanceof CqlQuery.Triple triple)) {
      return clause((CqlQuery.SearchClause) node, prefixes);
    }
    if (triple.operator().equals("prox")) {
      throw Code.UNSUPPORTED_PROXIMITY.refusal("prox", "LexCQL has no prox.");
    }
    if (!triple.modifiers().isEmpty()) {
      throw Code.UNSUPPORTED_BOOLEAN_MODIFIER.refusal(
          triple.modifiers().get(0).name(), "LexCQL has no boolean modifiers.");
    }
    return new LexQuery.Combination(
        Query.Operator.valueOf(triple.operator().toUpperCase(Locale.ROOT)),
        read(triple.left(), prefixes),
        read(triple.right(), prefixes));
  }

  private static String bare(String name, Set<String> prefixes) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (!prefixes.contains(Indexes.prefix(lower))) {
      throw Code.UNSUPPORTED_CONTEXT_SET.refusal(
          Indexes.prefix(name), "LexCQL has no context set \"" + Indexes.prefix(name) + "\".");
    }
    return lower.substring(lower.indexOf('.') + 1);
  }

  private static Set<LexField> fields(String index, Set<String> prefixes) {
    String name = bare(index, prefixes);
    return switch (name) {
      case "serverchoice" -> Set.of(LexField.LEMMA);
      case "any" -> EnumSet.allOf(LexField.class);
      case "lang" -> Set.of();
      default ->
          Set.of(
              LexField.named(name)
                  .orElseThrow(
                      () ->
                          Code.UNSUPPORTED_INDEX.refusal(
                              index,
                              "LexCQL has no index \""
                                  + index
                                  + "\". "
                                  + Problems.hint(
                                      name,
                                      Stream.of(LexField.values()).map(LexField::word).toList(),
                                      "Beside any and lang there are"))));
    };
  }

  private static LexQuery.Relation relation(String written, Set<String> prefixes) {
    return switch (bare(written, prefixes)) {
      case "=", "scr" -> LexQuery.Relation.TOKENS;
      case "==", "exact" -> LexQuery.Relation.WHOLE;
      case "<>" -> LexQuery.Relation.DIFFERS;
      case "is" -> LexQuery.Relation.IS;
      default ->
          throw Code.UNSUPPORTED_RELATION.refusal(
              written, "LexCQL has the relations =, ==, <> and is.");
    };
  }

  private static LexQuery clause(CqlQuery.SearchClause clause, Set<String> prefixes) {
    Set<LexField> fields = fields(clause.index(), prefixes);
    LexQuery.Relation relation = relation(clause.relation(), prefixes);
    Set<String> names = new HashSet<>();
    Optional<String> language = Optional.empty();
    for (CqlQuery.Modifier modifier : clause.modifiers()) {
      String name = bare(modifier.name(), prefixes);
      if (name.equals("lang") && modifier.comparison().matches("==?") && language.isEmpty()) {
        language = Optional.of(languageTag(modifier.value()));
      } else if (!modifier.comparison().isEmpty()
          || relation == LexQuery.Relation.IS
          || !name.matches(
              "(ignore|respect)(case|accents)|regexp|(un)?masked|word|string|honorwhitespace|(partial|full)match")) {
        throw Code.UNSUPPORTED_RELATION_MODIFIER.refusal(
            modifier.name(), "The modifier \"" + modifier.name() + "\" is not supported here.");
      }
      names.add(name);
    }
    refuseContradictions(names);
    if (relation != LexQuery.Relation.DIFFERS) {
      relation =
          names.contains("partialmatch")
              ? LexQuery.Relation.CONTAINS
              : names.contains("fullmatch") ? LexQuery.Relation.WHOLE : relation;
    }
    String text = SearchedText.of(Characters.nfc(clause.term()), Folding.NONE);
    if (Characters.squeeze(text).isEmpty()) {
      throw Code.EMPTY_TERM.refusal(null, "A search term cannot be empty.");
    }
    boolean isRegexp = names.contains("regexp");
    text = isRegexp || names.contains("honorwhitespace") ? text : Characters.squeeze(text);
    Word term =
        isRegexp || names.contains("unmasked")
            ? literal(text)
            : relation == LexQuery.Relation.IS ? literal(uri(fields, text)) : masked(text);
    return new LexQuery.Clause(
        fields,
        relation,
        term,
        isRegexp ? Optional.of(regexp(text)) : Optional.empty(),
        Stream.of(Matching.Modifier.values())
            .filter(modifier -> names.contains(modifier.word().toLowerCase(Locale.ROOT)))
            .collect(Collectors.toSet()),
        language);
  }

  private static void refuseContradictions(Set<String> names) {
    for (String pair :
        List.of(
            "ignorecase respectcase",
            "ignoreaccents respectaccents",
            "masked unmasked",
            "regexp unmasked",
            "regexp masked",
            "partialmatch fullmatch")) {
      if (names.containsAll(List.of(pair.split(" ")))) {
        throw Code.CONTRADICTORY_MODIFIERS.refusal(
            pair, "These modifiers contradict each other: " + pair.replace(" ", " and ") + ".");
      }
    }
  }

  private static String languageTag(String code) {
    return LexValue.languageTag(code)
        .orElseThrow(
            () ->
                Code.UNSUPPORTED_RELATION_MODIFIER.refusal(
                    "lang", "\"" + code + "\" is no language's code. Write it as in lang=de."));
  }

  private static String uri(Set<LexField> fields, String term) {
    if (term.contains(":") || fields.isEmpty()) {
      return fields.isEmpty() ? term : UniversalVocabulary.identity(Urls.mend(term));
    }
    List<String> uris =
        fields.stream().flatMap(field -> UniversalVocabulary.uri(field, term).stream()).toList();
    if (uris.size() != 1) {
      throw Code.INVALID_TERM.refusal(
          term,
          "\""
              + term
              + "\" names "
              + (uris.isEmpty() ? "nothing" : "several things")
              + " in this field's vocabulary. Give a name of Universal Dependencies, or a URI in quotes.");
    }
    return uris.get(0);
  }

  private static Word literal(String text) {
    return new Word(List.of(new Word.Literal(text)));
  }

  /** The specification's own examples also escape ' and ^. */
  private static Word masked(String text) {
    List<Word.Part> parts = new ArrayList<>();
    StringBuilder literal = new StringBuilder();
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : '*';
      if (c == '*' || c == '?') {
        if (!literal.isEmpty()) {
          parts.add(new Word.Literal(literal.toString()));
          literal.setLength(0);
        }
        if (i < text.length()) {
          parts.add(c == '*' ? Word.Mask.ANY : Word.Mask.ONE);
        }
      } else if (c != '\\') {
        literal.append(c);
      } else if (++i < text.length() && "*?\"\\'^".indexOf(text.charAt(i)) >= 0) {
        literal.append(text.charAt(i));
      } else {
        throw Code.NEEDLESS_ESCAPE.refusal(
            text, "A backslash may only stand before * ? \" and \\.");
      }
    }
    return new Word(parts);
  }

  private static String regexp(String source) {
    StringBuilder hidden = new StringBuilder();
    for (MatchResult part :
        java.util.regex.Pattern.compile("(?s)\\\\.|\\[\\^?]?(?:\\[:\\w+:]|\\\\.|[^]])*+]|.")
            .matcher(source)
            .results()
            .toList()) {
      hidden.append(
          part.group().equals("^")
              ? String.valueOf(START)
              : part.group().equals("$") ? String.valueOf(END) : part.group());
    }
    try {
      String written =
          Regex.of(Regex.parse(hidden.toString(), 1))
              .write(c -> c == START ? "^" : c == END ? "$" : Regex.escape(c));
      return Pattern.compile(written).pattern();
    } catch (Refusal | PatternSyntaxException e) {
      throw Code.INVALID_TERM.refusal(
          source,
          String.valueOf(e.getMessage())
              .replace(" at position 1", "")
              .replace(" Add /l to take a string literally.", ""));
    }
  }
}
