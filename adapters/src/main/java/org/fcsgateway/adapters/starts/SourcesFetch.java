package org.fcsgateway.adapters.starts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.SplitBackend;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One fetch from all sources. STARTS has no paging and no count, so each source is asked for its
 * best documents up to the end of the page, and for at least {@code max-documents}.
 */
final class SourcesFetch {
  private static final Logger LOG = LoggerFactory.getLogger(SourcesFetch.class);
  private static final int DEEPEST = 1_000_000;

  private final Fetch fetch;
  private final BackendSettings settings;
  private final long most;
  private final List<SourceQuery> calls = new ArrayList<>();
  private final Map<String, Exception> failures = new LinkedHashMap<>();

  SourcesFetch(Fetch fetch, BackendSettings settings, Directory.Listing listing) {
    this.fetch = fetch;
    this.settings = settings;
    most =
        Math.max(
                settings.section().get(StartsAdapter.MAX_DOCUMENTS),
                Math.min(DEEPEST, fetch.offset() + fetch.size()))
            + 1;
    listing.sources().forEach(this::plan);
    List<Filter> scope = fetch.search().scope();
    listing.failed().stream()
        .filter(
            id ->
                scope.isEmpty()
                    || scope.stream()
                        .anyMatch(
                            filter ->
                                filter
                                    .values()
                                    .getOrDefault(ExpressionWriter.SOURCE, List.of(id))
                                    .contains(id)))
        .forEach(
            id ->
                failures.put(
                    id, new BackendFailure("the metadata of the source " + id + " cannot be had")));
  }

  private void plan(StartsSource source) {
    Search search = fetch.search();
    boolean exact = settings.match() == BackendSettings.Match.EXACT;
    ExpressionWriter expressions = new ExpressionWriter(source, exact);
    try {
      Optional<String> filter = expressions.filter(search);
      if (filter.isPresent() && exact && !source.fields().contains(StartsSource.BODY)) {
        throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
            null, "The source does not give its texts, so its hits cannot be checked.");
      }
      if (filter.isPresent()
          && source
              .summary()
              .map(summary -> summary.mayMatch(search.query(), source.textField()))
              .orElse(true)) {
        calls.add(
            new SourceQuery(source, filter.get(), expressions.ranking(search), fields(), most));
      }
    } catch (Refusal refusal) {
      failures.put(source.id(), refusal);
    }
  }

  SplitBackend.Round round() {
    return new SplitBackend.Round(calls, this::batch);
  }

  private Set<String> fields() {
    Set<String> fields =
        new LinkedHashSet<>(List.of("title", "linkage", "author", StartsSource.BODY));
    settings.fields().keySet().forEach(field -> fields.add(field.toLowerCase(Locale.ROOT)));
    return fields;
  }

  private Batch batch() {
    fetch.deadline().check();
    List<Diagnostic> diagnostics = diagnostics();
    // The sort is stable, so equal scores keep the order of the sources and each source's own.
    Map<String, StartsSource> firsts = new HashMap<>();
    boolean cut = calls.stream().anyMatch(call -> call.documents.size() >= most);
    List<SourceQuery.Document> merged =
        calls.stream()
            .flatMap(call -> call.documents.stream())
            .sorted(Comparator.comparingDouble(SourceQuery.Document::score).reversed())
            .filter(
                document ->
                    document
                        .soif()
                        .find("linkage")
                        .filter(link -> !link.isEmpty())
                        .map(
                            link ->
                                firsts
                                    .computeIfAbsent(link, absent -> document.source())
                                    .id()
                                    .equals(document.source().id()))
                        .orElse(true))
            .toList();
    List<Candidate> candidates =
        merged.stream()
            .limit(cut ? most : Long.MAX_VALUE)
            .skip(fetch.offset())
            .limit(fetch.size() + 1L)
            .map(SourcesFetch::candidate)
            .toList();
    return new Batch.Listed(
        candidates,
        cut || fetch.offset() + candidates.size() < merged.size(),
        Optional.of(
            new Count(merged.size(), cut ? Count.Precision.MINIMUM : Count.Precision.EXACT)),
        diagnostics);
  }

  /** Throws if no source has answered. */
  private List<Diagnostic> diagnostics() {
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (SourceQuery call : calls) {
      diagnostics.addAll(call.diagnostics);
      Optional.ofNullable(call.failure)
          .ifPresent(failure -> failures.put(call.source.id(), failure));
    }
    if (!failures.isEmpty() && calls.stream().allMatch(call -> call.failure != null)) {
      Exception first = failures.values().iterator().next();
      throw first instanceof Refusal refusal
          ? refusal
          : new BackendFailure("no source answers", first);
    }
    failures.forEach(
        (id, failure) -> {
          if (failure instanceof Refusal refusal) {
            diagnostics.add(refusal.diagnostic());
          } else {
            LOG.warn(
                "Backend \"{}\", source {}: {}",
                settings.name(),
                id,
                BackendFailure.describe(failure));
          }
          diagnostics.add(
              Code.PARTIAL_RESULT.with(
                  null, "The source " + id + " could not be searched. Its hits are missing."));
        });
    return diagnostics;
  }

  private static Candidate candidate(SourceQuery.Document document) {
    Map<String, List<String>> fields = new LinkedHashMap<>();
    document.soif().attributes().stream()
        .filter(
            attribute ->
                !attribute.value().isBlank()
                    && !attribute.name().matches("version|termstats|" + StartsSource.BODY))
        .forEach(
            attribute ->
                fields
                    .computeIfAbsent(attribute.name(), absent -> new ArrayList<>())
                    .add(attribute.value().strip()));
    fields.put(ExpressionWriter.SOURCE, List.of(document.source().id()));
    fields.put("link", fields.getOrDefault("linkage", List.of()));
    List<String> text =
        Stream.of(StartsSource.BODY, "title", "linkage")
            .map(document.soif()::text)
            .filter(value -> !value.isEmpty())
            .limit(1)
            .toList();
    return Records.of(text, fields, document.source().address());
  }
}
