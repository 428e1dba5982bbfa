package org.fcsgateway.adapters.oai;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.diagnostic.BackendFailure;

/**
 * Asks a repository for the chosen items. It always reads the whole list, and never just what has
 * changed since a date: datestamps lag, and neither a deleted item nor one that has left its set
 * need show there.
 */
final class ItemList {
  /** So many single records cost a repository about as much as one page. */
  private static final int FEW = 5;

  private final OaiService service;
  private final String prefix;
  private final Stock.Progress progress;

  /** By their identifiers. */
  private final Map<String, RepositoryItem> items = new LinkedHashMap<>();

  private final Set<String> deleted = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> listedSets = new LinkedHashSet<>();
  private final Set<String> blank = new TreeSet<>();
  private long missing;

  ItemList(OaiService service, Optional<String> prefix, Stock.Progress progress) {
    this.service = service;
    this.prefix =
        prefix
            .or(service::prefixForFiles)
            .orElseThrow(
                () ->
                    new BackendFailure(
                        "it has none of the formats that list files: xoai, CMDI and ore"));
    this.progress = progress;
  }

  /**
   * Adds the items of a set, but stops once there are so many. Tells whether it came to the end.
   */
  boolean addSet(String set, int most) {
    int seen = walk(set, item -> true, page -> items.size() < most);
    if (seen == 0) {
      warnings.add(
          set.equals(OaiKeys.ALL_SETS)
              ? "The repository lists no item."
              : "The set " + set + " has no item. Check \"sets\".");
    }
    return items.size() < most;
  }

  /** Gives how many records there were. */
  private int walk(
      String set, Predicate<RepositoryItem> isWanted, Predicate<OaiService.ListPage> goesOn) {
    Set<String> seen = new HashSet<>();
    long[] lacking = {0};
    // An item that goes meanwhile shifts the pages of DSpace, so a list that falls short is read
    // again.
    for (int round = 0; round < 2 && (round == 0 || lacking[0] > 0); round++) {
      service.records(
          prefix,
          set,
          page -> {
            for (XdmNode entry : page.entries()) {
              OaiRecord record = OaiRecord.of(entry);
              seen.add(record.identifier());
              take(record, isWanted);
            }
            progress.reached("items listed", seen.size(), page.total());
            boolean wantsMore = goesOn.test(page);
            lacking[0] = wantsMore ? page.total().orElse(0) - seen.size() : 0;
            return wantsMore;
          });
    }
    missing += Math.max(0, lacking[0]);
    listedSets.add(set);
    return seen.size();
  }

  private void take(OaiRecord record, Predicate<RepositoryItem> isWanted) {
    if (record.isDeleted()) {
      deleted.add(record.identifier());
      items.remove(record.identifier());
      return;
    }
    RepositoryItem item = ItemRecords.read(record, service.url());
    if (!isWanted.test(item)) {
      return;
    }
    if (record.metadata().isEmpty()) {
      blank.add(record.identifier());
    } else {
      items.put(record.identifier(), item);
    }
  }

  /**
   * Adds some items by their keys: one by one where their identifiers can be told and that takes
   * fewer calls.
   */
  void addItems(Set<String> keys) {
    Set<String> wanted = new LinkedHashSet<>(keys);
    items.values().forEach(item -> wanted.remove(item.key()));
    if (wanted.isEmpty() || listedSets.contains(OaiKeys.ALL_SETS)) {
      return;
    }
    List<String> start = new ArrayList<>();
    walk(
        OaiKeys.ALL_SETS,
        item -> wanted.contains(item.key()),
        page -> {
          if (start.isEmpty()
              && !page.token().isEmpty()
              && wanted.stream().allMatch(key -> key.matches("[0-9.]+/[-0-9]+"))
              && (long) wanted.size() * page.entries().size()
                  < page.total().orElse(Long.MAX_VALUE) * FEW) {
            page.entries().stream()
                .limit(1)
                .flatMap(entry -> startOf(OaiRecord.of(entry).identifier()).stream())
                .forEach(start::add);
          }
          return start.isEmpty();
        });
    if (!start.isEmpty()) {
      listedSets.remove(OaiKeys.ALL_SETS);
      askFor(
          wanted.stream().map(start.get(0)::concat).toList(),
          (record, item) -> wanted.contains(item.key()));
    }
  }

  /** Asks for the record of each that no list has had. */
  private void askFor(
      Collection<String> identifiers, BiPredicate<OaiRecord, RepositoryItem> isWanted) {
    for (String identifier : identifiers) {
      if (!isKnown(identifier)) {
        service
            .record(identifier, prefix)
            .ifPresent(record -> take(record, item -> isWanted.test(record, item)));
      }
    }
  }

  /** What stands before the handle in an identifier. */
  private static Optional<String> startOf(String identifier) {
    return RepositoryItem.handle(identifier)
        .filter(identifier::endsWith)
        .map(handle -> identifier.substring(0, identifier.length() - handle.length()));
  }

  private boolean isKnown(String identifier) {
    return items.containsKey(identifier)
        || deleted.contains(identifier)
        || blank.contains(identifier);
  }

  /**
   * Asks for each earlier item that the lists have lacked, since only its own record shows that it
   * has gone.
   */
  void confirm(Collection<String> earlier, List<String> sets, Set<String> keys) {
    askFor(
        earlier,
        (record, item) -> keys.contains(item.key()) || sets.stream().anyMatch(record::isIn));
  }

  /**
   * All that were added, in the order of their keys. Only xoai needs no further record to tell the
   * licence.
   */
  List<RepositoryItem> described() {
    if (!prefix.equalsIgnoreCase("xoai")) {
      Set<String> open = new LinkedHashSet<>(items.keySet());
      Consumer<OaiRecord> complete =
          record -> {
            if (record.metadata().isPresent() && open.remove(record.identifier())) {
              items.computeIfPresent(
                  record.identifier(),
                  (same, item) -> item.completedBy(ItemRecords.read(record, service.url())));
            }
            progress.reached(
                "items described", items.size() - open.size(), OptionalLong.of(items.size()));
          };
      listedSets.stream()
          .filter(any -> open.size() > FEW)
          .forEach(
              set ->
                  service.records(
                      OaiService.DUBLIN_CORE,
                      set,
                      page -> {
                        page.entries().stream().map(OaiRecord::of).forEach(complete);
                        return !open.isEmpty();
                      }));
      List.copyOf(open)
          .forEach(
              identifier -> service.record(identifier, OaiService.DUBLIN_CORE).ifPresent(complete));
    }
    return items.values().stream()
        .sorted(
            Comparator.comparing((RepositoryItem item) -> item.key())
                .thenComparing(RepositoryItem::identifier))
        .toList();
  }

  /** Whether the repository has said that the item with this key is withdrawn. */
  boolean isDeleted(String key) {
    return deleted.stream().map(RepositoryItem::key).anyMatch(key::equals);
  }

  /** Whether it has no record at all, chosen or not. */
  boolean isRepositoryEmpty() {
    return items.isEmpty()
        && deleted.isEmpty()
        && walk(OaiKeys.ALL_SETS, item -> false, page -> false) == 0;
  }

  /** The identifiers of the chosen records that have no metadata. */
  Set<String> blank() {
    return blank;
  }

  /** How many records the lists have announced and not sent. */
  long missing() {
    return missing;
  }

  List<String> warnings() {
    return warnings;
  }
}
