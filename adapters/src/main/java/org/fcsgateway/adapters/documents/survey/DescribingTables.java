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
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.FileTree;
import org.fcsgateway.adapters.documents.input.InputFile;
import org.fcsgateway.adapters.documents.input.LocalFile;
import org.fcsgateway.adapters.documents.input.PathChoice;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.tables.DelimitedRows;
import org.fcsgateway.adapters.documents.tables.MetadataTable;
import org.fcsgateway.adapters.documents.tables.RowSource;
import org.slf4j.LoggerFactory;

/**
 * The tables that describe a collection's texts. Each is read when it is needed, and few are held
 * at a time.
 */
final class DescribingTables {
  /**
   * A table, and how it is reached.
   *
   * @param family what the texts have in common with it that it is named after
   */
  private record Place(String name, String family, FileTree tree, LocalFile holder) {}

  private static final String ANY_FOLDER = "*/";

  /** How much of the tables in an archive is read before it is needed. */
  private static final long MOST_AHEAD = Runtime.getRuntime().maxMemory() / 8;

  private final FileCollection collection;
  private final List<Place> general = new ArrayList<>();

  /** Where each text has a table of its own, those by their families. */
  private final Map<String, List<Place>> own = new HashMap<>();

  private final Map<String, Place> ownByName = new HashMap<>();
  private final Map<LocalFile, Map<String, MetadataTable>> ahead = new ConcurrentHashMap<>();
  private final Set<String> columns = new HashSet<>();
  private final Cache<String, MetadataTable> loaded =
      Caffeine.newBuilder()
          .softValues()
          .maximumWeight(Runtime.getRuntime().maxMemory() / 2)
          .<String, MetadataTable>weigher((name, table) -> table.weight())
          .executor(Runnable::run)
          .build();

  DescribingTables(Inventory inventory, List<Glimpse> found) throws IOException {
    collection = inventory.collection;
    Set<String> families =
        inventory.texts().stream()
            .flatMap(text -> families(text.name()))
            .collect(Collectors.toSet());
    UnaryOperator<String> familyOf =
        table -> families(table).filter(families::contains).findFirst().orElse("");
    boolean areOwn =
        found.stream()
                .map(Glimpse::name)
                .map(familyOf)
                .filter(families::contains)
                .distinct()
                .count()
            > 1;
    for (Glimpse table : found) {
      Place place =
          new Place(
              table.name(), familyOf.apply(table.name()), inventory.tree, inventory.holder(table));
      if (areOwn && !place.family().isEmpty()) {
        own.computeIfAbsent(place.family(), absent -> new ArrayList<>()).add(place);
        ownByName.put(place.name(), place);
      } else {
        general.add(place);
      }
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
        Place place = new Place(file.name(), ANY_FOLDER + FileNames.base(file.name()), named, file);
        general.add(place);
        MetadataTable table = table(place);
        IntStream.range(0, Math.min(50, table.size()))
            .forEach(row -> columns.addAll(table.row(row).keySet()));
      }
    }
  }

  /** A table goes with the texts of its name in its own folder, and if there is none, in any. */
  private static Stream<String> families(String name) {
    return Stream.of(FileNames.folder(name), ANY_FOLDER)
        .map(folder -> folder + FileNames.base(name));
  }

  Set<String> standardFields() {
    return columns.stream().map(Metadata::standard).collect(Collectors.toSet());
  }

  private Stream<Place> places(String text) {
    return Stream.concat(
        families(text).flatMap(family -> own.getOrDefault(family, List.of()).stream()),
        general.stream());
  }

  /** Those that may describe a text, its own first. */
  List<MetadataTable> of(String text) {
    return places(text).map(this::table).toList();
  }

  /** Differs when any of those has changed. */
  String stamp(String text) {
    return places(text)
        .map(place -> place.name() + place.family() + place.holder().stamp())
        .collect(joining());
  }

  private MetadataTable table(Place place) {
    return loaded.get(place.name(), name -> read(place));
  }

  private MetadataTable read(Place place) {
    boolean isPacked =
        ownByName.containsKey(place.name()) && !place.holder().name().equals(place.name());
    return (isPacked ? takenAhead(place) : Optional.<MetadataTable>empty())
        .orElseGet(() -> readAlone(place));
  }

  private Optional<MetadataTable> takenAhead(Place place) {
    Map<String, MetadataTable> tables = ahead.get(place.holder());
    if (tables == null || !tables.containsKey(place.name())) {
      tables = readFrom(place);
      ahead.put(place.holder(), tables);
    }
    return Optional.ofNullable(tables.remove(place.name()));
  }

  private MetadataTable readAlone(Place place) {
    MetadataTable table = empty(place);
    try {
      place.tree().open(place.name(), file -> fill(table, place, file));
    } catch (IOException | RuntimeException e) {
      table.fail(e);
    }
    return table;
  }

  /** An archive is unpacked from its start, so the tables that follow one are read with it. */
  private Map<String, MetadataTable> readFrom(Place first) {
    Map<String, MetadataTable> tables = new ConcurrentHashMap<>();
    long[] weight = {0};
    try {
      first
          .tree()
          .unpack(
              first.holder(),
              file -> {
                Place place = ownByName.get(file.name());
                if (place != null && (!tables.isEmpty() || place.equals(first))) {
                  MetadataTable table = empty(place);
                  fill(table, place, file);
                  tables.putIfAbsent(place.name(), table);
                  weight[0] += table.weight();
                }
                return weight[0] < MOST_AHEAD;
              });
    } catch (IOException | RuntimeException e) {
      LoggerFactory.getLogger(DescribingTables.class)
          .debug("Reading the table alone will tell its fault", e);
    }
    return tables;
  }

  private static MetadataTable empty(Place place) {
    return new MetadataTable(place.name(), text -> families(text).anyMatch(place.family()::equals));
  }

  private void fill(MetadataTable table, Place place, InputFile file) throws IOException {
    RowSource format =
        Optional.ofNullable(Sniffer.of(file, true).kind())
            .map(kind -> kind.rows().orElseGet(DelimitedRows::new))
            .orElseThrow(() -> new Unreadable(0, "is no table in CSV, TSV, XLSX or JSON"));
    table.read(file, format, collection.options(), place.tree(), collection.missing());
  }
}
