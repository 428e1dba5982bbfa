package org.fcsgateway.server.derived;

import com.ibm.icu.text.Collator;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.server.access.Restriction;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.config.FieldRestriction;
import org.fcsgateway.server.config.ForEach;
import org.fcsgateway.server.config.Pids;

/** Makes one catalogue of the configured resources, and of those that the data has at present. */
final class TreeGrowth {
  private static final List<String> UNKNOWN_LANGUAGE = List.of("und");

  private final Catalogue configured;

  private final Set<String> taken = new HashSet<>();
  private final Set<String> contested;
  private final Map<String, List<Resource>> children = new HashMap<>();
  private final List<Resource> topLevel = new ArrayList<>();
  private final Map<String, Restriction> restrictions = new HashMap<>();
  private final Map<String, Set<Restriction>> ofRecords = new HashMap<>();
  private final Map<String, Set<String>> layers = new HashMap<>();
  private final Map<String, Findings> findings = new LinkedHashMap<>();

  /** Takes the PIDs that none is to get. */
  TreeGrowth(Catalogue configured, Set<String> contested) {
    this.configured = configured;
    this.contested = new HashSet<>(contested);
  }

  /** Gives a resource a child for each of its values. */
  void divide(Resource parent, ForEach forEach, ValueGroup whole) {
    Findings own = findingsOf("resource " + parent.pid());
    if (whole.restrictions().contains(Restriction.NOBODY)) {
      forEach
          .levels()
          .flatMap(level -> level.restriction().flatMap(FieldRestriction::field).stream())
          .forEach(
              field ->
                  own.add(
                      "Some records are closed to all, since they have none of the values that \"restriction\" knows in",
                      field));
    }
    if (whole.children().isEmpty()) {
      own.add("It has no children, since no record has a value in", forEach.field());
    }
    childrenOf(parent.pid())
        .addAll(
            divide(parent, configured.restrictions().of(parent), forEach, whole, Map.of(), own));
    whole
        .overlaps()
        .forEach(
            (pid, records) ->
                configured
                    .find(pid)
                    .ifPresent(other -> noteRecords(other.pid(), restrictionOf(other), records)));
  }

  private List<Resource> divide(
      Resource parent,
      Restriction inherited,
      ForEach level,
      ValueGroup whole,
      Map<String, String> above,
      Findings found) {
    Map<String, List<GroupDescription>> byPid = new TreeMap<>();
    Set<Restriction> inParent = new HashSet<>(whole.undivided());
    whole
        .children()
        .forEach(
            (value, group) -> {
              Map<String, String> path = new HashMap<>(above);
              path.put(level.field(), value);
              GroupDescription description = new GroupDescription(level, group, path, found);
              Optional.of(description)
                  .filter(any -> !group.weakest().equals(Restriction.NOBODY))
                  .flatMap(GroupDescription::pid)
                  .ifPresentOrElse(
                      pid ->
                          byPid
                              .computeIfAbsent(Resource.identity(pid), absent -> new ArrayList<>())
                              .add(description),
                      () -> inParent.addAll(group.restrictions()));
            });
    List<Resource> made = new ArrayList<>();
    byPid.forEach(
        (pid, alike) -> {
          if (alike.size() == 1 && claim(pid)) {
            made.add(child(parent, inherited, alike.get(0)));
          } else {
            inParent.addAll(giveUp(pid, alike, parent));
          }
        });
    noteRecords(parent.pid(), inherited, inParent);
    return sorted(made);
  }

  /**
   * For values whose PID is not theirs alone. Gives the restrictions of the records that then stay
   * in the parent.
   */
  private Set<Restriction> giveUp(String pid, List<GroupDescription> alike, Resource parent) {
    ValueGroup first = alike.get(0).group();
    Optional<Resource> written =
        configured
            .find(pid)
            .filter(
                own ->
                    alike.size() == 1
                        && Objects.equals(own.backend(), parent.backend())
                        && own.filter().equals(first.filter()));
    if (written.isPresent()) {
      written.get().tree().forEach(own -> restrict(own, restrictionOf(own).and(first.weakest())));
      return configured.isWithin(written.get(), parent) ? Set.of() : first.restrictions();
    }
    Set<Restriction> staying = new HashSet<>();
    for (GroupDescription one : alike) {
      staying.addAll(one.group().restrictions());
      one.findings()
          .add(
              "These values of \""
                  + one.level().field()
                  + "\" make a PID that another has too, so their records stay in the parent",
              one.value());
    }
    return staying;
  }

  private Resource child(Resource parent, Restriction inherited, GroupDescription description) {
    ValueGroup group = description.group();
    Restriction restriction = inherited.and(group.weakest());
    Resource leaf =
        new Resource(
            description.pid().orElseThrow(),
            description.about(parent.about().languages()),
            parent.backend(),
            group.filter(),
            List.of());
    restrict(leaf, restriction);
    Optional<ForEach> inner = description.level().inner();
    if (inner.isEmpty()) {
      noteRecords(leaf.pid(), restriction, group.restrictions());
    }
    return withChildren(
        leaf,
        inner
            .map(
                level ->
                    divide(
                        leaf,
                        restriction,
                        level,
                        group,
                        description.path(),
                        description.findings()))
            .orElse(List.of()));
  }

