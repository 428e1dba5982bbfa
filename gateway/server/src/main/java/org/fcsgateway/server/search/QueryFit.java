package org.fcsgateway.server.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Matching;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.tokens.TokenTest;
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

  static QueryFit of(RunningBackend running, List<Resource> resources) {
    Set<Boolean> turkic =
        resources.stream()
            .flatMap(Resource::tree)
            .filter(resource -> running.name().equals(resource.backend()))
            .flatMap(resource -> resource.about().languages().stream())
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
      throw features
          .get(0)
          .refusal("The service cannot be asked for all hits of %s. Add a plain word with AND.");
    }
    return resolved;
  }

  private boolean isNearFields(Query part) {
    return part instanceof Query.Near
        && part.clauses().stream()
            .anyMatch(clause -> !TokenMatcher.isOnTokens(clause, running.layers()));
  }

  private Folding spoken() {
    Folding usual = running.settings().textRules().folding();
    return new Folding(
        usual.ignoresCase(), usual.ignoresAccents(), usual.evensTypography(), turkish, false);
  }

  private Query.Clause withRules(Query.Clause clause) {
    TextRules rules = running.settings().textRules();

    return new Query.Clause(
        clause.field(),
        clause.whole(),
        clause.term(),
        clause.matching().on(spoken(), clause.field() == null && rules.format().isPresent()));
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
