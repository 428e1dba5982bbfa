package org.fcsgateway.server.snapshot;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.lucene.util.IOUtils;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.server.snapshot.index.UnitIndex;
import org.fcsgateway.server.snapshot.search.IndexSearch;
import org.fcsgateway.server.snapshot.search.IndexValues;
import org.fcsgateway.server.snapshot.search.StoredUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A whole snapshot that is open for searching. It closes when its last user has left. */
public final class Snapshot implements AutoCloseable {
  static final String TEXT = "text";
  static final String TOKENS = "tokens";
  static final String FINGERPRINT = "fingerprint";
  static final String DATE = "date";
  static final String LAYERS = "layers";

  private static final Logger LOG = LoggerFactory.getLogger(Snapshot.class);

  private final Layers layers;
  private final List<UnitIndex> indexes;
  private final Instant date;
  private final Optional<Stock.Account> account;
  private final Optional<Shortfall> shortfall;
  private final Totals totals = new Totals();
  private final AtomicInteger users = new AtomicInteger(1);

  private Snapshot(
      Layers layers, List<UnitIndex> indexes, Instant date, Optional<Stock.Account> account) {
    this.layers = layers;
    this.indexes = indexes;
    this.date = date;
    this.account = account;
    shortfall = account.map(read -> new Shortfall(read, layers));
  }

  /**
   * Throws unless the folder holds an undamaged snapshot that was made with the source's settings.
   */
  static Snapshot open(Path folder, SnapshotSource source) throws IOException {
    List<UnitIndex> indexes = new ArrayList<>();
    try {
      Optional<Manifest> manifest =
          source.listing().hasParts() ? Optional.of(Manifest.read(folder)) : Optional.empty();
      Set<String> dates = new HashSet<>();
      for (String name : source.layers().all().isEmpty() ? List.of(TEXT) : List.of(TEXT, TOKENS)) {
        UnitIndex index =
            UnitIndex.open(
                manifest
                    .map(own -> own.indexes(folder, name))
                    .orElse(List.of(folder.resolve(name))),
                source.layout(name.equals(TOKENS)));
        indexes.add(index);
        UnaryOperator<String> facts =
            fact -> manifest.map(own -> own.facts().get(fact)).orElseGet(() -> index.fact(fact));
        dates.add(facts.apply(DATE));
        // While a backend is down, its markup's layers are not known. Its text can still be
        // searched.
        if (!facts.apply(FINGERPRINT).equals(source.fingerprint())
            || !(source.layers().all().isEmpty()
                || facts.apply(LAYERS).equals(source.layers().columns().toString()))
            || dates.size() > 1) {
          throw new IOException("its parts were made with other settings");
        }
      }
      return new Snapshot(
          source.layers(),
          indexes,
          Instant.parse(dates.iterator().next()),
          manifest.map(Manifest::account));
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(indexes);
      throw new IOException(BackendFailure.describe(e), e);
    }
  }

  /** What was read, if the backend has parts. */
  public Optional<Stock.Account> account() {
    return account;
  }

  /** When the reading of its records began. */
  public Instant date() {
    return date;
  }

  /** How many sentences or whole records of running text it has. */
  public int units() {
    return indexes.get(0).size();
  }

  /**
   * False for a filter in the backend's own language, and for an order that the backend keeps to
   * itself.
   */
  boolean canAnswer(Search search) {
    return search.scope().stream()
            .flatMap(filter -> Stream.concat(Stream.of(filter), filter.excluded().stream()))
            .allMatch(filter -> filter.clauses().isEmpty())
        && (account.isPresent()
            || search.sort().stream().allMatch(key -> index(search).canSortBy(key.name())));
  }

  private UnitIndex index(Search search) {
    return indexes.get(TokenMatcher.isNeededFor(search.query(), layers) ? 1 : 0);
  }

  Result search(
      Search search, Optional<Predicate<Fields>> isOpen, Window window, Runnable interruption)
      throws IOException {
    UnitIndex index = index(search);
    for (SortKey key : search.sort()) {
      index.rank(key.name(), search.values().of(key.name()));
    }
    Result result =
        new IndexSearch(
                index, index.scope(search.scope(), isOpen), search, layers, window, interruption)
            .run();
    return shortfall.flatMap(own -> own.of(search)).map(result::with).orElse(result);
  }

  /** Gives each unit that has hits, and then what the client should know. */
  public List<Diagnostic> eachHit(
      Search search,
      Optional<Predicate<Fields>> isOpen,
      Consumer<StoredUnit> taker,
      Runnable interruption)
      throws IOException {
    UnitIndex index = index(search);
    List<Diagnostic> own =
        new IndexSearch(
                index,
                index.scope(search.scope(), isOpen),
                search,
                layers,
                new Window(0, 0),
                interruption)
            .walk(indexes.stream().skip(1).findFirst(), taker);
    return Stream.concat(own.stream(), shortfall.flatMap(gaps -> gaps.of(search)).stream())
        .toList();
  }

  /** What the client should know if a layer is read of the hits in a scope. */
  public Optional<Diagnostic> lacking(Layers.Layer layer, List<Filter> scope) {
    return shortfall.flatMap(
        gaps -> gaps.ofLayers(Set.copyOf(List.of(layers.textField(), layer.field())), scope));
  }

  /** Gives each open unit in a scope: its tokenised sentences, or those of its running text. */
  public void eachUnit(
      boolean ofTokens,
      List<Filter> scope,
      Optional<Predicate<Fields>> isOpen,
      Consumer<StoredUnit> taker,
      Runnable interruption)
      throws IOException {
    UnitIndex index = indexes.get(ofTokens ? 1 : 0);
    StoredUnit.each(index, index.scope(scope, isOpen), taker, interruption);
  }

  public Totals totals() {
    return totals;
  }

  void eachValue(
      Vocabulary.Index wanted,
      Optional<Predicate<Fields>> isOpen,
      ObjLongConsumer<List<String>> values,
      Runnable interruption)
      throws IOException {
    boolean isLayer = wanted.field() != null && layers.fields().contains(wanted.field());
    UnitIndex index = indexes.get(isLayer ? 1 : 0);
    IndexValues.each(
        index, index.scope(wanted.scope(), isOpen), wanted.field(), values, interruption);
  }

  /** Gives the fields of each open record in a scope, unless it cannot apply that. */
  public boolean eachRecord(
      List<Filter> scope, Optional<Predicate<Fields>> isOpen, Consumer<Fields> taker)
      throws IOException {
    if (!canAnswer(new Search(new Query.AllRecords(), scope))) {
      return false;
    }
    UnitIndex index = indexes.get(0);
    IndexValues.eachRecord(
        index, index.scope(scope, isOpen), (record, units) -> taker.accept(record));
    return true;
  }

  /** Keeps it open until one more {@link #close}. False if it has closed. */
  boolean retain() {
    return users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  @Override
  public void close() {
    if (users.decrementAndGet() == 0) {
      try {
        IOUtils.close(indexes);
      } catch (IOException e) {
        LOG.debug("A snapshot did not close", e);
      }
    }
  }
}
