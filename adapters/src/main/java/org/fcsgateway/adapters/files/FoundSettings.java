package org.fcsgateway.adapters.files;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.backend.FileKeys;
import org.fcsgateway.adapters.documents.making.FileNote;
import org.fcsgateway.adapters.documents.making.FoundLayer;
import org.fcsgateway.adapters.documents.survey.Glimpse;
import org.fcsgateway.adapters.documents.survey.Inventory;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.tokens.Layers;

/** The settings that follow from the files, wherever the configuration leaves them open. */
record FoundSettings(Inventory inventory) {
  private Stream<FileNote> notes() {
    return inventory.texts().stream().map(Glimpse::note).filter(note -> note.characters > 0);
  }

  private boolean all(Predicate<FileNote> test) {
    return notes().findAny().isPresent() && notes().allMatch(test);
  }

  boolean isDictionary() {
    return all(note -> 3 * note.inEntries > note.characters);
  }

  List<FoundLayer> layers() {
    return Stream.of(FoundLayer.values())
        .filter(layer -> notes().anyMatch(note -> note.layers.contains(layer.field())))
        .toList();
  }

  Set<String> fields() {
    Set<String> fields = new TreeSet<>(inventory.describedFields());
    notes().forEach(note -> fields.addAll(note.fields));
    return fields;
  }

  Map<String, String> indexes() {
    Set<String> fields = fields();
    Map<String, String> indexes = new LinkedHashMap<>();
    FileKeys.INDEXES.stream()
        .filter(index -> fields.contains(index.getValue()))
        .forEach(index -> indexes.put(index.getKey(), index.getValue()));
    return indexes;
  }

  Node.Mapping complete(Node.Mapping written) {
    String lex = LexMapping.KEY.name();
    Node.Mapping all =
        written.says(lex, "false")
            ? written.without(lex)
            : isDictionary()
                ? written.withDefault(lex, new Node.Scalar(written.line(), "true"))
                : written;
    if (notes().anyMatch(note -> note.utterances > 0)
        && all(note -> note.utterances == note.sentences)) {
      all = all.withDefault(BackendSettings.WITHIN.name(), new Node.Scalar(written.line(), "u"));
    }
    Map<String, String> layers = new LinkedHashMap<>();
    boolean isOff = all.find(lex).isPresent() || all.says(FileKeys.LAYERS.name(), "false|no|off");
    if (!isOff && (!layers().isEmpty() || all.find(FileKeys.LAYERS.name()).isPresent())) {
      layers.put(Layers.TEXT, FoundLayer.TEXT.field());
      layers().forEach(layer -> layers.put(layer.layer(), layer.field()));
    }
    all = all.withDefaults(FileKeys.LAYERS.name(), layers);
    return withLayerIndexes(all).withDefaults(BackendSettings.INDEXES.name(), indexes());
  }

  /** An index that names a layer, and no field of the records, searches that layer. */
  private Node.Mapping withLayerIndexes(Node.Mapping all) {
    Map<String, Node> layers = new HashMap<>();
    all.entriesOf(FileKeys.LAYERS.name()).stream()
        .filter(layer -> layer.value() instanceof Node.Scalar)
        .forEach(layer -> layers.put(layer.name(), layer.value()));
    layers.keySet().removeAll(fields());
    String key = BackendSettings.INDEXES.name();
    List<Node.Entry> indexes =
        all.entriesOf(key).stream()
            .map(
                index ->
                    index.value() instanceof Node.Scalar field
                        ? new Node.Entry(
                            index.line(), index.name(), layers.getOrDefault(field.text(), field))
                        : index)
            .toList();
    return indexes.isEmpty() ? all : all.with(key, indexes);
  }
}
