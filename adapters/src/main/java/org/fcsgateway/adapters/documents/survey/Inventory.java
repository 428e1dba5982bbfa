package org.fcsgateway.adapters.documents.survey;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.FileTree;
import org.fcsgateway.adapters.documents.input.LeftOut;
import org.fcsgateway.adapters.documents.input.LocalFile;
import org.fcsgateway.adapters.documents.making.FileNote;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;

/** A collection's files as they are now, sorted by their starts into texts, tables and the rest. */
public final class Inventory {
  final FileCollection collection;
  final FileTree tree;
  final SurveyMemory memory;
  final Scout scout;

  /** The root of a file's corpus, or its registry. */
  final Map<String, String> companions = new HashMap<>();

  final List<LeftOut> leftOut = new ArrayList<>();
  private final Map<LocalFile, List<Glimpse>> glimpses = new LinkedHashMap<>();
  private final Map<String, LocalFile> holders = new HashMap<>();
  private final Map<String, List<String>> includes = new HashMap<>();
  private final List<Glimpse> texts = new ArrayList<>();
  private final List<Glimpse> tables = new ArrayList<>();
  private final List<Glimpse> roots = new ArrayList<>();
  private final DescribingTables describing;

  /** Throws if a folder is missing or may not be read. */
  public Inventory(FileCollection collection) throws IOException {
    this.collection = collection;
    tree = new FileTree(collection.selection());
    memory = SurveyMemory.of(collection.identity(), collection.memory());
    scout = new Scout(collection, tree, memory);
    leftOut.addAll(tree.leftOut());
    Set<Path> named = new HashSet<>();
    for (Path table : collection.tables()) {
      named.add(table.toRealPath());
    }
    List<LocalFile> files =
        tree.files().stream().filter(file -> !named.contains(file.path())).toList();
    Iterator<List<Glimpse>> seen =
        files.parallelStream().map(file -> scout.glimpses(file, Map.of())).toList().iterator();
    files.forEach(file -> glimpses.put(file, seen.next()));
    useRegistries();
    sort();
    describing = new DescribingTables(this, tables);
  }

  private Stream<Glimpse> all() {
    return glimpses.values().stream().flatMap(List::stream);
  }

  /** A vertical file is looked at again once its registry is known. */
  private void useRegistries() {
    List<String> registries =
        all()
            .filter(own -> own.leftOut() != null && own.leftOut().cause().equals(Sniffer.REGISTRY))
            .map(Glimpse::name)
            .toList();
    glimpses.replaceAll(
        (file, plain) -> {
          Map<String, String> own = new HashMap<>();
          plain.stream()
              .filter(glimpse -> glimpse.kind() == FileKind.VERTICAL)
              .forEach(
                  glimpse ->
                      registryOf(glimpse.name(), registries)
                          .ifPresent(registry -> own.put(glimpse.name(), registry)));
          companions.putAll(own);
          return own.isEmpty() ? plain : scout.glimpses(file, own);
        });
  }

  /** The one of its name, or else the nearest, if just one is. */
  private static Optional<String> registryOf(String name, List<String> registries) {
    ToIntFunction<String> nearness =
        registry ->
            (FileNames.base(registry).equalsIgnoreCase(FileNames.base(name)) ? 1000 : 0)
                + Arrays.mismatch(
                    (FileNames.folder(registry) + "\0").split("/", -1),
                    FileNames.folder(name).split("/", -1));
    return registries.stream()
        .max(Comparator.comparingInt(nearness))
        .filter(
            best ->
                registries.stream()
                        .filter(other -> nearness.applyAsInt(other) == nearness.applyAsInt(best))
                        .count()
                    == 1);
  }

  private void sort() {
    glimpses.forEach(
        (file, own) -> own.forEach(glimpse -> holders.putIfAbsent(glimpse.name(), file)));
    boolean hasSureText = all().anyMatch(this::isSureText);
    Set<String> names = new HashSet<>();
    for (Glimpse file : all().toList()) {
      file.note()
          .valuesOf(PassageSink.Trait.MEMBER)
          .forEach(member -> companions.putIfAbsent(member, file.name()));
      file.note().valuesOf(PassageSink.Trait.MEMBER).stream()
          .filter(member -> !holders.containsKey(member) && !tree.isExcluded(member))
          .forEach(
              member ->
                  leftOut.add(
                      new LeftOut(
                          member,
                          "is missing, though " + file.name() + " includes it",
                          LeftOut.Weight.LOSS)));
      includes.put(file.name(), file.note().valuesOf(PassageSink.Trait.INCLUDE));
      if (file.leftOut() != null) {
        leftOut.add(file.leftOut());
      } else if (!names.add(file.name())) {
        leftOut.add(
            new LeftOut(
                file.name(),
                "stands in its archive twice, and only the first is read",
                LeftOut.Weight.LOSS));
      } else if (isSureText(file) || (!hasSureText && hasText(file) && isOfKind(file))) {
        texts.add(file);
      } else if (file.isTable() && collection.tables().isEmpty()) {
        tables.add(file);
      } else {
        leaveOut(file);
      }
    }
  }

