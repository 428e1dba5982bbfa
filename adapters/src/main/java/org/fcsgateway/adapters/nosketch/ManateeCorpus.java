package org.fcsgateway.adapters.nosketch;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.Strings;
import org.fcsgateway.adapters.corpus.spans.Bound;
import org.fcsgateway.adapters.corpus.spans.EngineCorpus;
import org.fcsgateway.adapters.corpus.spans.SpanPage;
import org.fcsgateway.adapters.corpus.spans.SpanRequest;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.tokens.Regex;

/** One corpus, and Manatee's dialect of the query language. */
final class ManateeCorpus implements EngineCorpus {
  private static final int MOST_VALUES = 5000;

  /** Up to so many values are looked up one by one, and not matched against the whole lexicon. */
  private static final int FEW_VALUES = 32;

  /** Matches any value in PCRE and in ICU, and none where Manatee was built with neither. */
  private static final String TRIAL = "(?:\\x01|[^\\x01])*";

  private final Bonito bonito;
  private final Corpus corpus;
  private final ConcordanceReader concordance;
  private final boolean takesExpressions;

  ManateeCorpus(Bonito bonito, Bonito.Info info, CorpusSettings settings, Deadline deadline) {
    this.bonito = bonito;
    corpus = info.corpus(true);
    concordance =
        new ConcordanceReader(bonito, corpus, settings, info.json().path("maxcontext").asInt(100));
    takesExpressions =
        !bonito
            .lexicon(corpus.name(), corpus.positional().get(0), TRIAL, 1, deadline)
            .values()
            .isEmpty();
  }

  @Override
  public Corpus description() {
    return corpus;
  }

  @Override
  public Optional<String> test(String attribute, Regex.Node value, Bound bound) {
    return Regex.of(value)
        .values()
        .filter(values -> values.size() <= FEW_VALUES && values.stream().allMatch(this::isWritable))
        .map(values -> anyOf(attribute, values))
        .or(() -> expression(value).map(string -> attribute + "=" + string));
  }

  private boolean isWritable(String value) {
    return value.chars().allMatch(c -> c >= ' ') && corpus.charset().newEncoder().canEncode(value);
  }

  private static String anyOf(String attribute, Collection<String> values) {
    String tests =
        values.stream()
            .map(value -> attribute + "==\"" + value.replaceAll("[\\\\\"]", "\\\\$0") + '"')
            .collect(joining(" | "));
    return values.size() == 1 ? tests : "(" + tests + ")";
  }

  private Optional<String> expression(Regex.Node value) {
    return takesExpressions ? Strings.write(Regex.of(value), corpus.charset()) : Optional.empty();
  }

  @Override
  public Optional<String> notWithin(String spans, String regions) {
    return Optional.of("(" + spans + ") !within (" + regions + ")");
  }

  @Override
  public boolean hasValue(String attribute, Regex.Node value, Deadline deadline) {
    return expression(value)
        // Bonito trims the expression.
        .map(string -> "(?:" + string.substring(1, string.length() - 1) + ")")
        .map(
            expression ->
                !bonito
                    .lexicon(corpus.name(), attribute, expression, 1, deadline)
                    .values()
                    .isEmpty())
        .orElse(true);
  }

  @Override
  public Optional<List<String>> values(String field, Deadline deadline) {
    return Optional.of(bonito.lexicon(corpus.name(), field, ".*", MOST_VALUES, deadline))
        .filter(Bonito.Values::isComplete)
        .map(
            all ->
                all.values().stream()
                    .filter(value -> !value.isEmpty() && !value.equals(Bonito.NO_VALUE))
                    .toList());
  }

  @Override
  public URI address() {
    return bonito.method("view");
  }

  @Override
  public String form(SpanRequest request) {
    return concordance.form(query(request), request);
  }

  @Override
  public SpanPage read(HttpAnswer answer, SpanRequest request, Deadline deadline) {
    return concordance.read(answer, query(request), request, deadline);
  }

  private static String query(SpanRequest request) {
    List<String> queries =
        request.scope().stream().map(filter -> within(request.spans(), filter)).toList();
    return queries.isEmpty()
        ? request.spans()
        : queries.size() == 1
            ? queries.get(0)
            : queries.stream().collect(joining(") | (", "(", ")"));
  }

  private static String within(String spans, Filter filter) {
    StringBuilder query = new StringBuilder("(" + spans + ")");
    filter
        .values()
        .forEach(
            (field, values) -> {
              String[] names = field.split("\\.", 2);
              query
                  .append(" within <")
                  .append(names[0])
                  .append(' ')
                  .append(anyOf(names[1], values))
                  .append("/>");
            });
    filter
        .clauses()
        .forEach(
            clause -> query.append(" within (").append(clause.replaceAll("\\R", " ")).append(')'));
    return query.toString();
  }

  @Override
  public List<String> advice() {
    return takesExpressions
        ? List.of()
        : List.of(
            "Its Manatee does not take PCRE's regular expressions, so the gateway has to read every sentence for a search. Build Manatee with --with-pcre.");
  }
}
