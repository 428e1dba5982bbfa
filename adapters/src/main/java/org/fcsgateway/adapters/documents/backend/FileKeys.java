package org.fcsgateway.adapters.documents.backend;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fcsgateway.adapters.documents.input.FileTree;
import org.fcsgateway.adapters.documents.input.PathChoice;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.ReadOptions;
import org.fcsgateway.adapters.documents.survey.FileCollection;
import org.fcsgateway.adapters.documents.survey.FileKind;
import org.fcsgateway.adapters.records.RecordPath;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.markup.MarkupRules;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shape;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.tokens.Layers;

/** The settings that say which files are read, and how. */
public final class FileKeys {
  /**
   * Raise this when the same files would give other records, or what is noted of them changes its
   * form.
   */
  private static final int READING = 1;

  private static final String MALFORMED = "has a malformed glob. Check its brackets and braces.";

  public static final Shape<String> GLOB =
      Shapes.TEXT.then(
          (glob, place) -> {
            try {
              FileSystems.getDefault().getPathMatcher("glob:" + glob);
              return Optional.of(glob);
            } catch (IllegalArgumentException e) {
              return place.reject(MALFORMED);
            }
          });

  public static final Key<List<PathChoice>> PATH =
      Key.required(
          "path",
          Shapes.listOf(Shapes.PATH.then(FileKeys::choice)),
          "The folders, files, globs and archives to read.");
  public static final Key<List<String>> EXCLUDE =
      Key.optional(
          "exclude",
          Shapes.listOf(GLOB),
          "Globs for the files and folders that are not to be read.");
  public static final Key<FileKind> KIND =
      Key.optional(
          "kind",
          Shapes.oneOf(FileKind.class),
          "The kind of the files, where their content leaves doubt.");
  public static final Key<List<Path>> METADATA =
      Key.optional(
          "metadata",
          Shapes.listOf(Shapes.FILE),
          "The tables that describe the texts. Default: those among the files.");
  public static final Key<String> TEXT =
      Key.optional("text", Shapes.TEXT, "The column of a table that holds the text.");
  public static final Key<List<String>> COLUMNS =
      Key.optional(
          "columns",
          Shapes.listOf(Shapes.TEXT),
          "The columns of a vertical file, the word's first.");
  public static final Key<List<String>> TIERS =
      Key.optional(
          "tiers",
          Shapes.listOf(Shapes.TEXT),
          "The tiers of ELAN files that are the text, by name or type.");
  public static final Key<Charset> ENCODING =
      Key.optional(
          "encoding", Shapes.CHARSET, "That of the files which are not in UTF-8 or UTF-16.");
  public static final Key<Map<String, RecordPath>> FIELDS =
      Key.optional(
          "fields",
          Shapes.mapOf(RecordPath.SHAPE),
          "Further fields of XML files, each with its XPath.");
  public static final Key<Map<String, String>> NAMESPACES =
      Key.optional(
          "namespaces",
          Shapes.mapOf(Shapes.TEXT),
          "Accepted as for xquery. Here a name matches in any namespace.");
  public static final Key<Long> MAX_UNPACKED =
      Key.optional(
          "max-unpacked",
          Shapes.BYTES,
          "How much one archive may unpack to. Default: 200 times its size, and at least 256MB.");
  public static final Key<Layers> LAYERS =
      Key.optional(
          "layers",
          BackendSettings.LAYERS.shape(),
          "Further layers, each with its column or attribute, or false for none.");

  public static final List<Key<?>> OWN =
      List.of(
          PATH,
          EXCLUDE,
          KIND,
          METADATA,
          TEXT,
          COLUMNS,
          TIERS,
          ENCODING,
          FIELDS,
          NAMESPACES,
          MAX_UNPACKED,
          LAYERS,
          LexMapping.KEY);

  /** Those that it takes to look at the files. */
  private static final List<Key<?>> FOR_LOOKING =
      List.of(
          PATH,
          EXCLUDE,
          KIND,
          METADATA,
          TEXT,
          COLUMNS,
          TIERS,
          ENCODING,
          FIELDS,
          MAX_UNPACKED,
          BackendSettings.UNIT,
          BackendSettings.FORMAT,
          BackendSettings.SKIP,
          BackendSettings.INLINE,
          BackendSettings.BLOCK,
          BackendSettings.READING,
          BackendSettings.MISSING,
          BackendSettings.SNAPSHOT);

  /** The indexes that files have by themselves, each with its field. */
  public static final List<Map.Entry<String, String>> INDEXES =
      List.of(
          Map.entry("dc.title", Metadata.TITLE),
          Map.entry("dc.creator", Metadata.AUTHOR),
          Map.entry("dc.date", Metadata.DATE),
          Map.entry("dc.language", Metadata.LANGUAGE),
          Map.entry("speaker", Metadata.SPEAKER));

