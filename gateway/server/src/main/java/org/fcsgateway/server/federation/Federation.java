package org.fcsgateway.server.federation;

import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.server.access.Restrictions;
import org.fcsgateway.server.access.TokenVerifier;
import org.fcsgateway.server.backends.DictionaryKeys;
import org.fcsgateway.server.backends.OverlapCheck;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.backends.TextKeys;
import org.fcsgateway.server.cache.ResultCache;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.catalogue.ResourceScope;
import org.fcsgateway.server.config.Configuration;
import org.fcsgateway.server.config.ConfigurationReader;
import org.fcsgateway.server.config.Endpoint;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.derived.DerivedResources;
import org.fcsgateway.server.imports.Imports;
import org.fcsgateway.server.imports.ListedBackends;
import org.fcsgateway.server.imports.RegistryFollower;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.registry.OwnCalls;
import org.fcsgateway.server.registry.Selector;
import org.fcsgateway.server.routing.Trace;
import org.fcsgateway.server.search.Inquiry;
import org.fcsgateway.server.search.Merge;
import org.fcsgateway.server.search.Page;
import org.fcsgateway.server.snapshot.SnapshotKeeper;
import org.fcsgateway.server.terms.TermInquiry;
import org.fcsgateway.server.terms.TermMerge;
import org.fcsgateway.server.terms.TermPage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All that one configuration makes searchable. */
public final class Federation implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Federation.class);

  private final Configuration configuration;
  private final Map<String, RunningBackend> backends = new LinkedHashMap<>();
  private final List<RunningBackend> importing = new ArrayList<>();
  private final DerivedResources derived;
  private final Imports imports;
  private final ResultCache results;
  private final Optional<TokenVerifier> verifier;
  private final Optional<RegistryFollower> registry;

  private Federation(Configuration configuration, Optional<Trace> trace, OwnCalls ownCalls) {
    this.configuration = configuration;
    results = new ResultCache(configuration.caching());
    verifier = configuration.authentication().map(TokenVerifier::new);
    Function<Configuration.Declared, Optional<RunningBackend>> opener =
        declared ->
            RunningBackend.open(declared, results.memory(declared.settings().name()), trace);
    for (Configuration.Declared declared : configuration.backends()) {
      opener
          .apply(declared)
          .ifPresent(
              running -> {
                backends.put(declared.settings().name(), running);
                if (declared.importsResources() && running.listsResources()) {
                  importing.add(running);
                }
              });
    }
    derived = new DerivedResources(configuration, backends.values());
    imports = new Imports(derived.configured(), importing, configuration.registry().isPresent());
    List<URI> endpoints =
        backends.values().stream()
            .flatMap(running -> running.backend().endpoint().stream())
            .toList();
    registry =
        configuration
            .registry()
            .map(
                settings ->
                    new RegistryFollower(
                        settings,
                        new Selector(configuration, endpoints, ownCalls),
                        new ListedBackends(settings, ownCalls, opener, imports),
                        imports));
  }

  /**
   * Reads a configuration and holds it against its backends. One that is down only gets a warning.
   * Its {@link #registry} is not read yet.
   *
   * @throws StartFailure with a line for each problem
   */
  public static Federation open(Path file, Map<String, String> environment, Optional<Trace> trace) {
    return open(file, environment, trace, new OwnCalls(), Optional.empty());
  }

  /**
   * For a gateway that serves, and so may find itself in its registry, or have had an earlier one.
   */
  public static Federation open(
      Path file,
      Map<String, String> environment,
      Optional<Trace> trace,
      OwnCalls ownCalls,
      Optional<Federation> earlier) {
    Problems problems = new Problems(file);
    Optional<Federation> federation =
        ConfigurationReader.read(file, environment, problems)
            .map(configuration -> new Federation(configuration, trace, ownCalls));
    federation.ifPresent(Federation::verify);
    federation.ifPresent(
        own -> own.backends().forEach(running -> running.openSnapshots(environment)));
    if (!problems.isEmpty()) {
      federation.ifPresent(Federation::close);
      throw new StartFailure(String.join("\n", problems.lines()));
    }
    Federation opened = federation.orElseThrow();
    opened.derived.start(opened.imports::configure, earlier.map(Federation::derived));
    opened.adviceOnResources().values().forEach(LOG::warn);
    return opened;
  }

  private void verify() {
    new OverlapCheck(configuration, backends, catalogue()).run();
    Map<String, View> views = new HashMap<>();
    for (RunningBackend running : backends.values()) {
      TextKeys.check(running);
      DictionaryKeys.check(running, catalogue());
      for (View view : running.views().all()) {
        View first = views.computeIfAbsent(view.id(), absent -> view);
        if (!first.type().equals(view.type()) || first.isDefault() != view.isDefault()) {
          running
              .settings()
              .section()
              .problem(
                  BackendSettings.VIEWS,
                  "the view \""
                      + view.id()
                      + "\" has another type or delivery in an earlier backend. Make them agree, or rename one.");
        }
      }
    }
    CompletableFuture.allOf(
            backends.values().stream().map(this::reach).toArray(CompletableFuture<?>[]::new))
        .join();
    derived.verify();
  }

  private CompletableFuture<?> reach(RunningBackend running) {
    if (importing.contains(running)) {
      return imports.refresh(running);
    }
    return running
        .verify()
        .<Object>thenApply(reached -> reached)
        .exceptionally(
            failure -> {
              LOG.warn(
                  "Backend \"{}\" cannot be reached, and is tried again with each search: {}",
                  running.settings().name(),
                  BackendFailure.describe(Threads.cause(failure)));
              return running.listsResources() ? imports.refresh(running) : null;
            });
  }

  /** What looks wrong about the configured resources, by PID. */
  public Map<String, String> adviceOnResources() {
    Map<String, String> advice = new LinkedHashMap<>();
    configuration.resources().stream()
        .flatMap(Resource::tree)
        .forEach(
            resource ->
                Optional.ofNullable(resource.backend())
                    .map(backends::get)
                    .flatMap(
                        running ->
                            running.backend().adviceOn(catalogue().lineage(resource).toList()))
                    .ifPresent(text -> advice.put(resource.pid(), text)));
    return advice;
  }

  /** Has snapshots built and renewed in the background, from now until it closes. */
  public void keepSnapshots(boolean renewNow) {
    backends().forEach(running -> running.snapshots().ifPresent(keeper -> keeper.start(renewNow)));
  }

  /** The dates of the snapshots in use. */
  public List<Instant> snapshotDates() {
    return configuredBackends().stream()
        .flatMap(running -> running.snapshotDate().stream())
        .toList();
  }

  /**
   * The snapshots in use and the audits' verdicts. A response from another state is out of date.
   */
  public List<Object> state() {
    return List.of(
        snapshotDates(), configuredBackends().stream().map(RunningBackend::losesHits).toList());
  }

  public Endpoint endpoint() {
    return configuration.endpoint();
  }

  public Restrictions restrictions() {
    return catalogue().restrictions();
  }

  public DerivedResources derived() {
    return derived;
  }

  /** Why a backend's resources are not known yet, in words that are fit for clients. */
  public String whyUnlisted(String backend) {
    return Optional.ofNullable(backends.get(backend))
        .filter(RunningBackend::hasParts)
        .flatMap(RunningBackend::snapshots)
        .map(SnapshotKeeper::state)
        .orElse("it cannot be reached");
  }

  /** Empty if no token counts. */
  public Optional<TokenVerifier> verifier() {
    return verifier;
  }

  /** The numbers of words that are known, by PID. */
  public Map<String, Long> sizes() {
    return configuration.sizes();
  }

  /** The PIDs of the configured resources whose hits cannot be downloaded. */
  public Set<String> unexported() {
    return configuration.unexported();
  }

  public ResultCache results() {
    return results;
  }

  public Catalogue catalogue() {
    return imports.catalogue();
  }

  public Optional<RegistryFollower> registry() {
    return registry;
  }

  /** The backends that the file names. */
  public Collection<RunningBackend> configuredBackends() {
    return backends.values();
  }

  /** The configured backends, and then those that the registry lists at present. */
  public Collection<RunningBackend> backends() {
    return registry.isEmpty()
        ? backends.values()
        : Stream.concat(backends.values().stream(), registry.get().backends().stream()).toList();
  }

  private RunningBackend running(String name) {
    return Optional.ofNullable(backends.get(name))
        .or(() -> registry.flatMap(follower -> follower.find(name)))
        .orElseThrow();
  }

  /** The backends that hold some of these resources. */
  public List<RunningBackend> backends(Collection<Resource> resources) {
    return catalogue().backends(resources).stream().map(this::running).toList();
  }

  /** The backends to ask, each with the fewest resources that cover its share of a scope. */
  private Map<RunningBackend, List<Resource>> cover(ResourceScope scope) {
    Map<RunningBackend, List<Resource>> cover = new LinkedHashMap<>();
    scope
        .catalogue()
        .cover(scope.resources(), scope.access())
        .forEach((backend, resources) -> cover.put(running(backend), resources));
    return cover;
  }

  /** Never fails for a backend's sake: what went wrong is in the page's diagnostics. */
  public CompletableFuture<Page> search(Inquiry inquiry) {
    return Merge.search(backendsFor(inquiry), inquiry);
  }

  /** Those that an inquiry goes to, each with its resources. */
  public Map<RunningBackend, List<Resource>> backendsFor(Inquiry inquiry) {
    Map<RunningBackend, List<Resource>> asked = inquiry.fitting(cover(inquiry.scope()));
    inquiry.narrowing().requireOneOf(asked.keySet());
    return asked;
  }

  /** The same for a scan. */
  public CompletableFuture<TermPage> scan(TermInquiry inquiry) {
    return TermMerge.run(cover(inquiry.scope()), inquiry);
  }

  @Override
  public void close() {
    derived.close();
    imports.close();
    registry.ifPresent(RegistryFollower::close);
    backends.values().forEach(RunningBackend::close);
  }
}
