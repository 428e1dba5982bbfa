package org.fcsgateway.adapters.corpus.cwb;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;

/** A stretch of a search's matches, each in its sentence, and how many there are in all. */
public record Concordance(List<Line> lines, long total) {
  /**
   * One match.
   *
   * @param structures the values of structural attributes
   * @param run the tokens that matched
   * @param isSentence whether the tokens are a sentence, and not a window around the match
   */
  public record Line(
      Corpus corpus, Tokens tokens, Map<String, String> structures, Span run, boolean isSentence) {
    public Candidate candidate(Query query, CorpusSettings settings) {
      Map<String, List<String>> fields = new LinkedHashMap<>();
      structures.forEach(
          (name, value) -> fields.put(name, value.isEmpty() ? List.of() : List.of(value)));
      fields.put(CorpusSettings.CORPUS_FIELD, List.of(corpus.name()));
      Candidate candidate = Candidate.of(tokens, Fields.of(fields));
      if (query instanceof Query.Advanced || !isSentence) {
        return candidate.withHighlights(tokens.inText(List.of(run)));
      }
      // For CQL the match only stands for its sentence, in which the gateway marks the terms.
      return settings.sets().isEmpty()
          ? candidate
          : candidate.withHighlights(SetMarks.in(tokens, query, settings));
    }
  }

  /** A page of a search that was counted exactly, with what the client should know beside it. */
  public static Batch batch(
      Fetch fetch, List<Candidate> candidates, long total, List<CqpWriter> writers) {
    Batch page = Batch.Listed.of(fetch, candidates, total);
    return new Batch.Listed(
        candidates,
        page.hasMore(),
        page.total(),
        writers.stream()
            .flatMap(writer -> new Outside(writer).warning(fetch.search()).stream())
            .limit(1)
            .toList());
  }

  /** As {@code search --explain} shows it. */
  @Override
  public String toString() {
    return total
        + " matches"
        + lines.stream()
            .map(
                line -> "\n" + line.run() + " " + line.structures() + " " + line.tokens().columns())
            .collect(joining());
  }
}
