package org.fcsgateway.adapters.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.documents.backend.FileKeys;
import org.fcsgateway.adapters.documents.backend.StockAdapter;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.survey.Glimpse;
import org.fcsgateway.adapters.documents.survey.Inventory;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.tokens.Layers;

/** {@code type: files}: folders, files and archives. */
public final class FilesAdapter extends StockAdapter {
  @Override
  public String type() {
    return "files";
  }

  @Override
  public List<Key<?>> keys() {
    return FileKeys.OWN;
  }

  @Override
  public Optional<Node.Mapping> complete(Node.Mapping written, Place place, Path snapshots) {
    return FileKeys.withSnapshot(complete(written), place, snapshots)
        .flatMap(given -> withFound(given, place));
  }

  private static Optional<Node.Mapping> withFound(Node.Mapping given, Place place) {
    Optional<Section> section = FileKeys.forLooking(given, place.problems().folder());
    if (section.isEmpty()) {
      return Optional.of(
          given.withDefaults(
              FileKeys.LAYERS.name(),
              given.entriesOf(FileKeys.LAYERS.name()).isEmpty()
                  ? Map.of()
                  : Map.of(Layers.TEXT, Layers.TEXT)));
    }
    try {
      Inventory inventory = new Inventory(FileKeys.collection(section.get()));
      inventory.save();
      Optional<String> text = section.get().find(FileKeys.TEXT);
      if (text.isPresent()
          && inventory.texts().stream().noneMatch(Glimpse::isTable)
          && !inventory.tables().isEmpty()) {
        List<String> columns =
            inventory.tables().stream()
                .flatMap(table -> table.note().valuesOf(PassageSink.Trait.COLUMN).stream())
                .distinct()
                .toList();
        return place
            .at("\"text\"", given.find(FileKeys.TEXT.name()).orElseThrow().line())
            .reject(
                "names \""
                    + text.get()
                    + "\", but no table has text in such a column. "
                    + Problems.hint(text.get(), columns, "The columns are"));
      }
      return Optional.of(new FoundSettings(inventory).complete(given));
    } catch (IOException e) {
      return place.reject(
          "has a folder or file that "
              + Unreadable.of(e).getMessage()
              + ". Check \"path\" and its permissions.");
    }
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    return FileKeys.areSound(settings) ? Optional.of(new FilesBackend(settings)) : Optional.empty();
  }

  @Override
  public Optional<Draft> guess(Lead lead) {
    return lead.file().map(path -> new FilesProposal(lead, path).write());
  }
}
