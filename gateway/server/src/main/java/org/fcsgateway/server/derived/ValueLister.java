package org.fcsgateway.server.derived;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.values.ValueRules;
import org.fcsgateway.server.access.RecordRule;
import org.fcsgateway.server.access.Restriction;
import org.fcsgateway.server.backends.RestrictedFilter;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.config.ForEach;
import org.fcsgateway.server.snapshot.RecordLister;
import org.fcsgateway.server.snapshot.Snapshot;

/**
 * Lists the values of one {@code for-each}. It never sees the records of configured resources that
 * are more restricted than the parent, so no value of theirs can show.
 */
final class ValueLister {
  private static final int TERMS_AT_ONCE = 100;

  private final RunningBackend running;
  private final Resource parent;
  private final ForEach forEach;
  private final Catalogue configured;
  private final RestrictedFilter restricted;
  private final List<RecordRule> rules;

  /** Takes the configured resources without any rule, and the backend's rules beside them. */
  ValueLister(
      RunningBackend running,
      Resource parent,
      ForEach forEach,
      Catalogue configured,
      List<RecordRule> rules) {
    this.running = running;
    this.parent = parent;
    this.forEach = forEach;
    this.configured = configured;
    this.rules = rules;
    Restriction own = configured.restrictions().of(parent);
    restricted = new RestrictedFilter(running, configured, other -> !own.implies(other));
  }

  /** Why the backend cannot list them, in words that go on from "for-each". */
  Optional<String> obstacle() {
    if (running.backend().listing().isPresent()) {
      return Optional.empty();
    }
    Vocabulary vocabulary =
        running
            .backend()
            .fieldValues()
            .filter(
                own -> own.usesRoute() || !running.settings().section().has(BackendSettings.ROUTE))
            .orElse(null);
    Optional<String> unlisted =
        forEach
            .levels()
            .flatMap(
                level -> Stream.concat(Stream.of(level.field()), furtherFields(level).stream()))
            .filter(field -> vocabulary == null || !vocabulary.has(field))
            .findFirst();
    if (unlisted.isPresent()) {
      return Optional.of(
          "needs a backend that can list the values of \""
              + unlisted.get()
              + "\", as docs/resources.md says. Write the resources of \""
              + running.name()
              + "\" one by one.");
    }
    boolean isPlain =
        forEach.inner().isEmpty() && parent.filter().isNone() && furtherFields(forEach).isEmpty();
    return vocabulary instanceof Vocabulary.Ordered && !isPlain
        ? Optional.of(
            "can only name \""
                + forEach.field()
                + "\" here, with no filter above it and no for-each below, since the service lists just the terms of a whole index.")
        : Optional.empty();
  }

  /** Equal for two listers only if one's list may stand in for the other's. */
  Object identity() {
    return List.of(
        running.name(),
        parent.filter(),
        forEach,
        configured.restrictions().of(parent),
        scope(),
        rules.stream().map(RecordRule::parts).toList());
  }

  private List<Filter> scope() {
    return restricted.scope(List.of(parent), configured);
  }

  private ValueGroup whole() {
    return new ValueGroup(running.scope(parent, configured), forEach, running::holdsPaths);
  }

  private Consumer<Fields> taker(ValueGroup whole) {
    ValueRules values = running.valueRules();
    return record -> {
      Restriction restriction =
          rules.stream()
              .map(rule -> rule.test().apply(record))
              .reduce(Restriction.NONE, Restriction::and);
      whole.add(values.present(record::values), restriction);
      if (!restriction.isNone()) {
        configured
            .mayHold(running.name(), record)
            .filter(other -> !configured.isWithin(parent, other))
            .forEach(other -> whole.noteOverlap(other.pid(), restriction));
      }
    };
  }

  /** Nothing if the parent is searched live all the same. */
  Optional<ValueGroup> from(Snapshot snapshot) throws IOException {
    ValueGroup whole = whole();
    return snapshot.eachRecord(scope(), restricted.lastCheck(), taker(whole))
        ? Optional.of(whole)
        : Optional.empty();
  }

