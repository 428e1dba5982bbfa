package org.fcsgateway.adapters.documents.survey;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.LeftOut;
import org.fcsgateway.adapters.documents.input.LocalFile;
import org.fcsgateway.adapters.documents.making.FileNote;
import org.fcsgateway.adapters.documents.making.FileReading;
import org.fcsgateway.adapters.documents.making.RecordRules;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Stock;

/** The files of a collection that are to be read, each text once. */
public final class FileStock implements Stock {
  private final Inventory inventory;
  private final RecordRules rules;
  private final Set<String> usedFields;
  private final List<LeftOut> leftOut;
  private final List<String> warnings = new ArrayList<>();
  private final List<Glimpse> chosen;
  private final List<FilePart> parts = new ArrayList<>();

  /**
   * Takes the fields that the settings name, and the filters that choose a file by its name.
   * Comparing texts may take as long as reading them.
   */
  public FileStock(
      Inventory inventory,
      RecordRules rules,
      Set<String> usedFields,
      Function<String, Set<Filter>> resourcesOf,
      Stock.Progress progress,
      Deadline deadline) {
    this.inventory = inventory;
    this.rules = rules;
    this.usedFields = usedFields;
    leftOut = new ArrayList<>(inventory.leftOut());
    Map<String, Renderings.Text> compared = compare(resourcesOf, progress, deadline);
    Map<String, String> includers = new HashMap<>();
    Stream.concat(inventory.roots().stream(), inventory.texts().stream())
        .forEach(
            file ->
                Optional.ofNullable(compared.get(file.name()))
                    .map(text -> text.whole().includes())
                    .orElse(file.note().valuesOf(PassageSink.Trait.INCLUDE))
                    .forEach(included -> includers.putIfAbsent(included, file.name())));
    // Files that include each other must be read, so that their fault is told.
    Map<String, String> all = Map.copyOf(includers);
    includers
        .entrySet()
        .removeIf(
            own ->
                Stream.iterate(own.getValue(), Objects::nonNull, all::get)
                    .limit(FileLimits.DEPTH)
                    .anyMatch(own.getKey()::equals));
    leftOut.removeIf(
        file -> includers.containsKey(file.name()) && file.weight() != LeftOut.Weight.LOSS);
    includers.forEach(
        (included, includer) -> {
          if (inventory.tree.isChosen(included)) {
            leftOut.add(
                new LeftOut(included, "is read as a part of " + includer, LeftOut.Weight.NONE));
          }
        });
    compared.keySet().removeAll(includers.keySet());
    Renderings renderings = new Renderings(compared.values());
    leftOut.addAll(renderings.leftOut);
    warnings.addAll(renderings.warnings);
    Set<String> dropped =
        renderings.leftOut.stream().map(LeftOut::name).collect(Collectors.toSet());
    chosen =
        inventory.texts().stream()
            .filter(file -> !dropped.contains(file.name()) && !includers.containsKey(file.name()))
            .toList();
    Renderings.twins(chosen, this::size).ifPresent(warnings::add);
    FileReading reading = new FileReading(inventory.collection.options(), rules, inventory.tree);
    Map<String, String> stamps = new ConcurrentHashMap<>();
    inventory
        .byHolder(chosen)
        .forEach((file, own) -> parts.add(new FilePart(inventory, reading, file, own, stamps)));
  }

  private Map<String, Renderings.Text> compare(
      Function<String, Set<Filter>> resourcesOf, Stock.Progress progress, Deadline deadline) {
    List<Glimpse> suspects = Renderings.suspects(inventory.texts(), this::size);
    Map<LocalFile, List<Glimpse>> holders = inventory.byHolder(suspects);
    Map<String, Renderings.Text> texts = new HashMap<>();
    int[] done = {0};
    holders.entrySet().parallelStream()
        .forEach(
            holder -> {
              Map<String, SurveyMemory.Whole> wholes =
                  inventory.scout.wholes(
                      holder.getKey(), holder.getValue(), inventory.companions, deadline);
              synchronized (texts) {
                holder.getValue().stream()
                    .filter(file -> wholes.containsKey(file.name()))
                    .forEach(
                        file ->
                            texts.put(
                                file.name(),
                                new Renderings.Text(
                                    file,
                                    requireNonNull(wholes.get(file.name())),
                                    resourcesOf.apply(file.name()))));
                progress.reached("files compared", ++done[0], OptionalLong.of(holders.size()));
              }
            });
    return texts;
  }

  /** 0 for a packed file, whose size tells nothing. */
  private long size(Glimpse file) {
    LocalFile holder = inventory.holder(file);
    return holder.name().equals(FileNames.folder(file.name()) + FileNames.own(file.name()))
        ? holder.size()
        : 0;
  }

  public List<FilePart> files() {
    return parts;
  }

  @Override
  public List<Part> parts() {
    return List.copyOf(parts);
  }

  @Override
  public Account account(List<String> notes) {
    return account(FilePart.notesIn(notes), true);
  }

  /**
   * Takes whether it stands alone. One among many says nothing of the fields and layers that the
   * settings name, since the others may have them.
   */
  public Account account(List<FileNote> notes, boolean standsAlone) {
    inventory.save();
    return new FileAccount(notes, chosen, leftOut, rules, standsAlone)
        .write(usedFields, warnings, inventory.tables().stream().map(Glimpse::name).toList());
  }
}
