package org.fcsgateway.tests.spans;

import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.fcsql.FcsQlParser;
import org.fcsgateway.core.match.PatternMatcher;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.QueryReader;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;

/** Holds a gateway's answers against the shared matchers, run over every sentence. */
final class BruteForce {
  private BruteForce() {}

  /** Gives how many large counts were exact. */
  static int compare(TestGateway gateway, TestCorpus corpus, RandomQueries random, int queries) {
    List<Tokens> sentences = corpus.sentences();
    Layers layers =
        new Layers(
            List.of(
                new Layers.Layer("text", "word", null),
                new Layers.Layer("lemma", "lemma", null),
                new Layers.Layer("pos", "pos", null)));
    SoftAssertions softly = new SoftAssertions();
    int countedByEngine = 0;
    for (int i = 0; i < queries; i++) {
      String type = i % 2 == 0 ? "fcs" : "cql";
      String query = i % 2 == 0 ? random.fcsQl() : random.cql();
      long truth =
          i % 2 == 0 ? matches(query, layers, sentences) : sentencesWith(query, layers, sentences);
      Reply first = gateway.fcs().search(query, "queryType", type, "maximumRecords", 1);
      Reply last =
          gateway
              .fcs()
              .search(
                  query, "queryType", type, "startRecord", Math.max(1, truth), "maximumRecords", 2);
      softly.assertThat(last.diagnostics()).as(query).isEmpty();
      softly.assertThat(last.hits()).as(query).hasSize(truth == 0 ? 0 : 1);
      if (first.precision().equals("exact")) {
        softly.assertThat(first.count()).as(query).isEqualTo(truth);
        countedByEngine += truth > 200 ? 1 : 0;
      }
    }
    softly.assertAll();
    return countedByEngine;
  }

  private static long matches(String query, Layers layers, List<Tokens> sentences) {
    PatternMatcher matcher =
        new PatternMatcher(
            layers.resolve(
                ((Query.Advanced) FcsQlParser.parse(query, false).query()).pattern(), hint -> {}));
    return sentences.stream().mapToLong(sentence -> matcher.find(sentence, () -> {}).size()).sum();
  }

  private static long sentencesWith(String query, Layers layers, List<Tokens> sentences) {
    TokenMatcher matcher =
        new TokenMatcher(
            QueryReader.read(CqlParser.parse(query))
                .map(
                    clause ->
                        new Query.Clause(
                            clause.field(),
                            clause.whole(),
                            clause.term(),
                            clause.matching().on(Folding.NONE, false))),
            layers);
    return sentences.stream()
        .filter(sentence -> matcher.matches(sentence, field -> List.of()))
        .count();
  }
}