  /** Asks the backend, for as long as that takes or the life lasts. */
  ValueGroup live(Deadline life) {
    ValueGroup whole = whole();
    Consumer<Fields> taker = taker(whole);
    Duration patience = RecordLister.patienceOf(running.settings());
    Optional<Listing> listing = running.backend().listing();
    if (listing.isEmpty()) {
      fromVocabulary(forEach, running.scope(parent, configured), Map.of(), taker, life);
    } else if (!RecordLister.within(
        patience.multipliedBy(10), life, deadline -> inOneCall(listing.get(), taker, deadline))) {
      new RecordLister(
              restricted.around(running.calls().forSnapshot()),
              new Search(new Query.AllRecords(), scope()),
              patience,
              life,
              record -> taker.accept(record.fields()))
          .run();
    }
    return whole;
  }

  /** A centre's own route may hide or change records, so then they are all read through it. */
  private boolean inOneCall(Listing listing, Consumer<Fields> taker, Deadline deadline) {
    BackendSettings settings = running.settings();
    Set<String> fields = new TreeSet<>(settings.filteredFields().keySet());
    settings.divisions().forEach(division -> fields.addAll(division.fields()));
    Predicate<Fields> isOpen = restricted.lastCheck().orElse(record -> true);
    return !settings.section().has(BackendSettings.ROUTE)
        && listing.eachCombination(
            fields,
            scope(),
            record -> {
              if (isOpen.test(record)) {
                taker.accept(record);
              }
            },
            deadline);
  }

  private static Set<String> furtherFields(ForEach level) {
    Set<String> fields = new TreeSet<>(level.describingFields());
    fields.addAll(level.languageFields());
    fields.remove(level.field());
    return fields;
  }

  /** A vocabulary lists one field at a time, so each value stands for one made-up record. */
  private void fromVocabulary(
      ForEach level,
      Filter within,
      Map<String, List<String>> outer,
      Consumer<Fields> taker,
      Deadline life) {
    for (String value : terms(level.field(), within, life)) {
      Filter own = within.and(new Filter(Map.of(level.field(), List.of(value)), List.of()));
      Map<String, List<String>> path = new HashMap<>(outer);
      path.put(level.field(), List.of(value));
      Map<String, List<String>> record = new HashMap<>(path);
      furtherFields(level)
          .forEach(
              field ->
                  record.computeIfAbsent(field, absent -> List.copyOf(terms(field, own, life))));
      taker.accept(Fields.of(record));
      level.inner().ifPresent(inner -> fromVocabulary(inner, own, path, taker, life));
    }
  }

  private Set<String> terms(String field, Filter within, Deadline life) {
    Vocabulary.Index index =
        new Vocabulary.Index(
            field, true, restricted.scope(List.of(parent.within(within)), configured));
    Set<String> terms = new LinkedHashSet<>();
    Vocabulary vocabulary = running.backend().fieldValues().orElseThrow();
    return RecordLister.within(
        RecordLister.patienceOf(running.settings()).multipliedBy(10),
        life,
        deadline -> {
          if (vocabulary instanceof Vocabulary.Unordered corpus) {
            corpus.eachValue(index, terms::add, deadline);
          } else {
            walk((Vocabulary.Ordered) vocabulary, index, terms, deadline);
          }
          return terms;
        });
  }

  private void walk(
      Vocabulary.Ordered service, Vocabulary.Index index, Set<String> terms, Deadline deadline) {
    for (String start = ""; terms.size() <= ValueGroup.MOST_GROUPS; ) {
      List<String> page =
          service
              .around(
                  index, start, 0, TERMS_AT_ONCE, () -> running.guard().pace(deadline), deadline)
              .onward()
              .stream()
              .map(Vocabulary.Entry::value)
              .toList();
      if (!terms.addAll(page) || page.size() < 2) {
        return;
      }
      start = page.get(page.size() - 1);
    }
  }
}
