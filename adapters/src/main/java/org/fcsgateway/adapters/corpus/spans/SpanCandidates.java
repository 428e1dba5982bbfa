package org.fcsgateway.adapters.corpus.spans;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.match.PatternMatcher;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.jspecify.annotations.Nullable;

/** Turns an engine's lines into the candidates of one search. For one thread. */
final class SpanCandidates {
  private static final Diagnostic HIDDEN_VALUES =
      Code.PARTIAL_RESULT.with(
          null,
          "The engine finds matches in values that it does not show, as where a token has several. Those hits are missing.");
  private static final Diagnostic OVERLAP =
      Code.PARTIAL_RESULT.with(
          null, "Some sentences of this corpus overlap, so a hit in them may be given twice.");

  private final Layers layers;
  private final Deadline deadline;
  private final TokenMatcher terms;
  private final @Nullable PatternMatcher pattern;
  private final Set<Diagnostic> warnings = new LinkedHashSet<>();

  SpanCandidates(Query query, Layers layers, Deadline deadline) {
    this.layers = layers;
    this.deadline = deadline;
    terms = new TokenMatcher(query, layers);
    pattern =
        query instanceof Query.Advanced advanced ? new PatternMatcher(advanced.pattern()) : null;
  }

  /**
   * One candidate for each line, with its cursor. Of nested sentences only the outermost has
   * tokens: it holds each match of the others, and the engine proposes none of them without it.
   */
  List<Candidate> of(SpanPage page, SpanPlan.Part part, Position from) {
    List<SpanPage.Line> lines = page.lines();
    List<Candidate> candidates = new ArrayList<>();
    Extent taken = from.sentence();
    for (int i = 0; i < lines.size(); i++) {
      SpanPage.Line line = lines.get(i);
      Extent own = line.extent();
      Optional<Extent> next =
          i + 1 < lines.size() ? Optional.of(lines.get(i + 1).extent()) : page.following();
      boolean isSentence = part.context() == 0;
      boolean isNested =
          isSentence && (taken.contains(own) || next.filter(one -> one.contains(own)).isPresent());
      if (isSentence && !isNested) {
        if (taken.overlaps(own)) {
          warnings.add(OVERLAP);
        }
        taken = own;
      }
      Candidate candidate = isNested ? noHit(line, part) : of(line, part);
      candidates.add(
          candidate.withCursor(new Position(from.part(), from.offset() + i + 1, taken).write()));
    }
    return candidates;
  }

  private Candidate of(SpanPage.Line line, SpanPlan.Part part) {
    Fields fields = fields(line, part);
    Tokens tokens = line.tokens();
    Candidate candidate = Candidate.of(tokens, fields);
    boolean isSentence = part.context() == 0;
    if (tokens.size() == 0 || (isSentence && !part.isExact())) {
      return candidate;
    }
    if (isSentence ? holdsHit(tokens, fields) : isHit(slice(tokens, line.match()))) {
      return isSentence
          ? candidate
          : candidate.withHighlights(tokens.inText(List.of(line.match())));
    }
    if (part.isExact()) {
      warnings.add(HIDDEN_VALUES);
    }
    return noHit(line, part);
  }

  /** Such a line keeps its place, but has no tokens. */
  private Candidate noHit(SpanPage.Line line, SpanPlan.Part part) {
    return Candidate.of(slice(line.tokens(), new Span(0, 0)), fields(line, part));
  }

  private static Fields fields(SpanPage.Line line, SpanPlan.Part part) {
    Map<String, List<String>> values = new LinkedHashMap<>(line.fields());
    values.put(CorpusSettings.CORPUS_FIELD, List.of(part.corpus().description().name()));
    return Fields.of(values);
  }

  Set<Diagnostic> warnings() {
    return warnings;
  }

  private boolean holdsHit(Tokens sentence, Fields fields) {
    return pattern == null
        ? terms.matches(sentence, fields::values)
        : !pattern.find(sentence, deadline::check).isEmpty();
  }

  /** Whether some tokens are a match from their first to their last. */
  private boolean isHit(Tokens match) {
    if (pattern != null) {
      return pattern.find(match, deadline::check).contains(new Span(0, match.size()));
    }
    List<Span> marks = terms.marks(match);
    return holdsHit(match, Fields.NONE)
        && !marks.isEmpty()
        && marks.get(0).start() == 0
        && marks.get(marks.size() - 1).end() == match.text().length();
  }

  private Tokens slice(Tokens tokens, Span run) {
    Map<String, List<String>> columns = new HashMap<>();
    layers
        .fields()
        .forEach(field -> columns.put(field, tokens.column(field).subList(run.start(), run.end())));
    return new Tokens(columns, tokens.textField());
  }
}
