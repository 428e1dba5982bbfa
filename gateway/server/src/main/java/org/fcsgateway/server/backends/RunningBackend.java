package org.fcsgateway.server.backends;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.values.FieldType;
import org.fcsgateway.core.values.ValueRules;
import org.fcsgateway.server.access.ClosedResources;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.config.Configuration;
import org.fcsgateway.server.load.Guard;
import org.fcsgateway.server.load.Rounds;
import org.fcsgateway.server.load.Unavailable;
import org.fcsgateway.server.metrics.Meters;
import org.fcsgateway.server.routing.Routes;
import org.fcsgateway.server.routing.Trace;
import org.fcsgateway.server.snapshot.SnapshotKeeper;
import org.fcsgateway.server.snapshot.SnapshotSource;

/** One running backend: its adapter's parts, its routes, and the guard around them. */
public final class RunningBackend implements AutoCloseable {

  private final Cache<ClosedResources, RestrictedFilter> restrictedFilters =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();
  private volatile TextRules textRules;
  private volatile boolean losesHits;
  private volatile String lastFailure = "";
  private volatile Optional<SnapshotKeeper> snapshots = Optional.empty();
  private final Configuration.Declared declared;
  private final BackendSettings settings;
  private final ValueRules givenValueRules;
  private final Backend backend;
  private final Routes routes;
  private final Guard guard;
  private final BackendCalls calls;
  private final Scan.Memory memory;
  private final Meters.Searches meters;
  private final HealthProbe health;

  private RunningBackend(
      Configuration.Declared declared,
      Backend backend,
      Routes routes,
      Scan.Memory memory,
      Optional<Trace> trace) {
    this.declared = declared;

    settings = declared.settings();
    this.backend = backend;
    this.routes = routes;
    textRules = settings.textRules();
    givenValueRules = settings.valueRules(Map.of());
    guard = new Guard(settings, backend.abilities());
    calls = new BackendCalls(this);
    this.memory = memory;
    meters = Meters.of(settings.name());
    health = new HealthProbe(this);
    backend.connect(new PacedRoutes(settings.name(), routes, guard, trace));
    MarkupLayers.named(this).ifPresent(layers -> textRules = textRules.withLayers(layers));
  }

  /** Sets a backend up, or notes in its section why that is impossible. */
  public static Optional<RunningBackend> open(
      Configuration.Declared declared, Scan.Memory memory, Optional<Trace> trace) {
    BackendSettings settings = declared.settings();
    Optional<Backend> backend = declared.adapter().open(settings);
    Optional<RunningBackend> running =
        backend.flatMap(
            opened ->
                Routes.start(declared.adapter().type(), settings, opened, trace)
                    .map(routes -> new RunningBackend(declared, opened, routes, memory, trace)));
    if (running.isEmpty()) {
      backend.ifPresent(Backend::close);
    }
    return running;
  }

  /** Opens its snapshot, or notes in its section why it cannot have the one that is asked for. */
  public void openSnapshots(Map<String, String> environment) {
    Optional<Listing> listing = backend.listing();
    if (settings.hasSnapshot() && (listing.isEmpty() || !isExact())) {
      settings
          .section()
          .place(BackendSettings.SNAPSHOT)
          .reject(
              listing.isEmpty()
                  ? "needs a backend that can list all its records, as sql, solr, elasticsearch and xquery can, and http with \"whole-text\" and \"all-records\". Remove the line."
                  : "gives exact hits, not those of \"match: backend\". Remove one of the two lines.");
      return;
    }
    snapshots =
        listing.flatMap(
            known ->
                SnapshotKeeper.of(
                    new SnapshotSource(
                        settings,
                        declared.written(),
                        layers(),
                        textRules,
                        valueRules(),
                        lexFields(),
                        known,
                        calls.forSnapshot()),
                    environment));
  }

  public Optional<SnapshotKeeper> snapshots() {
    return snapshots;
  }

  /** Whether it reads its text by itself, and is only ever searched in its snapshot. */
  public boolean hasParts() {
    return backend.listing().filter(Listing::hasParts).isPresent();
  }

  /** Passes a snapshot's answer on, but refuses where there is neither one nor another way. */
  public <T> Optional<T> unlessNotReady(Optional<T> answer) {
    if (answer.isEmpty() && hasParts()) {
      throw snapshots.orElseThrow().notReady();
    }
    return answer;
  }

  /** What the snapshot in use has read, if it has parts. */
  public Optional<Stock.Account> account() {
    return snapshots.flatMap(SnapshotKeeper::account);
  }

  /** That of the snapshot in use. */
  public Optional<Instant> snapshotDate() {
    return snapshots.flatMap(SnapshotKeeper::date);
  }

