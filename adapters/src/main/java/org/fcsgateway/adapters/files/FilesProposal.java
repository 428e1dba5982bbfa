package org.fcsgateway.adapters.files;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.backend.FileKeys;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.LeftOut;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.making.FileNote;
import org.fcsgateway.adapters.documents.making.FoundLayer;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.survey.FileKind;
import org.fcsgateway.adapters.documents.survey.Glimpse;
import org.fcsgateway.adapters.documents.survey.Inventory;
import org.fcsgateway.adapters.documents.xml.TmxReader;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.settings.Node;

/**
 * The settings that {@code init} proposes for a folder or a file. Nearly all follows from the files
 * by itself.
 */
record FilesProposal(Lead lead, Path path) {
  Draft write() {
    Inventory inventory = inventory();
    List<Glimpse> texts = inventory.texts();
    if (texts.stream().allMatch(file -> file.note().characters == 0)) {
      throw new Lead.Unfit("No file there has text that can be read." + causes(inventory));
    }
    FoundSettings found = new FoundSettings(inventory);
    Draft draft =
        new Draft()
            .set(FileKeys.PATH, path.equals(lead.folder()) ? "." : lead.written(path))
            .titled(trait(inventory, PassageSink.Trait.TITLE).orElseGet(this::ownName))
            .identified(
                trait(inventory, PassageSink.Trait.PID)
                    .filter(address -> address.contains("hdl.handle.net/"))
                    .orElse(""))
            .spokenIn(FileNote.languagesOf(texts.stream().map(Glimpse::note).toList()))
            .saw("Files with text", Glimpse.countsByKind(texts))
            .saw(
                "Tables that may describe them",
                inventory.tables().stream().map(Glimpse::name).toList())
            .saw("Layers", found.layers().stream().map(FoundLayer::layer).toList())
            .saw("Indexes", List.copyOf(found.indexes().keySet()))
            .note(
                "\"fcs-gateway check\" tells what is read and what is left out. docs/files.md has further settings.");
    if (texts.stream().anyMatch(file -> file.kind() == FileKind.TMX)) {
      draft.set(
          BackendSettings.VIEWS,
          Map.of(
              TmxReader.TRANSLATION,
              new TreeMap<>(Map.of("from", TmxReader.TRANSLATION, "type", "text/plain"))));
      draft.dividedByLanguage(Metadata.LANGUAGE);
    }
    List<String> formats =
        texts.stream().filter(Glimpse::isTable).map(Glimpse::format).distinct().toList();
    if (formats.size() == 1 && !formats.get(0).isEmpty()) {
      draft.set(BackendSettings.FORMAT, formats.get(0));
    }
    if (texts.stream().allMatch(Glimpse::isTable)) {
      LexMapping.draft(texts.get(0).note().valuesOf(PassageSink.Trait.COLUMN))
          .ifPresent(lex -> draft.settings().putAll(lex.settings()));
    }
    return draft;
  }

  private Inventory inventory() {
    Node.Mapping settings =
        new Node.Mapping(0, List.of())
            .withDefault(FileKeys.PATH.name(), new Node.Scalar(0, path.toString()))
            .withDefaults(BackendSettings.SNAPSHOT.name(), Map.of("folder", "snapshots"));
    try {
      return new Inventory(
          FileKeys.collection(
              FileKeys.forLooking(settings, lead.folder())
                  .orElseThrow(() -> new NoSuchFileException(path.toString()))));
    } catch (IOException e) {
      throw new Lead.Unfit("It " + Unreadable.of(e).getMessage() + ".");
    }
  }

  private static String causes(Inventory inventory) {
    return Stream.of(
            inventory.texts().stream().flatMap(file -> file.note().faults.stream()),
            inventory.tables().stream()
                .map(
                    table ->
                        table.name()
                            + " has no column of text. Name one in a configuration, as \"text\". Its columns are: "
                            + String.join(", ", table.note().valuesOf(PassageSink.Trait.COLUMN))),
            inventory.leftOut().stream()
                .sorted(Comparator.comparing(LeftOut::weight).reversed())
                .map(LeftOut::sentence))
        .flatMap(some -> some)
        .limit(20)
        .map(cause -> "\n  " + cause + ".")
        .collect(joining());
  }

  private String ownName() {
    String name = String.valueOf(path.getFileName());
    return Files.isDirectory(path) ? name : FileNames.stem(name);
  }

  /** What a corpus's root or else its registry says, if the files have just one answer. */
  private static Optional<String> trait(Inventory inventory, PassageSink.Trait trait) {
    return Stream.of(inventory.roots(), inventory.texts())
        .map(
            files ->
                files.stream()
                    .flatMap(file -> file.note().valuesOf(trait).stream().limit(1))
                    .distinct()
                    .toList())
        .filter(values -> values.size() == 1)
        .map(values -> values.get(0))
        .findFirst();
  }
}
