package org.fcsgateway.adapters.documents.survey;

import static java.util.stream.Collectors.joining;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.FileTree;
import org.fcsgateway.adapters.documents.input.LocalFile;
import org.fcsgateway.adapters.documents.input.PathChoice;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.tables.DelimitedRows;
import org.fcsgateway.adapters.documents.tables.MetadataTable;
import org.fcsgateway.adapters.documents.tables.RowSource;

/**
 * The tables that describe a collection's texts. Each is read when it is needed, and few are held
 * at a time.
 */
final class DescribingTables {
  /** A table, and how it is reached. */
  private record Place(String name, FileTree tree, String stamp) {}

  private final FileCollection collection;
  private final List<Place> general = new ArrayList<>();

  /**
   * Where each text has a table of its own, those by the folder and base that they share with it.
   */
  private final Map<String, List<Place>> own = new HashMap<>();

  private final Set<String> columns = new HashSet<>();
  private final Cache<String, MetadataTable> loaded =
      Caffeine.newBuilder()
          .maximumWeight(Runtime.getRuntime().maxMemory() / 2)
          .<String, MetadataTable>weigher((name, table) -> table.weight())
          .executor(Runnable::run)
          .build();

  DescribingTables(Inventory inventory, List<Glimpse> found) throws IOException {
    collection = inventory.collection;
    Set<String> texts =
        inventory.texts().stream().map(text -> family(text.name())).collect(Collectors.toSet());
    boolean areOwn =
        found.stream().map(table -> family(table.name())).filter(texts::contains).distinct().count()
            > 1;
    for (Glimpse table : found) {
      Place place = new Place(table.name(), inventory.tree, inventory.holder(table).stamp());
      (areOwn && texts.contains(family(table.name()))
              ? own.computeIfAbsent(family(table.name()), absent -> new ArrayList<>())
              : general)
          .add(place);
      columns.addAll(table.note().valuesOf(PassageSink.Trait.COLUMN));
    }
    if (!collection.tables().isEmpty()) {
      FileTree named =
          new FileTree(
              new FileTree.Selection(
                  collection.tables().stream().map(PathChoice::of).toList(),
                  List.of(),
                  Set.of(),
                  Optional.empty()));
      for (LocalFile file : named.files()) {
        Place place = new Place(file.name(), named, file.stamp());
        general.add(place);
        MetadataTable table = table(place);
        IntStream.range(0, Math.min(50, table.size()))
            .forEach(row -> columns.addAll(table.row(row).keySet()));
      }
    }
  }

  private static String family(String name) {
    return FileNames.folder(name) + FileNames.base(name);
  }

  Set<String> standardFields() {
    return columns.stream().map(Metadata::standard).collect(Collectors.toSet());
  }

  private Stream<Place> places(String text) {
    return Stream.concat(own.getOrDefault(family(text), List.of()).stream(), general.stream());
  }

  /** Those that may describe a text, its own first. */
  List<MetadataTable> of(String text) {
    return places(text).map(this::table).toList();
  }

  /** Differs when any of those has changed. */
  String stamp(String text) {
    return places(text).map(place -> place.name() + place.stamp()).collect(joining());
  }

  private MetadataTable table(Place place) {
    return loaded.get(place.name(), name -> read(place));
  }

  private MetadataTable read(Place place) {
    MetadataTable table = new MetadataTable(place.name());
    try {
      place
          .tree()
          .open(
              place.name(),
              file -> {
                RowSource format =
                    Optional.ofNullable(Sniffer.of(file, true).kind())
                        .map(kind -> kind.rows().orElseGet(DelimitedRows::new))
                        .orElseThrow(
                            () -> new Unreadable(0, "is no table in CSV, TSV, XLSX or JSON"));
                table.read(file, format, collection.options(), place.tree(), collection.missing());
              });
    } catch (IOException | RuntimeException e) {
      table.fail(e);
    }
    return table;
  }
}
