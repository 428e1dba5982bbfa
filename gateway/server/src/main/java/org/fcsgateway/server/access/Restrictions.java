package org.fcsgateway.server.access;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;

/**
 * The one place where access is decided. What callers with the same rights lack is worked out once.
 */
public final class Restrictions {
  private static final Caller NAMELESS = new Caller.User(Optional.empty());

  /** No list has an empty name, so this stands for each user whom none has. */
  private static final Caller UNLISTED = new Caller.User(Optional.of(""));

  private final Map<String, Restriction> byPid;
  private final Map<String, Set<Restriction>> ofRecords;
  private final List<RecordRule> rules;
  private final Set<Restriction> kinds = new HashSet<>();
  private final Set<String> listedUsers;
  private final Map<Caller, ClosedResources> byCaller = new ConcurrentHashMap<>();
  private final Map<Set<Restriction>, ClosedResources> byUnmet = new ConcurrentHashMap<>();

  /** Takes each restricted resource's own restriction, joined with those of its ancestors. */
  public Restrictions(Map<String, Restriction> byPid) {
    this(byPid, Map.of(), List.of());
  }

  private Restrictions(
      Map<String, Restriction> byPid,
      Map<String, Set<Restriction>> ofRecords,
      List<RecordRule> rules) {
    this.byPid = byPid;
    this.ofRecords = ofRecords;
    this.rules = rules;
    kinds.addAll(byPid.values());
    ofRecords.values().forEach(kinds::addAll);
    rules.forEach(rule -> kinds.addAll(rule.kinds()));
    listedUsers =
        kinds.stream()
            .flatMap(kind -> kind.users().orElse(Set.of()).stream())
            .collect(Collectors.toSet());
  }

  public Restrictions withRules(List<RecordRule> given) {
    return new Restrictions(byPid, ofRecords, given);
  }

  /** With further resources, and with the restrictions that some resources' own records have. */
  public Restrictions with(
      Map<String, Restriction> further, Map<String, Set<Restriction>> records) {
    Map<String, Restriction> all = new HashMap<>(byPid);
    further.forEach((pid, own) -> all.merge(pid, own, Restriction::and));
    return new Restrictions(all, records, rules);
  }

  public boolean isEmpty() {
    return kinds.isEmpty();
  }

  public List<RecordRule> rulesOf(String backend) {
    return rules.stream().filter(rule -> rule.backend().equals(backend)).toList();
  }

  public Restriction of(Resource resource) {
    return byPid.getOrDefault(resource.pid(), Restriction.NONE);
  }

  public Access accessOf(Caller caller) {
    ClosedResources closed = byCaller.computeIfAbsent(typical(caller), this::closedTo);
    if (closed.unmet().isEmpty()) {
      return Access.ALL;
    }
    if (caller instanceof Caller.Anonymous anonymous) {
      return new Access(closed, Code.AUTHENTICATION, anonymous.reason());
    }
    return caller instanceof Caller.User user && user.name().isPresent()
        ? new Access(closed, Code.NOT_AUTHORISED, "This user has not been given access")
        : new Access(closed, Code.AUTHENTICATION, "The token names no user");
  }

  /** One with the same rights, of whom there are no more than the configuration names. */
  private Caller typical(Caller caller) {
    if (caller instanceof Caller.User user) {
      return user.name()
          .map(name -> listedUsers.contains(name) ? caller : UNLISTED)
          .orElse(NAMELESS);
    }
    return caller instanceof Caller.Anonymous ? Caller.ANONYMOUS : caller;
  }

  private ClosedResources closedTo(Caller caller) {
    return byUnmet.computeIfAbsent(
        kinds.stream().filter(kind -> !kind.admits(caller)).collect(Collectors.toSet()),
        unmet ->
            new ClosedResources(
                unmet,
                byPid.keySet().stream()
                    .filter(pid -> unmet.contains(byPid.get(pid)))
                    .collect(Collectors.toSet()),
                ofRecords.entrySet().stream()
                    .filter(own -> !Collections.disjoint(own.getValue(), unmet))
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet())));
  }
}
