package org.fcsgateway.server.derived;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.server.access.RecordRule;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.config.Configuration;
import org.fcsgateway.server.config.ForEach;
import org.fcsgateway.server.snapshot.Snapshot;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the configured resources together with those that follow from the backends' data. */
public final class DerivedResources implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DerivedResources.class);
  private static final Catalogue.Awaited NOTHING =
      new Catalogue.Awaited(List.of(), List.of(), List.of(), false);

  private final Configuration configuration;
  private final Collection<RunningBackend> backends;
  private final Catalogue plain;
  private final Catalogue configured;
  private final Deadline life = new Deadline(Duration.ofDays(36_500));

  /** By the PID of the parent. */
  private final Map<String, ValueKeeper> lists = new LinkedHashMap<>();

  private final Map<String, Stock.Account> accounts = new ConcurrentHashMap<>();
  private Consumer<Catalogue> taker = any -> {};
  private Object outcome = "";
  private Map<String, List<String>> findings = Map.of();

  public DerivedResources(Configuration configuration, Collection<RunningBackend> backends) {
    this.configuration = configuration;
    this.backends = List.copyOf(backends);
    plain =
        new Catalogue(configuration.resources(), configuration.restrictions(), Map.of(), NOTHING);
    List<RecordRule> rules = new ArrayList<>();
    for (RunningBackend running : backends) {
      DataRestrictions own = new DataRestrictions(running);
      own.ofHoldings().forEach(rules::add);
      divided(running)
          .forEach(
              parent ->
                  own.of(
                          forEach(parent),
                          running.scope(parent, plain),
                          beside(parent).isEmpty(),
                          place(parent))
                      .forEach(rules::add));
    }
    configured =
        new Catalogue(
            configuration.resources(),
            configuration.restrictions().withRules(rules),
            Map.of(),
            NOTHING);
  }

  /** What the file says, without anything from the data. */
  public Catalogue configured() {
    return configured;
  }

  private List<Resource> divided(RunningBackend running) {
    return plain.resourcesOf(running.name()).stream()
        .filter(resource -> configuration.divided().containsKey(resource.pid()))
        .toList();
  }

  /** The backend's resources that are not within it. */
  private List<Resource> beside(Resource parent) {
    return plain.resourcesOf(requireNonNull(parent.backend())).stream()
        .filter(other -> !plain.isWithin(other, parent))
        .toList();
  }

  private ForEach forEach(Resource parent) {
    return requireNonNull(configuration.divided().get(parent.pid())).forEach();
  }

  private Place place(Resource parent) {
    return requireNonNull(configuration.divided().get(parent.pid())).place();
  }

  /**
   * Notes each {@code for-each} whose backend cannot list its values. Those must have been reached.
   */
  public void verify() {
    for (RunningBackend running : backends) {
      for (Resource parent : divided(running)) {
        ValueLister lister =
            new ValueLister(
                running,
                parent,
                forEach(parent),
                plain,
                configured.restrictions().rulesOf(running.name()));
        lister.obstacle().ifPresent(place(parent)::reject);
        lists.put(parent.pid(), new ValueKeeper(parent.pid(), lister, life, this::publish));
      }
    }
  }

  /**
   * Lists all, and from now on hands each new catalogue over. It waits for a backend as long as a
   * search would.
   *
   * @param earlier those of the last configuration, whose lists stay until there are new ones
   */
  public void start(Consumer<Catalogue> catalogues, Optional<DerivedResources> earlier) {
    synchronized (this) {
      taker = catalogues;
    }
    earlier.ifPresent(
        old ->
            lists.forEach(
                (pid, list) -> Optional.ofNullable(old.lists.get(pid)).ifPresent(list::inherit)));
    List<CompletableFuture<?>> waits = new ArrayList<>();
    for (RunningBackend running : backends) {
      List<ValueKeeper> own =
          divided(running).stream().map(parent -> requireNonNull(lists.get(parent.pid()))).toList();
      if (own.isEmpty() && !hasHoldings(running)) {
        continue;
      }
      boolean hasSnapshot =
          running
              .snapshots()
              .filter(keeper -> keeper.follow(next -> prepare(running, own, next)))
              .isPresent();
      if (!hasSnapshot && !running.hasParts()) {
        own.forEach(ValueKeeper::listLive);
      }
      long patience = running.deadline().remaining().toMillis();
      own.forEach(
          list ->
              waits.add(
                  list.attempt()
                      .thenApply(done -> true)
                      .completeOnTimeout(false, patience, TimeUnit.MILLISECONDS)));
    }
    waits.forEach(CompletableFuture::join);
    publish();
  }

  private static boolean hasHoldings(RunningBackend running) {
    return running.resourceField().isPresent();
  }

  /** Whether it has a gap that a search of all its holdings would not meet. */
  private static boolean lacksHoldings(RunningBackend running, Stock.Account account) {
    String field = running.resourceField().orElseThrow();
    Set<List<String>> held =
        account.holdings().stream()
            .map(holding -> holding.resource().filter().values().getOrDefault(field, List.of()))
            .collect(Collectors.toSet());
    return account.gaps().stream()
        .anyMatch(gap -> gap.layer().isEmpty() && !held.contains(gap.known().get(field)));
  }

  private Runnable prepare(RunningBackend running, List<ValueKeeper> own, Snapshot next) {
    List<Runnable> takings = own.stream().map(list -> list.from(next)).toList();
    return () -> {
      takings.forEach(Runnable::run);
      next.account().ifPresent(account -> accounts.put(running.name(), account));
      publish();
    };
  }

  private synchronized void publish() {
    publish(Set.of());
  }

  private void publish(Set<String> contested) {
    TreeGrowth growth = new TreeGrowth(configured, contested);
    Catalogue.Awaited awaited =
        new Catalogue.Awaited(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), false);
    backends.forEach(running -> grow(growth, running, awaited));
    // If the first kept such a PID, new data could move it to other texts.
    if (!growth.contested().equals(contested)) {
      publish(growth.contested());
      return;
    }
    Map<String, List<String>> found = growth.findings();
    found.forEach(
        (subject, lines) ->
            lines.stream()
                .filter(line -> !findings.getOrDefault(subject, List.of()).contains(line))
                .forEach(line -> LOG.warn("In the data of {}: {}", subject, line)));
    findings = found;
    // A new catalogue empties the caches.
    Object next = List.of(growth.outcome(), awaited);
    if (!next.equals(outcome)) {
      outcome = next;
      taker.accept(growth.catalogue(awaited));
    }
  }

  private void grow(TreeGrowth growth, RunningBackend running, Catalogue.Awaited awaited) {
    String name = running.name();
    boolean lacksChildren = false;
    for (Resource parent : divided(running)) {
      Optional<ValueGroup> values = requireNonNull(lists.get(parent.pid())).values();
      values.ifPresent(whole -> growth.divide(parent, forEach(parent), whole));
      lacksChildren |= values.isEmpty();
    }
    List<Resource> own = plain.resourcesOf(name);
    Optional<Resource> whole =
        own.stream()
            .filter(
                resource ->
                    resource.filter().isNone()
                        && !configuration.divided().containsKey(resource.pid()))
            .findFirst();
    if (hasHoldings(running) && (own.isEmpty() || whole.isPresent())) {
      Stock.Account account = accounts.get(name);
      if (account != null) {
        growth.hold(whole, running, account.holdings());
        if (own.isEmpty() && lacksHoldings(running, account)) {
          awaited.unread().add(name);
        }
      } else if (own.isEmpty()) {
        awaited.backends().add(name);
      } else {
        lacksChildren = true;
      }
    }
    if (lacksChildren) {
      awaited.children().add(name);
    }
  }

  /**
   * Waits for the lists that are under way, and gives the cause for each that has failed, by PID.
   */
  public Map<String, String> await() {
    Map<String, String> failures = new LinkedHashMap<>();
    lists.forEach(
        (pid, list) -> {
          list.attempt().join();
          list.complaint().ifPresent(cause -> failures.put(pid, cause));
        });
    return failures;
  }

  /** What is wrong with the values, by what it is about. */
  public synchronized Map<String, List<String>> findings() {
    return findings;
  }

  @Override
  public void close() {
    life.expire();
  }
}
