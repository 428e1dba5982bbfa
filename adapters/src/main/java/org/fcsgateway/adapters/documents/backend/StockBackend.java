package org.fcsgateway.adapters.documents.backend;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Processor;
import org.fcsgateway.adapters.documents.making.RecordRules;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.survey.FileCollection;
import org.fcsgateway.adapters.documents.survey.FileStock;
import org.fcsgateway.adapters.documents.survey.Inventory;
import org.fcsgateway.adapters.documents.survey.ReadablePart;
import org.fcsgateway.adapters.entries.XmlDictionary;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.LanguageCodes;
import org.fcsgateway.core.tokens.Layers;

/**
 * Files, wherever they come from. Its route reads them for the snapshot, and gives the audit its
 * samples.
 */
public abstract class StockBackend implements Backend, Listing {
  /** Sentences with the same fields are one record, so that those are stored once. */
  private static final int BATCH = 1 << 14;

  protected final BackendSettings settings;
  private final FileCollection collection;
  private final Layers layers;
  protected final RecordRules rules;

  /** Those that the settings name. */
  protected final Set<String> usedFields;

  private final Optional<Dictionary> dictionary;

  /** Takes any of its collections, all of which are read alike. */
  protected StockBackend(BackendSettings settings, FileCollection collection) {
    this.collection = collection;
    this.settings = settings;
    Section section = settings.section();

    List<Layers.Layer> named = section.find(FileKeys.LAYERS).map(Layers::all).orElse(List.of());
    layers = named.isEmpty() ? Layers.NONE : new Layers(named, true);
    usedFields = new HashSet<>(settings.fields().keySet());
    layers.fields().forEach(usedFields::remove);
    boolean showsAll =
        section.has(BackendSettings.XSLT)
            || section.has(BackendSettings.ROUTE)
            || section.find(BackendSettings.VIEWS).orElse(List.of()).stream()
                .anyMatch(view -> view.source() instanceof View.Native);
    rules =
        new RecordRules(
            settings.textRules(),
            layers,
            field -> showsAll || usedFields.contains(field),
            collection.missing(),
            section.has(LexMapping.KEY),
            BATCH);
    TextRules inEntries =
        new TextRules(
            Optional.of(collection.options().markup()),
            settings.textRules().folding(),
            false,
            Layers.NONE);
    dictionary =
        section
            .find(LexMapping.KEY)
            .map(
                lex ->
                    section.has(FileKeys.TEXT)
                            && !section.has(FileKeys.FIELDS)
                            && !lex.sources().isEmpty()
                        ? lex.dictionary(settings.textRules())
                        : XmlDictionary.of(lex, settings, inEntries));
  }

  /** The parts that may have records in a scope, as they lie on the disk. */
  protected abstract List<? extends ReadablePart> partsToSample(
      List<Filter> scope, Deadline deadline);

  @Override
  public Map<String, Object> beans() {
    return Map.of(
        "read", (Processor) exchange -> exchange.getMessage().setBody(read(Fetch.of(exchange))));
  }

  private Batch read(Fetch fetch) {
    if (fetch.cursor() instanceof ReadablePart part) {
      return new PartBatch(part);
    }
    if (!(fetch.search().query() instanceof Query.AllRecords)) {
      throw Code.UNAVAILABLE.refusal(null, "It is only searched in its snapshot.");
    }
    return new FileSamples(fetch).from(partsToSample(fetch.search().scope(), fetch.deadline()));
  }

  /** All records of one part. */
  private record PartBatch(ReadablePart part) implements Batch, Iterable<Candidate> {
    @Override
    public Iterable<Candidate> candidates() {
      return this;
    }

    @Override
    public void forEach(Consumer<? super Candidate> taker) {
      part.read(taker);
    }

    /** For a centre's own route, which may want to see them first. */
    @Override
    public Iterator<Candidate> iterator() {
      List<Candidate> all = new ArrayList<>();
      part.read(all::add);
      return all.iterator();
    }

    @Override
    public boolean hasMore() {
      return false;
    }
  }

  /** Looks at some files as they are now. */
  protected final FileStock stockOf(
      FileCollection files, Stock.Progress progress, Deadline deadline) {
    try {
      return new FileStock(
          new Inventory(files), rules, usedFields, this::filtersThatName, progress, deadline);
    } catch (IOException e) {
      throw new BackendFailure("a folder or file of its settings is missing or may not be read", e);
    }
  }

  private Set<Filter> filtersThatName(String file) {
    return Stream.concat(
            settings.filters().keySet().stream()
                .filter(
                    filter -> FileFilters.goesByName(filter) && FileFilters.mayTake(filter, file)),
            settings.divisions().stream()
                .flatMap(division -> FileFilters.foldersOf(file, division)))
        .collect(Collectors.toSet());
  }

  @Override
  public boolean hasParts() {
    return true;
  }

  @Override
  public String origin() {
    return collection.identity()
        + layers.all().stream().map(layer -> layer.name() + "=" + layer.field()).toList();
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(this);
  }

  @Override
  public void verify(Deadline deadline) {
    ping(deadline);
  }

  @Override
  public Layers layers() {
    return layers;
  }

  @Override
  public Optional<Dictionary> dictionary() {
    return dictionary;
  }

  @Override
  public Set<Ability> abilities() {
    return Ability.withMatcher(
        settings.match(),
        Ability.SORT,
        Ability.FACETS,
        Ability.ALL_RECORDS,
        Ability.TRUE_PAGES,
        Ability.TRUE_FILTERS,
        Ability.EMBEDDED);
  }

  /** A filter may name a language by any of its codes, and a folder with its final slash. */
  @Override
  public Filter scope(List<Resource> lineage) {
    Filter given = lineage.get(0).filter();
    Map<String, List<String>> values = new LinkedHashMap<>(given.values());
    values.computeIfPresent(
        Metadata.LANGUAGE,
        (field, codes) ->
            codes.stream().map(code -> LanguageCodes.ofTagOrName(code).orElse(code)).toList());
    values.computeIfPresent(
        Metadata.FOLDER, (field, names) -> names.stream().map(FileFilters::folder).toList());
    return new Filter(values, given.clauses(), given.excluded());
  }

  @Override
  public Optional<Filter> without(Filter scope, Filter restricted) {
    return Optional.of(scope.except(restricted));
  }

  /** A file whose row is missing from its table has no value that could show it to be open. */
  @Override
  public Optional<Predicate<Fields>> membership(Filter restricted) {
    Map<String, Set<String>> closed = new HashMap<>();
    restricted.values().forEach((field, values) -> closed.put(field, Set.copyOf(values)));
    return Optional.of(
        record ->
            closed.entrySet().stream()
                .allMatch(
                    field -> {
                      List<String> own = record.values(field.getKey());
                      return own.isEmpty()
                          ? !field.getKey().equals(Metadata.FOLDER)
                          : !Collections.disjoint(own, field.getValue());
                    }));
  }
}
