package org.fcsgateway.server.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.query.LexQuery;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.values.ValueReader;
import org.fcsgateway.server.routing.Excerpt;
import org.fcsgateway.server.snapshot.index.RunningWords;
import org.fcsgateway.server.walk.Subject;

/** Tells what one backend's hits are sorted by. It goes by what a client may see of them. */
final class HitKeys {
  /** Hits that agree in so many words keep their order. */
  private static final int WORDS = 5;

  /** How a lemma may differ from the headword that was asked for, the least first. */
  private static final List<Folding> LIKENESS =
      List.of(Folding.NONE, Folding.NONE.with(true, false), Folding.NONE.with(true, true));

  private final Search search;
  private final Section settings;
  private final Optional<Arrangement.Order> order;
  private final List<Set<String>> headwords;

  HitKeys(Subject subject, Optional<Arrangement.Order> order) {
    search = subject.search();
    settings = subject.running().settings().section();
    this.order = order;
    List<String> terms =
        search.query() instanceof Query.Lex lex
            ? terms(lex.root()).toList()
            : search.query().positiveClauses().stream()
                .map(clause -> clause.term().source())
                .toList();
    headwords =
        LIKENESS.stream()
            .map(
                folding ->
                    terms.stream().map(term -> bare(term, folding)).collect(Collectors.toSet()))
            .toList();
  }

  private static Stream<String> terms(LexQuery query) {
    return query instanceof LexQuery.Combination both
        ? Stream.concat(terms(both.left()), terms(both.right()))
        : Stream.of(String.join("", ((LexQuery.Clause) query).term().literals()));
  }

  private static String bare(String lemma, Folding folding) {
    return Characters.squeeze(SearchedText.words(lemma, folding));
  }

  boolean sorts() {
    return order.isPresent() || !search.sort().isEmpty();
  }

  List<Ranked.Key> of(Hit hit) {
    Fields fields = hit.origin().fields();
    if (order.isEmpty()) {
      return search.sort().stream().map(key -> ofField(key, fields)).toList();
    }
    if (order.get() == Arrangement.Order.HEADWORD) {
      List<String> lemmas = new LexEntry(fields::values).texts(LexField.LEMMA);
      int likeness =
          IntStream.range(0, LIKENESS.size())
              .filter(
                  i ->
                      lemmas.stream()
                          .anyMatch(
                              lemma -> headwords.get(i).contains(bare(lemma, LIKENESS.get(i)))))
              .findFirst()
              .orElse(LIKENESS.size());
      return List.of(new Ranked.Key(false, likeness, 0, "", 1));
    }
    return Excerpt.isShowable(hit)
        ? ofText(Excerpt.of(hit, settings), order.get()).stream().map(Ranked.Key::of).toList()
        : List.of();
  }

  private static List<String> ofText(Hit shown, Arrangement.Order order) {
    RunningWords text = new RunningWords(shown.text(), Folding.NONE);
    Span mark = shown.marks().get(0);
    Span run = text.run(mark);
    List<String> words = text.words();
    List<String> keys = new ArrayList<>();
    if (order == Arrangement.Order.LEFT) {
      keys.addAll(words.subList(Math.max(0, run.start() - WORDS), run.start()));
      Collections.reverse(keys);
    } else {
      keys.addAll(order == Arrangement.Order.MATCH ? List.of(mark.of(shown.text())) : List.of());
      keys.addAll(words.subList(run.end(), Math.min(words.size(), run.end() + WORDS)));
    }
    return keys;
  }

  private Ranked.Key ofField(SortKey key, Fields fields) {
    ValueReader reader = search.values().of(key.name());
    int sign = key.ascending() ? 1 : -1;
    return fields.values(key.name()).stream()
        .filter(value -> !reader.sortsLast(value))
        .map(
            value ->
                reader
                    .quantity(value)
                    .map(
                        own ->
                            new Ranked.Key(
                                false, own.from().doubleValue(), own.to().doubleValue(), "", sign))
                    .orElseGet(() -> new Ranked.Key(false, 0, 0, value, sign)))
        .min(Comparator.naturalOrder())
        .orElseGet(() -> new Ranked.Key(true, 0, 0, "", sign));
  }
}
