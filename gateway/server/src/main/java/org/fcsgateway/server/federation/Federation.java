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
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.server.access.Restrictions;
import org.fcsgateway.server.access.TokenVerifier;
import org.fcsgateway.server.config.Configuration;
import org.fcsgateway.server.config.ConfigurationReader;
import org.fcsgateway.server.config.Endpoint;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.registry.OwnCalls;
import org.fcsgateway.server.registry.Selector;
import org.fcsgateway.server.routing.Trace;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All that one configuration makes searchable. */
public final class Federation implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Federation.class);

  private final Configuration configuration;
  private final Map<String, Member> members = new LinkedHashMap<>();
  private final List<Member> importing = new ArrayList<>();
  private final Imports imports;
  private final ResultCache results;
  private final Optional<TokenVerifier> verifier;
  private final Optional<RegistryFollower> registry;

  private Federation(Configuration configuration, Optional<Trace> trace, OwnCalls ownCalls) {
    this.configuration = configuration;
    results = new ResultCache(configuration.caching());
    verifier = configuration.authentication().map(TokenVerifier::new);
    Function<Configuration.Declared, Optional<Member>> opener =
        declared -> Member.open(declared, results.memory(declared.settings().name()), trace);
    for (Configuration.Declared declared : configuration.backends()) {
      opener
          .apply(declared)
          .ifPresent(
              member -> {
                members.put(declared.settings().name(), member);
                if (declared.importsResources()) {
                  importing.add(member);
                }
              });
    }
    imports =
        new Imports(configuration.resources(), importing, configuration.registry().isPresent());
    List<URI> endpoints =
        members.values().stream().flatMap(member -> member.backend().endpoint().stream()).toList();
    registry =
        configuration
            .registry()
            .map(
                settings ->
                    new RegistryFollower(
                        settings,
                        new Selector(configuration, endpoints, ownCalls),
                        new ListedMembers(settings, ownCalls, opener, imports),
                        imports));
  }

  /**
   * Reads a configuration and holds it against its backends. One that is down only gets a warning.
   * Its {@link #registry} is not read yet.
   *
   * @throws StartFailure with a line for each problem
   */
  public static Federation open(Path file, Map<String, String> environment, Optional<Trace> trace) {
    return open(file, environment, trace, new OwnCalls());
  }

  /** For a gateway that serves, and so may find itself in its registry. */
  public static Federation open(
      Path file, Map<String, String> environment, Optional<Trace> trace, OwnCalls ownCalls) {
    Problems problems = new Problems(file);
    Optional<Federation> federation =
        ConfigurationReader.read(file, environment, problems)
            .map(configuration -> new Federation(configuration, trace, ownCalls));
    federation.ifPresent(Federation::verify);
    federation.ifPresent(
        opened -> opened.members().forEach(member -> member.openSnapshots(environment)));
    if (!problems.isEmpty()) {
      federation.ifPresent(Federation::close);
      throw new StartFailure(String.join("\n", problems.lines()));
    }
    federation.orElseThrow().adviceOnResources().values().forEach(LOG::warn);
    return federation.orElseThrow();
  }

  private void verify() {
    new OverlapCheck(configuration, members, catalogue()).run();
    Map<String, View> views = new HashMap<>();
    for (Member member : members.values()) {
      TextKeys.check(member);
      DictionaryKeys.check(member, catalogue());
      for (View view : member.views()) {
        View first = views.computeIfAbsent(view.id(), absent -> view);
        if (!first.type().equals(view.type()) || first.isDefault() != view.isDefault()) {
          member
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
            members.values().stream().map(this::reach).toArray(CompletableFuture<?>[]::new))
        .join();
  }

  private CompletableFuture<?> reach(Member member) {
    if (importing.contains(member)) {
      return imports.refresh(member);
    }
    return member
        .verify()
        .<Object>thenApply(reached -> reached)
        .exceptionally(
            failure -> {
              LOG.warn(
                  "Backend \"{}\" cannot be reached, and is tried again with each search: {}",
                  member.settings().name(),
                  BackendFailure.describe(Threads.cause(failure)));
              return member.listsResources() ? imports.refresh(member) : null;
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
                    .map(members::get)
                    .flatMap(
                        member -> member.backend().adviceOn(catalogue().lineage(resource).toList()))
                    .ifPresent(text -> advice.put(resource.pid(), text)));
    return advice;
  }

  /** Has snapshots built and renewed in the background, from now until it closes. */
  public void keepSnapshots(boolean renewNow) {
    members().forEach(member -> member.snapshots().ifPresent(keeper -> keeper.start(renewNow)));
  }

  /** The dates of the snapshots in use. */
  public List<Instant> snapshotDates() {
    return configuredMembers().stream().flatMap(member -> member.snapshotDate().stream()).toList();
  }

  /**
   * The snapshots in use and the audits' verdicts. A response from another state is out of date.
   */
  public List<Object> state() {
    return List.of(snapshotDates(), configuredMembers().stream().map(Member::losesHits).toList());
  }

  public Endpoint endpoint() {
    return configuration.endpoint();
  }

  public Restrictions restrictions() {
    return configuration.restrictions();
  }

  /** Empty if no token counts. */
  public Optional<TokenVerifier> verifier() {
    return verifier;
  }

  /** The numbers of words that are known, by PID. */
  public Map<String, Long> sizes() {
    return configuration.sizes();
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
  public Collection<Member> configuredMembers() {
    return members.values();
  }

  /** The configured backends, and then those that the registry lists at present. */
  public Collection<Member> members() {
    return registry.isEmpty()
        ? members.values()
        : Stream.concat(members.values().stream(), registry.get().members().stream()).toList();
  }

  private Member member(String name) {
    return Optional.ofNullable(members.get(name))
        .or(() -> registry.flatMap(follower -> follower.find(name)))
        .orElseThrow();
  }

  /** The backends that hold some of these resources. */
  public List<Member> members(Collection<Resource> resources) {
    return catalogue().backends(resources).stream().map(this::member).toList();
  }

  /** The backends to ask, each with the fewest resources that cover its share of a scope. */
  Map<Member, List<Resource>> cover(Inquiry.Scope scope) {
    Map<Member, List<Resource>> cover = new LinkedHashMap<>();
    scope
        .catalogue()
        .cover(scope.resources(), scope.access())
        .forEach((backend, resources) -> cover.put(member(backend), resources));
    return cover;
  }

  /** Never fails for a backend's sake: what went wrong is in the page's diagnostics. */
  public CompletableFuture<Page> search(Inquiry inquiry) {
    List<Part> parts = new ArrayList<>();
    Map<Member, List<Resource>> cover = cover(inquiry.scope());
    // A corpus has no entries and a dictionary no tokens, so beside the other kind neither lacks a
    // hit.
    Predicate<Member> fits =
        member ->
            inquiry.query() instanceof Query.Lex
                ? !member.lexFields().isEmpty()
                : !(inquiry.query() instanceof Query.Advanced)
                    || member.lexFields().isEmpty()
                    || !member.layers().all().isEmpty();
    if (cover.keySet().stream().anyMatch(fits)) {
      cover.keySet().removeIf(fits.negate());
    }
    cover.forEach(
        (member, resources) -> parts.add(new Part(member, resources, inquiry, parts.size())));
    if (parts.size() > 1 && !inquiry.sort().isEmpty()) {
      // Each backend has a collation of its own, so no merged order could be both sorted and
      // stable.
      throw Code.UNSUPPORTED_SORT.refusal(
          null,
          "Hits can be sorted within one backend only. Choose its resources with x-fcs-context.");
    }
    return new Merge(parts, inquiry).run();
  }

  @Override
  public void close() {
    imports.close();
    registry.ifPresent(RegistryFollower::close);
    members.values().forEach(Member::close);
  }
}
