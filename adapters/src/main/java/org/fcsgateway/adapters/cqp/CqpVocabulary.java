package org.fcsgateway.adapters.cqp;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.cwb.CqpWriter;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.diagnostic.Code;

/** The values of the corpora's attributes, as far as a search can reach them. */
final class CqpVocabulary implements Vocabulary.Unordered {
  private static final int SENTENCES_AT_ONCE = 100_000;
  private static final int TOKENS_AT_ONCE = 2_000_000;
  private static final int MOST_LISTS = 500;

  private final Pool pool;
  private final Function<Deadline, List<CqpWriter>> writers;
  private final Map<ValueList.Source, ValueList> lists = new LinkedHashMap<>(16, 0.75f, true);

  CqpVocabulary(Pool pool, Function<Deadline, List<CqpWriter>> writers) {
    this.pool = pool;
    this.writers = writers;
  }

  @Override
  public void eachValue(Index index, Consumer<String> values, Deadline deadline) {
    Consumer<String> unlessEmpty =
        value -> {
          if (!value.isEmpty()) {
            values.accept(value);
          }
        };
    for (CqpWriter writer : writers.apply(deadline)) {
      String field = requireNonNullElse(index.field(), writer.layers().textField());
      writer
          .constraint(index.scope())
          .ifPresent(
              constraint -> {
                if (writer.layers().fields().contains(field)) {
                  ofTokens(writer, field, constraint, unlessEmpty, deadline);
                } else {
                  ofSentences(writer, field, constraint, unlessEmpty, deadline);
                }
              });
    }
  }

  private void ofTokens(
      CqpWriter writer,
      String attribute,
      String constraint,
      Consumer<String> values,
      Deadline deadline) {
    String tokens = "[]" + constraint;
    List<ValueList.Part> parts = new ArrayList<>();
    if (writer.hasSentences()) {
      parts.add(sentences(writer, tokens));
    }
    if (writer.contents().hasTokensOutside(writer.sentence())) {
      parts.add(
          new ValueList.Part(
              writer.hasSentences() ? "[!" + writer.sentence() + "]" : "[]",
              TOKENS_AT_ONCE,
              tokens));
    }
    list(
        new ValueList.Source(writer.contents().corpus(), attribute, parts),
        writer.sets().contains(attribute) ? set -> members(set).forEach(values) : values,
        deadline);
  }

  /** A search reads a structural attribute at the first token of each sentence. */
  private void ofSentences(
      CqpWriter writer,
      String field,
      String constraint,
      Consumer<String> values,
      Deadline deadline) {
    Corpus corpus = writer.contents().corpus();
    if (!writer.hasSentences()) {
      throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
          null, "Indexes of the metadata need sentences, and this corpus has none.");
    }
    String starts = corpus.startOf(writer.sentence()) + "[]" + constraint;
    if (field.equals(CorpusSettings.CORPUS_FIELD)) {
      writer
          .contents()
          .firstMatch()
          .apply(starts)
          .ifPresent(position -> values.accept(corpus.name()));
    } else if (corpus.annotated().contains(field)) {
      list(
          new ValueList.Source(corpus, field, List.of(sentences(writer, starts))),
          values,
          deadline);
    }
  }

  private static ValueList.Part sentences(CqpWriter writer, String tokens) {
    return new ValueList.Part(
        "<%1$s> [] expand to %1$s".formatted(writer.sentence()), SENTENCES_AT_ONCE, tokens);
  }

  /** CQP's {@code contains} sees only what stands between two bars. */
  private static List<String> members(String set) {
    List<String> pieces = List.of(set.split("\\|", -1));
    return pieces.subList(1, Math.max(1, pieces.size() - 1));
  }

  private void list(ValueList.Source source, Consumer<String> values, Deadline deadline) {
    try {
      kept(source).forEach(values, pool, deadline);
    } finally {
      trim();
    }
  }

  private synchronized ValueList kept(ValueList.Source source) {
    lists.values().removeIf(list -> list.isOlderThan(Learnt.LONG));
    return lists.computeIfAbsent(source, ValueList::new);
  }

  private synchronized void trim() {
    while (lists.size() > MOST_LISTS
        || (lists.size() > 1
            && lists.values().stream().mapToLong(ValueList::characters).sum()
                > ValueList.MOST_CHARACTERS)) {
      lists.remove(lists.keySet().iterator().next());
    }
  }
}
