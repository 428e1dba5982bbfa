package org.fcsgateway.server.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.fcsql.FcsQlParser;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Comparison;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Matching;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Doubts;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.tokens.TokenTest;
import org.fcsgateway.core.values.ValueReader;
import org.fcsgateway.core.values.ValueRules;
import org.fcsgateway.server.backends.DictionaryKeys;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;

/**
 * Puts a query into one backend's terms, or refuses it with the diagnostic for what that lacks.
 *
 * @param turkish how much of what is searched is in a language with a dotless i
 */
record QueryFit(RunningBackend running, Folding.Turkish turkish) {
  private static final Set<String> TURKIC = Set.of("tur", "aze", "azj", "crh", "gag");

  static QueryFit of(RunningBackend running, List<Resource> resources, Catalogue catalogue) {
    Set<Boolean> turkic =
        catalogue.languages(resources, running.name()).stream()
            .map(TURKIC::contains)
            .collect(Collectors.toSet());
    return new QueryFit(
        running,
        !turkic.contains(true)
            ? Folding.Turkish.NONE
            : turkic.contains(false) ? Folding.Turkish.SOME : Folding.Turkish.ALL);
  }

  Query resolve(Query.Lex query, Catalogue catalogue) {
    if (running.lexFields().isEmpty()) {
      throw Code.CANNOT_PROCESS_QUERY.refusal(
          "lex", "This resource is no dictionary. Search it in CQL.");
    }
    return new Query.Lex(
        query.root(),
        query.source(),
        spoken(),
        DictionaryKeys.language(running, catalogue),
        query.asked());
  }

  Query resolve(Query query, List<Diagnostic> hints) {
    if (query instanceof Query.Advanced advanced) {
      if (running.layers().all().isEmpty()) {
        throw Code.FCS_TOO_COMPLEX.refusal(
            null, "There are no annotation layers to search in FCS-QL. Use CQL.");
      }
      if (!running.hasScope(advanced.scope())) {
        throw FcsQlParser.unsupported(advanced.scope());
      }
      return new Query.Advanced(
          running
              .layers()
              .resolve(advanced.pattern(), hints::add)
              .map(
                  compare ->
                      new TokenTest.Compare(compare.layer(), compare.value().inLanguage(turkish))),
          advanced.source());
    }
    List<Feature> features = query.parts().stream().flatMap(QueryFit::features).toList();
    for (Feature feature : features) {
      if (!running.can(feature.ability())) {
        throw feature.refusal("This resource cannot be searched with %s.");
      }
    }
    Query resolved = running.settings().indexes().resolve(query).map(this::withRules);
    if (running.isExact() && resolved.parts().stream().anyMatch(this::isNearFields)) {
      throw Code.UNSUPPORTED_PROXIMITY.refusal(
          null, "Proximity holds between words of the text, not between fields of a record.");
    }
    if (running.isExact()
        && !running.can(Ability.ALL_RECORDS)
        && Condition.of(resolved, Condition::test).isEmpty()) {
      // Without a feature, it is a field's type that has made a comparison of a term.
      throw features.stream()
          .findFirst()
          .orElse(new Feature(Ability.COMPARISON, Code.UNSUPPORTED_RELATION, "a number or date"))
          .refusal("The service cannot be asked for all hits of %s. Add a plain word with AND.");
    }
    return Doubts.cautious(resolved, running.layers());
  }

  /** Conditions on records as the gateway itself tests them, which asks nothing of the backend. */
  Query onRecords(Query query) {
    return Doubts.cautious(
        running.settings().indexes().resolve(query).map(this::withRules), running.layers());
  }

  ValueRules values() {
    return running
        .valueRules()
        .foldedBy(spoken().with(spoken().ignoresCase(), spoken().ignoresAccents()));
  }

  private boolean isNearFields(Query part) {
    return part instanceof Query.Near
        && part.clauses().stream()
            .anyMatch(clause -> !TokenMatcher.isOnTokens(clause, running.layers()));
  }

  private Folding spoken() {
    Folding usual = running.textRules().folding();
    return new Folding(
        usual.ignoresCase(), usual.ignoresAccents(), usual.evensTypography(), turkish, false);
  }

  private Query.Clause withRules(Query.Clause clause) {
    String field = clause.field();
    Matching matching =
        clause.matching().on(spoken(), field == null && running.textRules().format().isPresent());
    Optional<Comparison> comparison = Optional.ofNullable(matching.comparison());
    if (field != null && !running.layers().fields().contains(field)) {
      ValueReader reader = values().of(field);
      boolean mayBeQuantity =
          matching.regexp() == null && !matching.isAnchored() && running.can(Ability.COMPARISON);
      comparison =
          comparison
              .map(own -> own.on(reader))
              .or(
                  () ->
                      Comparison.ofEquality(clause.term(), clause.whole(), reader)
                          .filter(any -> mayBeQuantity));
    }
    return new Query.Clause(
        field, clause.whole(), clause.term(), comparison.map(matching::comparing).orElse(matching));
  }

  /** Something in a query that not each backend can do. */
  private record Feature(Ability ability, Code code, String word) {
    Refusal refusal(String message) {
      return code.refusal(word, message.formatted(word));
    }
  }

  private static Stream<Feature> features(Query part) {
    if (part instanceof Query.Near) {
      return Stream.of(new Feature(Ability.PROXIMITY, Code.UNSUPPORTED_PROXIMITY, "prox"));
    }
    if (part instanceof Query.AllRecords) {
      return Stream.of(new Feature(Ability.ALL_RECORDS, Code.UNSUPPORTED_INDEX, "cql.allRecords"));
    }
    if (!(part instanceof Query.Clause clause)) {
      return Stream.empty();
    }
    Matching matching = clause.matching();
    List<Feature> features = new ArrayList<>();
    if (matching.comparison() != null) {
      features.add(
          new Feature(
              Ability.COMPARISON, Code.UNSUPPORTED_RELATION, matching.comparison().relation()));
    }
    if (matching.regexp() != null) {
      features.add(new Feature(Ability.REGEXP, Code.UNSUPPORTED_RELATION_MODIFIER, "regexp"));
    }
    matching.modifiers().stream()
        .sorted()
        .forEach(
            modifier ->
                features.add(
                    new Feature(
                        Ability.FOLDING, Code.UNSUPPORTED_RELATION_MODIFIER, modifier.word())));
    if (matching.isAnchored()) {
      features.add(new Feature(Ability.ANCHORS, Code.UNSUPPORTED_ANCHORING, "^"));
    }
    return features.stream();
  }
}
