package org.fcsgateway.adapters.oai;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import org.apache.commons.io.function.Uncheck;
import org.fcsgateway.adapters.documents.backend.FileKeys;
import org.fcsgateway.adapters.documents.backend.StockBackend;
import org.fcsgateway.adapters.documents.input.PathChoice;
import org.fcsgateway.adapters.documents.survey.FileStock;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.RouteCalls;
import org.fcsgateway.core.backend.Snapshots;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.settings.Section;

/** A repository, whose chosen items are harvested at each renewal of the snapshot. */
final class OaiBackend extends StockBackend {
  private static final Stock.Progress UNSEEN = (what, done, total) -> {};
  private static final int MOST_SAMPLED = 30;

  private final Section section;
  private final Http http;
  private final Mirror mirror;

  OaiBackend(BackendSettings settings) {
    super(
        settings,
        FileKeys.collection(settings.section(), List.of(), FileKeys.snapshots(settings.section())));
    section = settings.section();
    http = new Http(section, section.get(OaiKeys.URL));
    mirror =
        new Mirror(
            FileKeys.snapshots(section).resolve(Snapshots.folderName(settings.name()) + ".files"));
  }

  @Override
  public Map<String, Object> beans() {
    Map<String, Object> beans = new HashMap<>(super.beans());
    beans.putAll(http.beans());
    return beans;
  }

  @Override
  public void connect(RouteCalls routes) {
    http.connect(routes);
  }

  @Override
  public String withoutSecrets(String text) {
    return http.secrets().hidden(text);
  }

  private OaiService service(Deadline deadline) {
    return new OaiService(http, section.get(OaiKeys.URL), deadline);
  }

  /** The harvest will tell. A start must not wait for a repository whose snapshot is there. */
  @Override
  public void verify(Deadline deadline) {}

  @Override
  public boolean ping(Deadline deadline) {
    service(deadline).identify();
    return true;
  }

  @Override
  public Stock stock(Stock.Progress progress, Deadline deadline) {
    Harvest harvest = new Harvest(section, service(deadline), mirror, progress);
    Uncheck.run(harvest::run);
    Set<String> named = new HashSet<>(usedFields);
    FileKeys.INDEXES.forEach(index -> named.remove(index.getValue()));
    ItemStock stock = new ItemStock(settings.name(), harvest, layers(), named);
    List<Harvested> published = harvest.items.stream().filter(item -> item.isPublished).toList();
    for (int i = 0; i < published.size(); i++) {
      deadline.check();
      stock.add(published.get(i), filesOf(published.get(i).item.key(), deadline));
      progress.reached("items looked at", i + 1, OptionalLong.of(published.size()));
    }
    return stock;
  }

  private FileStock filesOf(String key, Deadline deadline) {
    return stockOf(
        FileKeys.collection(section, List.of(PathChoice.of(mirror.of(key))), mirror.memoryOf(key)),
        UNSEEN,
        deadline);
  }

  @Override
  protected List<ItemPart> partsToSample(List<Filter> scope, Deadline deadline) {
    List<Mirror.Copy> copies = new ArrayList<>(Uncheck.get(mirror::copies).values());
    Collections.shuffle(copies, new Random(1));
    return copies.stream()
        .filter(Mirror.Copy::isPublished)
        .filter(
            copy ->
                scope.isEmpty()
                    || scope.stream()
                        .anyMatch(
                            filter ->
                                filter
                                    .values()
                                    .getOrDefault(RepositoryItem.FIELD, List.of(copy.key()))
                                    .contains(copy.key())))
        .limit(MOST_SAMPLED)
        .flatMap(
            copy ->
                filesOf(copy.key(), deadline).files().stream()
                    .map(file -> new ItemPart(file, copy.key(), copy.landingPage())))
        .toList();
  }

  /** A filter may name an item by any form of its handle. */
  @Override
  public Filter scope(List<Resource> lineage) {
    Filter given = super.scope(lineage);
    Map<String, List<String>> values = new LinkedHashMap<>(given.values());
    values.computeIfPresent(
        RepositoryItem.FIELD, (field, names) -> names.stream().map(RepositoryItem::key).toList());
    return new Filter(values, given.clauses(), given.excluded());
  }

  @Override
  public Optional<String> resourceField() {
    return Optional.of(RepositoryItem.FIELD);
  }

  @Override
  public List<Stock.Restricted> restricted() {
    return OaiKeys.choices(section).values().stream()
        .flatMap(
            choice ->
                choice
                    .restriction()
                    .map(
                        level ->
                            new Stock.Restricted(
                                ItemStock.filter(choice.key()),
                                level,
                                choice.users(),
                                choice.place()))
                    .stream())
        .toList();
  }

  @Override
  public void close() {
    http.close();
  }
}
