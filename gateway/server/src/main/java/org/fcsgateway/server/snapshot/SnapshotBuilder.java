package org.fcsgateway.server.snapshot;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.ObjLongConsumer;
import org.apache.lucene.util.IOUtils;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.server.snapshot.index.UnitWriter;
import org.fcsgateway.server.snapshot.index.ValueRanks;
import org.jspecify.annotations.Nullable;

/**
 * Writes a snapshot into an empty folder: an index of the running text, and one of the tokens.
 *
 * @param showsTotals whether it is worth asking the backend how many records are to come
 */
record SnapshotBuilder(
    SnapshotSource source, Deadline life, BuildProgress progress, boolean showsTotals) {

  /** Ranking sorts a whole column in one call. */
  private static final int PATIENCE_FOR_RANKS = 20;

  void build(Path folder, Instant date) throws IOException {
    OptionalLong expected =
        showsTotals
            ? RecordLister.within(
                source.patience(),
                life,
                deadline -> source.listing().size(source.scope(), deadline))
            : OptionalLong.empty();
    Map<String, String> facts = source.facts(date);
    Path scratch = folder.resolve("ranks");
    boolean hasLayers = !source.layers().all().isEmpty();
    boolean areInMarkup = !source.rules().layers().all().isEmpty();
    try (ValueRanks ranks =
        ValueRanks.collect(scratch, source.layout(false).searched(), source.values(), this::rank)) {
      try (UnitWriter text = writer(folder, false, ranks);
          UnitWriter tokens = areInMarkup ? writer(folder, true, ranks) : null) {
        new RecordLister(
                source,
                new Query.AllRecords(),
                life,
                record -> {
                  if (hasLayers && !areInMarkup) {
                    text.link(key(record));
                  }
                  add(record, source.rules(), text, tokens);
                })
            .run("records", expected, progress);
        text.commit(facts);
        if (tokens != null) {
          tokens.commit(facts);
        }
      }
      if (hasLayers && !areInMarkup) {
        try (UnitWriter tokens = writer(folder, true, ranks)) {
          new RecordLister(
                  source,
                  RecordLister.EACH_SENTENCE,
                  life,
                  record -> {
                    tokens.link(key(record));
                    tokens.add(List.of(requireNonNull(record.tokens())), record.fields());
                  })
              .run("tokenised sentences", expected, progress);
          tokens.commit(facts);
        }
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    IOUtils.rm(scratch);
  }

  /** Without a cursor it is one that no other record has. */
  private static String key(Candidate record) {
    return record.cursor() == null
        ? UUID.randomUUID().toString()
        : Arrays.deepToString(new Object[] {record.cursor()});
  }

  /** A centre's own route may give other records than the backend has ranked, in another order. */
  private boolean rank(String field, ObjLongConsumer<String> ranks) {
    return !source.settings().section().has(BackendSettings.ROUTE)
        && source.settings().indexes().fields().containsValue(field)
        && RecordLister.within(
            source.patience().multipliedBy(PATIENCE_FOR_RANKS),
            life,
            deadline -> source.listing().rank(field, ranks, deadline));
  }

  private UnitWriter writer(Path folder, boolean ofTokens, ValueRanks ranks) throws IOException {
    return new UnitWriter(
        folder.resolve(ofTokens ? Snapshot.TOKENS : Snapshot.TEXT),
        source.layout(ofTokens),
        source.values(),
        ranks);
  }

  /** Gives the number of its units. */
  static int add(Candidate record, TextRules rules, UnitWriter index, @Nullable UnitWriter tokens)
      throws IOException {
    ReadText text = rules.read(record);
    List<Span> units = rules.units(text);
    if (tokens != null) {
      tokens.add(text.tokenisedSentences(), record.fields());
    }
    // LexCQL finds an entry even if the text that CQL searches is empty.
    index.add(
        text,
        units.isEmpty() && new LexEntry(record.fields()::values).exists()
            ? List.of(new Span(0, 0))
            : units,
        record.fields());
    return units.size();
  }
}
