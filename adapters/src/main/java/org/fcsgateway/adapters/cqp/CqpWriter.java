package org.fcsgateway.adapters.cqp;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TokenPattern;
import org.fcsgateway.core.tokens.TokenTest;

/** Writes the parts of a search in CQP's query language, for one corpus. */
public record CqpWriter(Corpus corpus, Layers layers, String sentence, List<String> sets) {
  public CqpWriter(Corpus corpus, CorpusSettings settings) {
    this(corpus, settings.layers(), settings.sentence(), settings.sets());
  }

  /**
   * What follows a query to keep it inside the searched resources: a global constraint, or the
   * empty string for the whole corpus. Nothing if they have no part in this corpus.
   */
  public Optional<String> constraint(List<Filter> scope) {
    List<String> alternatives = new ArrayList<>();
    for (Filter filter : scope) {
      conditions(filter).ifPresent(conditions -> alternatives.add(String.join(" & ", conditions)));
    }
    if (scope.isEmpty() || alternatives.contains("")) {
      return Optional.of("");
    }
    return alternatives.isEmpty()
        ? Optional.empty()
        : Optional.of(alternatives.stream().collect(joining(") | (", " :: (", ")")));
  }

  private Optional<List<String>> conditions(Filter filter) {
    List<String> conditions = new ArrayList<>();
    for (Map.Entry<String, List<String>> entry : filter.values().entrySet()) {
      String field = entry.getKey();
      if (field.equals(CorpusSettings.CORPUS_FIELD)) {
        if (entry.getValue().stream().noneMatch(corpus.name()::equalsIgnoreCase)) {
          return Optional.empty();
        }
      } else if (entry.getValue().isEmpty() || !corpus.annotated().contains(field)) {
        return Optional.empty();
      } else {
        conditions.add(
            entry.getValue().stream()
                .map(
                    value ->
                        "match."
                            + field
                            + "="
                            + string(Regex.of(new Regex.Text(Characters.nfc(value)))))
                .collect(joining(" | ", "(", ")")));
      }
    }
    filter.clauses().forEach(clause -> conditions.add("(" + clause.replaceAll("\\R", " ") + ")"));
    return Optional.of(conditions);
  }

  /**
   * A query for the matches of FCS-QL, or for some match in each sentence where a clause or a
   * proximity holds.
   */
  public String find(Query part) {
    if (part instanceof Query.Advanced advanced) {
      try {
        return pattern(advanced.pattern());
      } catch (Refusal tooLong) {
        throw tooComplex(part, "A regular expression is too long for CQP.");
      }
    }
    if (!(part instanceof Query.Clause clause) || TokenMatcher.isOnTokens(clause, layers)) {
      return pattern(TokenMatcher.pattern(part, layers));
    }
    return clause.field() == null
        ? wholeSentence(find(new Query.Clause(null, false, clause.term())))
        : "<" + sentence + "> [" + fieldTest(clause) + "]";
  }

  /**
   * A query for some match in each sentence where the part does not hold, if one query can say
   * that.
   */
  public Optional<String> findWithout(Query part) {
    if (part instanceof Query.Clause clause) {
      if (TokenMatcher.isOnTokens(clause, layers)) {
        List<TokenPattern> words = TokenMatcher.pattern(clause, layers).parts();
        if (words.size() == 1
            && words.get(0) instanceof TokenPattern.Token token
            && token.test() != null) {
          return Optional.of(wholeSentence("[!(" + test(token.test()) + ")]+"));
        }
      } else if (clause.field() != null) {
        return Optional.of("<" + sentence + "> [!(" + fieldTest(clause) + ")]");
      }
    }
    return Optional.empty();
  }

  /** The refusal of a query that is too much for CQP, in the terms of the query's language. */
  public static Refusal tooComplex(Query query, String reason) {
    return (query instanceof Query.Advanced ? Code.FCS_TOO_COMPLEX : Code.CANNOT_PROCESS_QUERY)
        .refusal(reason, reason);
  }

  private String wholeSentence(String tokens) {
    return "<" + sentence + "> " + tokens + " </" + sentence + ">";
  }

  private String fieldTest(Query.Clause clause) {
    if (CorpusSettings.CORPUS_FIELD.equals(clause.field())) {
      boolean holds = new TextMatcher(clause).matches("", field -> List.of(corpus.name()));
      return layers.textField() + (holds ? "!=\"" : "=\"") + Strings.NEVER + '"';
    }
    return corpus.annotated().contains(clause.field())
        ? "_." + clause.field() + "=" + string(FieldTerms.regex(clause))
        : layers.textField() + "=\"" + Strings.NEVER + '"';
  }

  private String pattern(TokenPattern pattern) {
    if (pattern instanceof TokenPattern.Token token) {
      return token.test() == null ? "[]" : "[" + test(token.test()) + "]";
    }
    if (pattern instanceof TokenPattern.Repeat repeat) {
      String body = pattern(repeat.body());
      return (repeat.body() instanceof TokenPattern.Token ? body : "(" + body + ")")
          + Regex.quantifier(repeat.min(), repeat.max());
    }
    List<String> parts = pattern.parts().stream().map(this::pattern).toList();
    return pattern instanceof TokenPattern.Choice
        ? "(" + String.join(" | ", parts) + ")"
        : String.join(" ", parts);
  }

  private String test(TokenTest test) {
    if (test instanceof TokenTest.Compare compare) {
      return compare.layer()
          + (sets.contains(compare.layer()) ? " contains " : "=")
          + string(compare.value());
    }
    if (test instanceof TokenTest.Not not) {
      return "!(" + test(not.test()) + ")";
    }
    return test instanceof TokenTest.And and
        ? and.tests().stream().map(this::test).collect(joining(" & ", "(", ")"))
        : ((TokenTest.Or) test).tests().stream().map(this::test).collect(joining(" | ", "(", ")"));
  }

  private String string(Regex regex) {
    return Strings.write(regex, corpus.charset())
        .orElseThrow(() -> Code.CANNOT_PROCESS_QUERY.refusal(null, "A term is too long for CQP."));
  }
}
