package org.fcsgateway.adapters.corpus.cwb;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.corpus.CharacterSets;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.StoredForms;
import org.fcsgateway.adapters.corpus.Strings;
import org.fcsgateway.adapters.corpus.TermTokens;
import org.fcsgateway.core.backend.Ability;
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
public record CqpWriter(Contents contents, Layers layers, String sentence, List<String> sets) {
  /** What {@link #find} can write. CQP cannot compare values as the gateway does. */
  public static final Set<Ability> ABILITIES =
      Set.of(
          Ability.PROXIMITY,
          Ability.FOLDING,
          Ability.REGEXP,
          Ability.ANCHORS,
          Ability.ALL_RECORDS,
          Ability.FIELDS);

  public CqpWriter(Contents contents, CorpusSettings settings) {
    this(contents, settings.layers(), settings.sentence(), settings.sets());
  }

  private Corpus corpus() {
    return contents.corpus();
  }

  public boolean hasSentences() {
    return corpus().structural().contains(sentence);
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
        if (entry.getValue().stream().noneMatch(corpus().name()::equalsIgnoreCase)) {
          return Optional.empty();
        }
      } else if (entry.getValue().isEmpty() || !corpus().annotated().contains(field)) {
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
    if (part instanceof Query.AllRecords) {
      return "<" + sentence + "> []";
    }
    if (!(part instanceof Query.Clause clause)) {
      return write(part, "");
    }
    if (TokenMatcher.isOnTokens(clause, layers)) {
      // An anchor looks past punctuation.
      String skipped = "[" + attribute(clause) + "!=" + string(FieldTerms.WITH_LETTER) + "]*";
      return (clause.matching().atStart() ? "<" + sentence + "> " + skipped + " " : "")
          + write(clause, "")
          + (clause.matching().atEnd() ? " " + skipped + " </" + sentence + ">" : "");
    }
    if (clause.field() == null && clause.matching().regexp() != null) {
      throw Code.UNSUPPORTED_RELATION_MODIFIER.refusal(
          "regexp", "Here a regular expression is for one token, not for a whole sentence.");
    }
    return clause.field() == null
        ? wholeSentence(write(clause, ""))
        : "<" + sentence + "> [" + fieldTest(clause) + "]";
  }

  /** A query for the matches of FCS-QL, terms and proximities whose tokens lie in no sentence. */
  String findOutside(Query query) {
    return write(query, hasSentences() ? "!" + sentence : "");
  }

  /** Takes a condition for each token of a match, or the empty string. */
  private String write(Query part, String condition) {
    if (!(part instanceof Query.Advanced advanced)) {
      return pattern(tokens(part), condition);
    }
    try {
      return pattern(
          advanced
              .pattern()
              .map(
                  compare ->
                      new TokenTest.Compare(
                          compare.layer(),
                          StoredForms.withExactAccents(
                              contents, compare.layer(), compare.value()))),
          condition);
    } catch (Refusal tooLong) {
      throw tooComplex(part, "A regular expression is too long for CQP.");
    }
  }

  private String attribute(Query.Clause clause) {
    return requireNonNullElse(clause.field(), layers.textField());
  }

  private TokenPattern tokens(Query part) {
    if (part instanceof Query.Clause clause) {
      String attribute = attribute(clause);
      return new TermTokens(contents, attribute, sets.contains(attribute), clause).pattern();
    }
    if (part instanceof Query.Combination or) {
      return new TokenPattern.Choice(or.operands().stream().map(this::tokens).toList());
    }
    Query.Near near = (Query.Near) part;
    for (Query.Clause clause : near.clauses()) {
      if (!TokenMatcher.isOnTokens(clause, layers)) {
        throw Code.UNSUPPORTED_PROXIMITY.refusal(
            null, "Proximity holds between words of the text, not between fields of a record.");
      }
      if (clause.matching().isAnchored()) {
        throw Code.UNSUPPORTED_ANCHORING.refusal(
            "^", "Here a term beside prox cannot be anchored.");
      }
    }
    return TokenMatcher.pattern(near, tokens(near.left()), tokens(near.right()));
  }

  /**
   * A query for some match in each sentence where the part does not hold, if one query can say
   * that.
   */
  public Optional<String> findWithout(Query part) {
    if (part instanceof Query.Clause clause) {
      if (TokenMatcher.isOnTokens(clause, layers)) {
        List<TokenPattern> words = tokens(clause).parts();
        if (!clause.matching().isAnchored()
            && words.size() == 1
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
      boolean holds = new TextMatcher(clause).matches("", field -> List.of(corpus().name()));
      return layers.textField() + (holds ? "!=\"" : "=\"") + Strings.NEVER + '"';
    }
    return corpus().annotated().contains(clause.field())
        ? "_."
            + clause.field()
            + "="
            + string(
                FieldTerms.regex(
                    clause, StoredForms.of(contents, attribute(clause), clause.folding())))
        : layers.textField() + "=\"" + Strings.NEVER + '"';
  }

  private String pattern(TokenPattern pattern, String condition) {
    if (pattern instanceof TokenPattern.Token token) {
      return token.test() == null
          ? "[" + condition + "]"
          : "[" + test(token.test()) + (condition.isEmpty() ? "" : " & " + condition) + "]";
    }
    if (pattern instanceof TokenPattern.Repeat repeat) {
      String body = pattern(repeat.body(), condition);
      return (repeat.body() instanceof TokenPattern.Token ? body : "(" + body + ")")
          + Regex.quantifier(repeat.min(), repeat.max());
    }
    List<String> parts = pattern.parts().stream().map(part -> pattern(part, condition)).toList();
    return pattern instanceof TokenPattern.Choice
        ? "(" + String.join(" | ", parts) + ")"
        : String.join(" ", parts);
  }

  private String test(TokenTest test) {
    if (test instanceof TokenTest.Compare compare) {
      return sets.contains(compare.layer())
          ? compare.layer() + " contains " + string(withinMember(compare.value()))
          : compare.layer() + "=" + string(compare.value());
    }
    if (test instanceof TokenTest.Not not) {
      return "!(" + test(not.test()) + ")";
    }
    return test instanceof TokenTest.And and
        ? and.tests().stream().map(this::test).collect(joining(" & ", "(", ")"))
        : ((TokenTest.Or) test).tests().stream().map(this::test).collect(joining(" | ", "(", ")"));
  }

  /** Of all that can match the bar between members, CQP itself restricts only the full stop. */
  private static Regex withinMember(Regex regex) {
    return new Regex(
        Regex.mapLeaves(regex.root(), leaf -> CharacterSets.without('|', leaf)),
        regex.ignoresCase(),
        regex.ignoresDiacritics());
  }

  private String string(Regex regex) {
    return Strings.write(regex, corpus().charset())
        .orElseThrow(() -> Code.CANNOT_PROCESS_QUERY.refusal(null, "A term is too long for CQP."));
  }
}
