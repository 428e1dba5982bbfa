package org.fcsgateway.server.federation;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.server.config.Configuration;
import org.fcsgateway.server.routing.Routes;
import org.fcsgateway.server.routing.Trace;

/** One running backend: its adapter's parts, its routes, and the guard around them. */
public final class Member implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  private volatile String lastFailure = "";
  private final BackendSettings settings;
  private final Backend backend;
  private final Routes routes;
  private final Guard guard;
  private final Meters.Searches meters;

  private final Scan.Memory memory;

  private final boolean listsResources;

  private Member(
      Configuration.Declared declared, Backend backend, Routes routes, Scan.Memory memory) {
    listsResources = declared.adapter().listsResources();
    this.memory = memory;
    settings = declared.settings();
    this.backend = backend;
    this.routes = routes;
    guard = new Guard(settings);
    meters = Meters.of(settings.name());
  }

  /** Sets a backend up, or notes in its section why that is impossible. */
  static Optional<Member> open(
      Configuration.Declared declared, Scan.Memory memory, Optional<Trace> trace) {
    BackendSettings settings = declared.settings();
    Optional<Backend> backend = declared.adapter().open(settings);
    Optional<Member> member =
        backend.flatMap(
            opened ->
                Routes.start(declared.adapter().type(), settings, opened, trace)
                    .map(routes -> new Member(declared, opened, routes, memory)));
    if (member.isEmpty()) {
      backend.ifPresent(Backend::close);
    }
    return member;
  }

  public BackendSettings settings() {
    return settings;
  }

  public Backend backend() {
    return backend;
  }

  public Layers layers() {
    return backend.layers();
  }

  public boolean can(Ability ability) {
    return backend.abilities().contains(ability);
  }

  /** The field of an index, unless that is a layer, which has no one value for a hit. */
  public Optional<String> facetField(String index) {
    return settings.indexes().find(index).filter(field -> !layers().fields().contains(field));
  }

  /** Its data views beyond Hits and Advanced. */
  public List<View> views() {
    return Stream.concat(
            settings.section().find(BackendSettings.VIEWS).orElse(List.of()).stream(),
            backend.views().stream())
        .toList();
  }

  boolean listsResources() {
    return listsResources;
  }

  Routes routes() {
    return routes;
  }

  Deadline deadline() {
    return guard.deadline();
  }

  /** Holds the settings against the backend. Fails if that cannot be reached. */
  CompletableFuture<Boolean> verify() {
    Deadline deadline = deadline();
    return guard.submit(
        deadline,
        () -> {
          backend.verify(deadline);
          return true;
        });
  }

  /** Whether the backend answers now, within a few seconds. */
  public CompletableFuture<Boolean> isUp() {
    Deadline deadline =
        new Deadline(
            Collections.min(List.of(PATIENCE, settings.section().get(BackendSettings.TIMEOUT))));
    Search nothing =
        new Search(new Query.Clause(null, false, Term.parse("fcsgatewayhealth")), List.of());
    return guard
        .submit(
            deadline,
            () ->
                backend.ping(deadline)
                    || scan(nothing, new Window(0, 0), "", deadline).diagnostics().stream()
                        .noneMatch(diagnostic -> diagnostic.is(Code.PARTIAL_RESULT)))
        .exceptionally(
            failure -> {
              noteFailure(Threads.cause(failure));
              return false;
            });
  }

  public CompletableFuture<List<String>> advice() {
    Deadline deadline = deadline();
    return guard.submit(deadline, () -> backend.advice(deadline));
  }

  /** Gives the cause, which is for the administrator alone. */
  String noteFailure(Throwable failure) {
    String cause = BackendFailure.describe(failure);
    lastFailure = cause;
    return cause;
  }

  public String lastFailure() {
    return lastFailure;
  }

  /** The resources that the backend itself lists. */
  CompletableFuture<List<Resource>> resources() {
    Deadline deadline = deadline();
    return guard.submit(deadline, () -> backend.resources(deadline));
  }

  CompletableFuture<Result> search(Search search, Window window, String trail, Deadline deadline) {
    long start = System.nanoTime();
    return guard
        .search(deadline, () -> scan(search, window, trail, deadline))
        .whenComplete((result, failure) -> meters.record(start, failure));
  }

  private Result scan(Search search, Window window, String trail, Deadline deadline) {
    Scan.Route route =
        (fetch, reader) -> {
          guard.pace(deadline);
          routes.fetch(fetch, trail, reader);
        };
    return Scan.run(new Scan.Source(settings, backend, route, memory), search, window, deadline);
  }

  @Override
  public void close() {
    guard.close();
    routes.close();
    backend.close();
  }
}