  /** Puts a stock's own resources below a parent, or else at the top. */
  void hold(Optional<Resource> parent, RunningBackend running, List<Stock.Holding> holdings) {
    String backend = running.name();
    Restriction inherited = parent.map(configured.restrictions()::of).orElse(Restriction.NONE);
    Map<Filter, Restriction> closed = new HashMap<>();
    configured.restrictions().rulesOf(backend).forEach(rule -> closed.putAll(rule.parts()));
    // What a resource with an item's filter keeps closed is no open resource under its own handle.
    configured
        .resourcesOf(backend)
        .forEach(
            own ->
                closed.merge(
                    running.scope(own, configured),
                    configured.restrictions().of(own),
                    Restriction::and));
    List<Resource> made = new ArrayList<>();
    for (Stock.Holding holding : holdings) {
      Resource resource = holding.resource();
      Restriction restriction =
          inherited.and(closed.getOrDefault(resource.filter(), Restriction.NONE));
      String pid = Resource.identity(resource.pid());
      if (Pids.fault(pid).isEmpty() && claim(pid)) {
        made.add(withChildren(resource, List.of()));
        restrict(resource, restriction);
        layers.put(resource.pid(), holding.layers());
        continue;
      }
      parent.ifPresent(own -> noteRecords(own.pid(), inherited, Set.of(restriction)));
      if (configured.find(pid).filter(own -> backend.equals(own.backend())).isEmpty()) {
        findingsOf("backend " + backend)
            .add(
                "These items have a bad PID or one that is taken, and are no resources of their own",
                resource.pid());
      }
    }
    parent.map(own -> childrenOf(own.pid())).orElse(topLevel).addAll(sorted(made));
  }

  private boolean claim(String identity) {
    if (configured.find(identity).isPresent()) {
      return false;
    }
    if (!taken.add(identity)) {
      contested.add(identity);
    }
    return !contested.contains(identity);
  }

  /**
   * The PIDs that were made in several places. The first of each has got it, unless it was known to
   * be one.
   */
  Set<String> contested() {
    return contested;
  }

  private Restriction restrictionOf(Resource written) {
    return restrictions.getOrDefault(written.pid(), configured.restrictions().of(written));
  }

  private void restrict(Resource resource, Restriction restriction) {
    if (!restriction.isNone()) {
      restrictions.put(resource.pid(), restriction);
    }
  }

  private void noteRecords(String pid, Restriction own, Set<Restriction> records) {
    records.stream()
        .filter(other -> !own.implies(other))
        .forEach(other -> ofRecords.computeIfAbsent(pid, absent -> new HashSet<>()).add(other));
  }

  private List<Resource> childrenOf(String pid) {
    return children.computeIfAbsent(pid, absent -> new ArrayList<>());
  }

  private Findings findingsOf(String subject) {
    return findings.computeIfAbsent(subject, absent -> new Findings());
  }

  private static List<Resource> sorted(List<Resource> resources) {
    Collator collator = Collator.getInstance(ULocale.forLanguageTag("und-u-kn"));
    return resources.stream()
        .sorted(
            Comparator.<Resource, String>comparing(
                    own -> own.about().titles().getOrDefault("en", ""), collator::compare)
                .thenComparing(Resource::pid))
        .toList();
  }

  /** It also gets the languages of its children, and each resource has at least one. */
  private static Resource withChildren(Resource resource, List<Resource> all) {
    Resource.About about = resource.about();
    List<String> languages =
        Stream.concat(
                about.languages().stream(),
                all.stream()
                    .flatMap(child -> child.about().languages().stream())
                    .filter(code -> !UNKNOWN_LANGUAGE.contains(code)))
            .distinct()
            .toList();
    return new Resource(
        resource.pid(),
        new Resource.About(
            about.titles(),
            about.descriptions(),
            about.institutions(),
            about.landingPage(),
            languages.isEmpty() ? UNKNOWN_LANGUAGE : languages,
            about.examples()),
        resource.backend(),
        resource.filter(),
        all);
  }

  /** A configured resource that has nothing from the data below it stays as it is. */
  private Resource grown(Resource resource) {
    boolean grows =
        resource
            .tree()
            .anyMatch(own -> children.containsKey(own.pid()) || own.about().languages().isEmpty());
    return grows
        ? withChildren(
            resource,
            Stream.concat(
                    resource.children().stream().map(this::grown),
                    children.getOrDefault(resource.pid(), List.of()).stream())
                .toList())
        : resource;
  }

  Catalogue catalogue(Catalogue.Awaited awaited) {
    return new Catalogue(
        Stream.concat(configured.roots().stream().map(this::grown), topLevel.stream()).toList(),
        configured.restrictions().with(restrictions, ofRecords),
        layers,
        awaited);
  }

  /** Equal for two growths that make the same catalogue. */
  Object outcome() {
    return List.of(children, topLevel, restrictions, ofRecords, layers);
  }

  /** By what they are about. */
  Map<String, List<String>> findings() {
    Map<String, List<String>> lines = new LinkedHashMap<>();
    findings.forEach((subject, own) -> lines.put(subject, own.lines()));
    lines.values().removeIf(List::isEmpty);
    return lines;
  }
}
