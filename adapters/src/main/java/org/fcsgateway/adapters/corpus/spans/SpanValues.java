package org.fcsgateway.adapters.corpus.spans;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.jspecify.annotations.Nullable;

/**
 * The values of the corpora's metadata. An engine lists only those of a whole corpus, so a part of
 * one is searched for each value that it has not shown yet.
 */
record SpanValues(
    Http http, CorpusSettings settings, Function<Deadline, List<EngineCorpus>> corpora)
    implements Vocabulary.Unordered {
  private static final int SPANS_AT_ONCE = 20;

  @Override
  public boolean has(@Nullable String field) {
    return field != null && !settings.layers().fields().contains(field);
  }

  @Override
  public void eachValue(Index index, Consumer<String> values, Deadline deadline) {
    String field = requireNonNull(index.field());
    for (EngineCorpus corpus : corpora.apply(deadline)) {
      List<Filter> scope = ScopedQuery.within(corpus.description(), index.scope());
      if (scope.isEmpty()) {
        continue;
      }
      List<String> all =
          ScopedQuery.values(corpus, field, deadline)
              .orElseThrow(
                  () ->
                      new BackendFailure(
                          "it does not list all values of \""
                              + field
                              + "\", which are too many or too long"));
      if (field.equals(CorpusSettings.CORPUS_FIELD) || scope.stream().anyMatch(Filter::isNone)) {
        all.forEach(values);
        continue;
      }
      for (int at = 0; at < all.size(); at += ScopedQuery.MOST_VALUES) {
        List<String> some = all.subList(at, Math.min(all.size(), at + ScopedQuery.MOST_VALUES));
        List<String> absent = absent(corpus, scope, field, some, deadline);
        some.stream().filter(value -> !absent.contains(value)).forEach(values);
      }
    }
  }

  /** Only a span's own fields tell, since the engine's filter may let more pass. */
  private List<String> absent(
      EngineCorpus corpus,
      List<Filter> scope,
      String field,
      List<String> values,
      Deadline deadline) {
    boolean hasSentences = corpus.description().structural().contains(settings.sentence());
    List<String> unseen = new ArrayList<>(values);
    for (long offset = 0; !unseen.isEmpty(); ) {
      Filter wanted = new Filter(Map.of(field, List.copyOf(unseen)), List.of());
      List<Filter> narrowed =
          ScopedQuery.within(corpus.description(), scope.stream().map(wanted::and).toList());
      if (narrowed.isEmpty()) {
        break;
      }
      SpanRequest request =
          new SpanRequest(
              hasSentences ? "<" + settings.sentence() + "/>" : "[]",
              narrowed,
              offset,
              (int) Math.min(50 * SPANS_AT_ONCE, Math.max(SPANS_AT_ONCE, offset)),
              hasSentences ? 0 : 1);
      SpanPage page = request.ask(corpus, http, deadline);
      boolean isShorter =
          unseen.removeAll(
              page.lines().stream()
                  .filter(line -> line.tokens().size() > 0)
                  .flatMap(line -> line.fields().getOrDefault(field, List.of()).stream())
                  .toList());
      if (!page.hasMore()) {
        break;
      }
      if (page.lines().isEmpty()) {
        throw new BackendFailure("it stops before the last sentence of a part");
      }
      offset = isShorter ? 0 : offset + page.lines().size();
    }
    return unseen;
  }
}