  public String name() {
    return settings.name();
  }

  public BackendSettings settings() {
    return settings;
  }

  public Backend backend() {
    return backend;
  }

  public Layers layers() {
    return hasMarkupLayers() ? textRules.layers() : backend.layers();
  }

  private boolean hasMarkupLayers() {
    return !textRules.layers().all().isEmpty();
  }

  /** With the layers that its markup has. */
  public TextRules textRules() {
    return textRules;
  }

  public ValueRules valueRules() {
    Map<String, FieldType> known = backend.fieldTypes();
    return known.isEmpty() ? givenValueRules : settings.valueRules(known);
  }

  /** None unless it is a dictionary. */
  public Set<LexField> lexFields() {
    return backend.dictionary().map(Dictionary::fields).orElse(Set.of());
  }

  /** Whether each of its sentences stands for a scope of FCS-QL, given by its short name. */
  public boolean hasScope(String scope) {
    return scope.equals("s")
        || settings.section().find(BackendSettings.WITHIN).orElse(List.of()).contains(scope);
  }

  /** Whether the gateway decides what is a hit. */
  public boolean isExact() {
    return settings.match() == BackendSettings.Match.EXACT;
  }

  public boolean can(Ability ability) {
    return backend.abilities().contains(ability);
  }

  public IndexFields fields() {
    return new IndexFields(this);
  }

  public OfferedViews views() {
    return new OfferedViews(this);
  }

  Node written() {
    return declared.written();
  }

  /** Whether it is asked for its resources. Those of a stock come with its snapshot. */
  public boolean listsResources() {
    return declared.adapter().listsResources() && !hasParts();
  }

  /** That which tells a record's holding, if its stock has resources of its own. */
  public Optional<String> resourceField() {
    return backend.listing().flatMap(Listing::resourceField);
  }

  public boolean holdsPaths(String field) {
    return declared.adapter().holdsPaths(field);
  }

  public Routes routes() {
    return routes;
  }

  public Guard guard() {
    return guard;
  }

  public BackendCalls calls() {
    return calls;
  }

  /** How far its earlier searches have come. */
  public Scan.Memory memory() {
    return memory;
  }

  public Meters.Searches meters() {
    return meters;
  }

  /** The part of the backend that one of its resources stands for. */
  public Filter scope(Resource resource, Catalogue catalogue) {
    return backend.scope(catalogue.lineage(resource).toList());
  }

  /** A catalogue whose restricted resources differ has other closed ones, and so gets its own. */
  public RestrictedFilter restrictedFilter(ResourceScope scope) {
    return restrictedFilters.get(
        scope.access().closed(),
        closed -> new RestrictedFilter(this, scope.catalogue(), closed.unmet()::contains));
  }

  public Deadline deadline() {
    return guard.deadline();
  }

  /** Holds the settings against the backend. Fails if that cannot be reached. */
  public CompletableFuture<Boolean> verify() {
    return CompletableFuture.supplyAsync(
        () -> {
          Deadline deadline = deadline();
          return guard
              .ask(
                  deadline,
                  () -> {
                    backend.verify(deadline);
                    if (!hasMarkupLayers()
                        && MarkupLayers.apply(this)
                        && isExact()
                        && can(Ability.ALL_RECORDS)
                        && settings.section().place().problems().isEmpty()) {
                      textRules = textRules.withLayers(MarkupLayers.sampled(this, deadline));
                    }
                    return true;
                  })
              .join();
        },
        Rounds::execute);
  }

  /** Whether the backend answers now, within a few seconds. */
  public CompletableFuture<Boolean> isUp() {
    return health.isUp();
  }

  public CompletableFuture<List<String>> advice() {
    Deadline deadline = deadline();
    return guard.ask(deadline, () -> backend.advice(deadline));
  }

  /** Whether its last audit has failed, so that a live count is only a minimum. */
  public boolean losesHits() {
    return losesHits;
  }

  public void setLosesHits(boolean loses) {
    losesHits = loses;
  }

  /** Gives the cause, which is for the administrator alone. */
  public String noteFailure(Throwable failure) {
    String cause = BackendFailure.describe(failure);
    lastFailure = cause;
    if (!Unavailable.is(failure, Unavailable.Reason.BUSY)) {
      health.noteFailure();
    }
    return cause;
  }

  public String lastFailure() {
    return lastFailure;
  }

  /** The resources that the backend itself lists. */
  public CompletableFuture<List<Resource>> resources() {
    Deadline deadline = deadline();
    return guard.ask(deadline, () -> backend.resources(deadline));
  }

  @Override
  public void close() {
    snapshots.ifPresent(SnapshotKeeper::close);

    routes.close();
    backend.close();
  }
}