  /** What tables write for no value. */
  public static final List<String> USUALLY_MISSING = List.of("-", "NA", "N/A");

  private FileKeys() {}

  private static Optional<PathChoice> choice(Path path, Place place) {
    try {
      return Optional.of(PathChoice.of(path))
          .filter(PathChoice::exists)
          .or(
              () ->
                  place.reject(
                      "names "
                          + path
                          + ", which does not exist. Relative paths count from this file's folder."));
    } catch (IllegalArgumentException e) {
      return place.reject(MALFORMED);
    }
  }

  /**
   * Those of some settings that it takes to look at the files. Nothing if one is wrong, which is
   * not noted.
   */
  public static Optional<Section> forLooking(Node.Mapping written, Path folder) {
    Set<String> names = FOR_LOOKING.stream().map(Key::name).collect(Collectors.toSet());
    Problems problems = new Problems(folder.resolve("gateway.yaml"));
    return Section.read(
            new Node.Mapping(
                0,
                written.entries().stream().filter(entry -> names.contains(entry.name())).toList()),
            new Place("It", 0, problems),
            FOR_LOOKING)
        .filter(section -> problems.isEmpty());
  }

  public static MarkupRules markup(Section section) {
    Function<Key<List<String>>, Set<String>> names =
        key -> Set.copyOf(section.find(key).orElse(List.of()));
    return new MarkupRules(
        Format.XML,
        names.apply(BackendSettings.SKIP),
        names.apply(BackendSettings.INLINE),
        names.apply(BackendSettings.BLOCK),
        section.find(BackendSettings.READING).or(() -> Optional.of(MarkupRules.Side.EDITED)));
  }

  /** Takes settings that name the folder of the snapshots. */
  public static FileCollection collection(Section section) {
    return collection(section, section.get(PATH), snapshots(section));
  }

  public static Path snapshots(Section section) {
    return section.get(BackendSettings.SNAPSHOT).folder().orElseThrow();
  }

  /** The same for any files, given where what is known of them is kept. */
  public static FileCollection collection(Section section, List<PathChoice> paths, Path memory) {
    List<String> missing = section.find(BackendSettings.MISSING).orElse(USUALLY_MISSING);
    List<Object> identity =
        new ArrayList<>(List.of(READING, paths, missing, section.find(FIELDS).map(Map::keySet)));
    FOR_LOOKING.stream()
        .filter(
            key ->
                !List.of(
                        PATH,
                        METADATA,
                        FIELDS,
                        BackendSettings.UNIT,
                        BackendSettings.MISSING,
                        BackendSettings.SNAPSHOT)
                    .contains(key))
        .forEach(key -> identity.add(section.find(key)));
    return new FileCollection(
        new FileTree.Selection(
            paths,
            section.find(EXCLUDE).orElse(List.of()),
            Set.of(real(memory)),
            section.find(MAX_UNPACKED)),
        section.find(KIND),
        section.find(METADATA).orElse(List.of()),
        new ReadOptions(
            markup(section),
            section.find(TEXT).orElse(""),
            section.find(COLUMNS).orElse(List.of()),
            section.find(TIERS).orElse(List.of()),
            section.find(ENCODING),
            section.find(FIELDS).orElse(Map.of())),
        TextRules.of(section),
        Set.copyOf(missing),
        memory,
        FileCollection.digest(identity));
  }

  /** Some settings with the folder of their snapshot, unless they refuse to have one. */
  public static Optional<Node.Mapping> withSnapshot(
      Node.Mapping written, Place place, Path snapshots) {
    String key = BackendSettings.SNAPSHOT.name();
    if (written.says(key, "false|no|off")) {
      return place
          .at("\"" + key + "\"", written.find(key).orElseThrow().line())
          .reject(
              "cannot be false here: files are only searched in their snapshot. Remove the line.");
    }
    return Optional.of(
        (written.says(key, "true|yes|on") ? written.without(key) : written)
            .withDefaults(key, Map.of("folder", snapshots.toString())));
  }

  /** Notes each setting that files cannot follow, and tells whether there is none. */
  public static boolean areSound(BackendSettings settings) {
    boolean isSound =
        settings.requires(BackendSettings.Match.EXACT, "files have no search of their own");
    for (Map.Entry<Filter, Place> filter : settings.filters().entrySet()) {
      if (!filter.getKey().clauses().isEmpty()) {
        filter
            .getValue()
            .reject("must have the form {field: value} for files, as in {folder: letters}.");
        isSound = false;
      }
    }
    return isSound;
  }

  /** It need not exist yet. */
  private static Path real(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      Path parent = folder.getParent();
      return parent == null ? folder : real(parent).resolve(folder.getFileName());
    }
  }
}
