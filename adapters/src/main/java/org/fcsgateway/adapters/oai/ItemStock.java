package org.fcsgateway.adapters.oai;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.making.FileNote;
import org.fcsgateway.adapters.documents.survey.FieldList;
import org.fcsgateway.adapters.documents.survey.FilePart;
import org.fcsgateway.adapters.documents.survey.FileStock;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.text.LanguageCodes;
import org.fcsgateway.core.tokens.Layers;

/**
 * The files of all harvested items. Each item's are a collection of their own, with its own tables
 * and renderings.
 */
final class ItemStock implements Stock {
  private final String backend;
  private final Harvest harvest;
  private final Layers layers;
  private final Set<String> usedFields;
  private final Map<Harvested, FileStock> stocks = new LinkedHashMap<>();
  private final List<Part> parts = new ArrayList<>();

  /** Takes the fields that the file's own settings name. */
  ItemStock(String backend, Harvest harvest, Layers layers, Set<String> usedFields) {
    this.backend = backend;
    this.harvest = harvest;
    this.layers = layers;
    this.usedFields = usedFields;
  }

  void add(Harvested item, FileStock stock) {
    stocks.put(item, stock);
    stock
        .files()
        .forEach(
            file ->
                parts.add(new ItemPart(file, item.item.key(), item.item.landingPage().orElse(""))));
  }

  @Override
  public List<Part> parts() {
    return parts;
  }

  @Override
  public Account account(List<String> notes) {
    Account all =
        new Account(
            new ArrayList<>(harvest.lines),
            new ArrayList<>(harvest.warnings),
            new ArrayList<>(),
            new ArrayList<>());
    List<FileNote> read = new ArrayList<>();
    int done = 0;
    for (Harvested item : harvest.items) {
      FileStock stock = stocks.get(item);
      if (stock != null) {
        List<FileNote> own = FilePart.notesIn(notes.subList(done, done + stock.files().size()));
        done += stock.files().size();
        read.addAll(own);
        add(item.item, own, stock.account(own, false), all);
      }
      item.lines.forEach(line -> all.lines().add(item.item.pid() + " " + line));
      item.warnings.forEach(line -> all.warnings().add(item.item.pid() + " " + line));
      if (item.lost > 0) {
        all.gaps().add(new Gap("", filter(item.item.key()).values(), item.lost));
      }
    }
    if (harvest.unlisted > 0) {
      all.gaps().add(new Gap("", Map.of(RepositoryItem.FIELD, List.of()), harvest.unlisted));
    }
    FieldList fields = FieldList.of(read, RepositoryItem.FIELD, RepositoryItem.LANDING_PAGE);
    all.lines()
        .addAll(
            0,
            List.of(
                String.format(
                    Locale.ROOT,
                    "Harvested: %,d of %,d items are published, with %,d files read. %,d files were downloaded.",
                    all.holdings().size(),
                    harvest.items.size(),
                    read.size(),
                    harvest.downloaded),
                fields.line()));
    all.warnings().addAll(fields.warnings(usedFields));
    // What a repository says may hold anything.
    Stream.of(all.lines(), all.warnings())
        .forEach(some -> some.replaceAll(line -> line.replaceAll("\\p{Cc}", " ")));
    return all;
  }

  private void add(RepositoryItem item, List<FileNote> notes, Account own, Account all) {
    boolean hasText = notes.stream().anyMatch(note -> note.units > 0);
    if (hasText) {
      all.holdings().add(holding(item, notes));
    } else {
      all.lines()
          .add(item.pid() + " is left out, since none of its files has text that can be read.");
    }
    own.lines().stream()
        .skip(hasText ? 0 : 1)
        .forEach(line -> all.lines().add(item.pid() + ": " + line));
    own.warnings().forEach(line -> all.warnings().add(item.pid() + ": " + line));
    for (Gap gap : own.gaps()) {
      Map<String, List<String>> known = new HashMap<>(gap.known());
      known.putAll(filter(item.key()).values());
      all.gaps().add(new Gap(gap.layer(), known, gap.files()));
    }
  }

  static Filter filter(String key) {
    return new Filter(Map.of(RepositoryItem.FIELD, List.of(key)), List.of());
  }

  private Holding holding(RepositoryItem item, List<FileNote> notes) {
    ItemDescription description = item.description();
    List<String> languages =
        description.languages().isEmpty()
            ? FileNote.languagesOf(notes).stream()
                .flatMap(tag -> LanguageCodes.ofTagOrName(tag).stream())
                .distinct()
                .toList()
            : description.languages();
    Resource.About about =
        new Resource.About(
            description.titles().isEmpty() ? Map.of("en", item.title()) : description.titles(),
            description.descriptions(),
            Map.of(),
            item.landingPage().orElse(null),
            languages,
            List.of());
    return new Holding(
        new Resource(item.pid(), about, backend, filter(item.key()), List.of()),
        layers.all().stream()
            .filter(layer -> notes.stream().anyMatch(note -> note.layers.contains(layer.field())))
            .map(Layers.Layer::name)
            .collect(Collectors.toSet()));
  }
}
