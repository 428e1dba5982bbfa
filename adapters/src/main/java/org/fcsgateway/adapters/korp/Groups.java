package org.fcsgateway.adapters.korp;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.cwb.Concordance;
import org.fcsgateway.adapters.corpus.cwb.CqpWriter;
import org.fcsgateway.adapters.corpus.cwb.Outside;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.SplitBackend;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.text.Characters;

/** One fetch on its way through the groups of corpora, whose results count as one list. */
final class Groups {
  /** CQP reads a position as a 32-bit number. */
  private static final long FURTHEST = 2_000_000_000;

  /** Corpora that take the same queries, for their sentences or for the tokens outside them. */
  record Group(List<String> queries, List<Corpus> corpora, boolean outside) {}

  private final Fetch fetch;
  private final CorpusSettings settings;
  private final List<CqpWriter> writers;
  private final int size;
  private final List<Group> groups = new ArrayList<>();
  private final List<Candidate> candidates = new ArrayList<>();
  private long total;
  private boolean lacksLayers;

  Groups(Fetch fetch, CorpusSettings settings, List<CqpWriter> writers, int pageSize) {
    this.writers = writers;
    this.fetch = fetch;
    this.settings = settings;
    size = fetch.offset() > FURTHEST ? 0 : Math.min(fetch.size(), pageSize);
    addGroups(writer -> new Chain(writer).write(fetch.search()), false);
    addGroups(writer -> new Outside(writer).query(fetch.search()).map(List::of), true);
  }

  private void addGroups(Function<CqpWriter, Optional<List<String>>> write, boolean outside) {
    Map<List<String>, List<Corpus>> alike = new LinkedHashMap<>();
    for (CqpWriter writer : writers) {
      write
          .apply(writer)
          .ifPresent(
              queries ->
                  alike
                      .computeIfAbsent(queries, absent -> new ArrayList<>())
                      .add(writer.contents().corpus()));
    }
    alike.forEach((queries, members) -> groups.add(new Group(queries, members, outside)));
  }

  /** One request for each group. Each depends on the hits of those before it. */
  SplitBackend.Round round(KorpApi api) {
    return new SplitBackend.Round(
        groups.stream().map(group -> part(group, api)).toList(), this::batch);
  }

  private SplitBackend.Part part(Group group, KorpApi api) {
    return new SplitBackend.Part() {
      @Override
      public Request request() {
        return api.querying(Addresses.form(parameters(group)));
      }

      @Override
      public void read(HttpAnswer answer) {
        collect(group, KorpApi.read(answer), api);
      }
    };
  }

  private long start() {
    return Math.max(0, fetch.offset() - total);
  }

  private int wanted() {
    return size - candidates.size();
  }

  /** Korp cannot be asked for no rows, so for a count it is asked for the first. */
  private Map<String, Object> parameters(Group group) {
    Map<String, Object> form = new LinkedHashMap<>();
    form.put("corpus", group.corpora().stream().map(Corpus::id).collect(joining(",")));
    for (int i = 0; i < group.queries().size(); i++) {
      form.put("cqp" + (i == 0 ? "" : i), group.queries().get(i));
    }
    // The queries say themselves how far they reach. This also keeps Korp from rewriting them.
    form.put("expand_prequeries", false);
    form.put("start", wanted() == 0 ? 0 : start());
    form.put("end", wanted() == 0 ? 0 : start() + wanted() - 1);
    form.put(
        "default_context",
        group.outside() ? Outside.WINDOW + " words" : "1 " + settings.sentence());
    form.put("show", String.join(",", settings.layers().fields()));
    String structures =
        group.corpora().stream()
            .flatMap(corpus -> settings.shown(corpus).stream())
            .distinct()
            .collect(joining(","));
    if (!structures.isEmpty()) {
      form.put("show_struct", structures);
    }
    return form;
  }

  private void collect(Group group, JsonNode answer, KorpApi api) {
    JsonNode rows = answer.path("kwic");
    if (!answer.path("hits").isIntegralNumber()
        || answer.get("hits").asLong() < 0
        || !rows.isArray()) {
      throw new BackendFailure("its answer lacks \"hits\" or \"kwic\"");
    }
    long hits = answer.get("hits").asLong();
    long due = Math.min(wanted(), Math.max(hits - start(), groups.size() == 1 ? rows.size() : 0));
    Map<String, Object> parameters = parameters(group);
    RowRestorer restorer =
        new RowRestorer(
            rows,
            settings.layers().fields(),
            attributes -> {
              parameters.put("show", String.join(",", attributes));
              return api.query(Addresses.form(parameters), fetch.deadline()).path("kwic");
            });
    for (int i = 0; i < due; i++) {
      // Korp leaves out a row that it cannot parse.
      Optional<Concordance.Line> line =
          i < rows.size() ? line(group, rows, i, restorer) : Optional.empty();
      candidates.add(
          line.isPresent()
              ? line.get().candidate(fetch.search().query(), settings)
              : Records.missing(
                  Code.RECORD_FAILED.with(null, "Korp counts a hit that it does not show.")));
    }
    total += hits;
  }

  private Optional<Concordance.Line> line(
      Group group, JsonNode rows, int index, RowRestorer restorer) {
    JsonNode row = rows.get(index);
    Corpus corpus =
        group.corpora().stream()
            .filter(one -> one.name().equalsIgnoreCase(row.path("corpus").asText()))
            .findFirst()
            .orElseThrow(
                () -> new BackendFailure("it sends a row of a corpus that was not asked for"));
    Optional<RowRestorer.Restored> restored = restorer.restore(index, corpus);
    lacksLayers |= restored.isPresent() && !restored.get().hasLayers();
    Map<String, String> structures = new LinkedHashMap<>();
    settings.shown(corpus).forEach(name -> structures.put(name, value(row.path("structs"), name)));
    return restored.map(
        one ->
            new Concordance.Line(
                corpus,
                one.tokens().tokens(settings.layers()),
                structures,
                one.run(),
                !group.outside()));
  }

  private static String value(JsonNode object, String name) {
    return object.hasNonNull(name) ? Characters.nfc(object.get(name).asText()) : "";
  }

  private Batch batch() {
    Batch page = Concordance.batch(fetch, candidates, total, writers);
    List<Diagnostic> diagnostics = new ArrayList<>(page.diagnostics());
    if (lacksLayers) {
      diagnostics.add(
          Code.FCS_HINT.with(
              null, "Korp garbles the annotations of some hits, so only their words are shown."));
    }
    return new Batch.Listed(candidates, page.hasMore(), page.total(), diagnostics);
  }
}