  private static boolean hasText(Glimpse file) {
    return file.note().characters > 0 || file.note().faultCount > 0;
  }

  private boolean isOfKind(Glimpse file) {
    return collection.kind().map(wanted -> wanted == file.kind()).orElse(true);
  }

  /** The others count as text only where there is none of these. */
  private boolean isSureText(Glimpse file) {
    FileNote note = file.note();
    if (file.kind() == null || !hasText(file) || !isOfKind(file)) {
      return false;
    }
    if (file.isTable()) {
      List<String> columns = note.valuesOf(PassageSink.Trait.COLUMN);
      // One without a header cannot describe anything, and one that breaks at once may be anything.
      return columns.isEmpty()
          || (note.characters > 0
              && (note.valuesOf(PassageSink.Trait.GUESSED_TEXT).isEmpty()
                  || columns.stream().allMatch(Metadata::isNumber)));
    }
    String extension = FileNames.extension(file.name());
    if (tree.isNamed(file.name()) || collection.kind().isPresent()) {
      return true;
    }
    // Anything that is no other kind passes for plain text.
    return switch (file.knownKind()) {
      case XML -> note.hasProse() || note.faultCount > 0;
      case TEXT ->
          extension.matches("te?xt")
              || (!extension.matches("md|rst") && note.hasProse() && note.faultCount == 0);
      default -> true;
    };
  }

  private void leaveOut(Glimpse file) {
    FileNote note = file.note();
    String cause;
    if (!note.valuesOf(PassageSink.Trait.MEMBER).isEmpty() && !hasText(file)) {
      roots.add(file);
      cause = "is the root of a corpus, and gives its header to the files that it includes";
    } else if (file.isTable()) {
      cause = "is a table that neither \"metadata\" nor \"text\" names";
    } else if (!isOfKind(file)) {
      cause = "is " + file.knownKind().word() + ", and not of the kind that the settings name";
    } else {
      cause =
          FileNames.extension(file.name()).matches("md|rst")
              ? Sniffer.DOCUMENTATION
              : "has no running text";
    }
    // What is in such a file has only been judged by its looks.
    boolean isDoubtful =
        !file.isTable()
            && !cause.equals(Sniffer.DOCUMENTATION)
            && note.words > 200
            && isOfKind(file);
    leftOut.add(
        new LeftOut(
            file.name(),
            cause + (isDoubtful ? ". To read it, name it in \"path\"" : ""),
            isDoubtful ? LeftOut.Weight.DOUBT : LeftOut.Weight.NONE));
  }

  /** The files that have text, of which some may be renderings of others. */
  public List<Glimpse> texts() {
    return texts;
  }

  /** The tables that were found beside them. */
  public List<Glimpse> tables() {
    return tables;
  }

  /** The roots of corpora. */
  public List<Glimpse> roots() {
    return roots;
  }

  public List<LeftOut> leftOut() {
    return leftOut;
  }

  /** The standard fields that the tables may give. */
  public Set<String> describedFields() {
    return describing.standardFields();
  }

  DescribingTables describing() {
    return describing;
  }

  /** A file's companion, and the files that the companion's header includes. */
  List<String> describers(String name) {
    String companion = companions.get(name);
    return companion == null
        ? List.of()
        : Stream.concat(Stream.of(companion), includes.getOrDefault(companion, List.of()).stream())
            .toList();
  }

  LocalFile holder(Glimpse file) {
    return requireNonNull(holders.get(file.name()));
  }

  /** Each local file with those of some files that are in it, in their order. */
  Map<LocalFile, List<Glimpse>> byHolder(List<Glimpse> files) {
    return files.stream()
        .collect(Collectors.groupingBy(this::holder, LinkedHashMap::new, Collectors.toList()));
  }

  /** Keeps what has been learnt, for the next start. */
  public void save() {
    memory.save(collection.memory(), tree.files());
  }
}
