package org.fcsgateway.adapters.documents.survey;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.FileTree;
import org.fcsgateway.adapters.documents.input.InputFile;
import org.fcsgateway.adapters.documents.input.LeftOut;
import org.fcsgateway.adapters.documents.input.LocalFile;
import org.fcsgateway.adapters.documents.input.Unpacker;
import org.fcsgateway.adapters.documents.making.FileNote;
import org.fcsgateway.adapters.documents.making.FileReading;
import org.fcsgateway.adapters.documents.making.FoundLayer;
import org.fcsgateway.adapters.documents.making.RecordRules;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.tokens.VerticalTag;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.tokens.Layers;
import org.slf4j.LoggerFactory;

/** Looks into files, unless they are known: at their starts, or at all of their text. */
final class Scout {
  /** Enough to tell a file's layers, and to get past its title page. */
  private static final int TOKENS = 150;

  private static final int CHARACTERS = 20_000;

  private final FileCollection collection;
  private final FileTree tree;
  private final SurveyMemory memory;
  private final FileReading reading;

  Scout(FileCollection collection, FileTree tree, SurveyMemory memory) {
    this.collection = collection;
    this.tree = tree;
    this.memory = memory;
    TextRules cells = new TextRules(collection.cells().markup(), Folding.NONE, true, Layers.NONE);
    reading =
        new FileReading(
            collection.options(),
            new RecordRules(cells, FoundLayer.ALL, any -> false, collection.missing(), false, 0),
            tree);
  }

  /** One for each file in a local one, given the registries of those that are vertical. */
  List<Glimpse> glimpses(LocalFile file, Map<String, String> registries) {
    String key =
        new TreeMap<>(registries)
            .values().stream().map(name -> name + tree.stamp(name)).toList().toString();
    List<Glimpse> known = memory.read(file, own -> own.glimpses().get(key));
    if (known != null && known.stream().allMatch(this::stillHolds)) {
      return known;
    }
    List<Glimpse> glimpses = new ArrayList<>();
    try {
      tree.unpack(
          file,
          new Unpacker.Visitor() {
            @Override
            public boolean file(InputFile input) {
              return glimpses.add(
                  glimpse(input, Optional.ofNullable(registries.get(input.name()))));
            }

            @Override
            public void leftOut(LeftOut own) {
              glimpses.add(Glimpse.of(own));
            }
          });
      if (glimpses.isEmpty()) {
        glimpses.add(
            Glimpse.of(
                new LeftOut(
                    file.name(), "holds only what is hidden or excluded", LeftOut.Weight.NONE)));
      }
      if (glimpses.stream().noneMatch(glimpse -> glimpse.note().mayRecover)) {
        memory.change(file, own -> own.glimpses().put(key, glimpses));
      }
    } catch (IOException | RuntimeException e) {
      glimpses.add(Glimpse.of(LeftOut.unreadable(file.name(), e)));
    }
    return glimpses;
  }

  /** What a file's includes give depends on which other files there are. */
  private boolean stillHolds(Glimpse known) {
    FileNote note = known.note();
    return !(known.mayInclude() && note.faultCount > 0)
        && note.valuesOf(PassageSink.Trait.MEMBER).stream()
            .allMatch(name -> tree.isChosen(name) || tree.isExcluded(name))
        && note.valuesOf(PassageSink.Trait.INCLUDE).stream()
            .allMatch(name -> tree.holder(name).isPresent());
  }

  private Glimpse glimpse(InputFile file, Optional<String> registry) {
    Sniffer.Result sniffed = Sniffer.of(file, tree.isNamed(file.name()));
    if (sniffed.kind() == null) {
      return Glimpse.of(new LeftOut(file.name(), sniffed.cause(), sniffed.weight()));
    }
    FileKind kind =
        collection
            .kind()
            .filter(wanted -> overrides(wanted, requireNonNull(sniffed.kind()), file))
            .orElse(sniffed.kind());
    TextSketch.Builder sketch = new TextSketch.Builder();
    List<String> cells = new ArrayList<>();
    FileNote note =
        reading.read(
            file,
            kind.reader(),
            registry,
            List.of(),
            (record, soFar) -> {
              if (cells.add(record.text()) && cells.size() <= 24) {
                String text = requireNonNull(record.read()).text();
                sketch.add(text.substring(0, Math.min(text.length(), 200)));
              }
              if (soFar.tokens >= TOKENS || soFar.characters >= CHARACTERS) {
                throw new FileReading.Enough();
              }
            });
    if (kind != sniffed.kind() && note.faultCount > 0 && note.characters == 0) {
      return Glimpse.of(
          new LeftOut(file.name(), "is not of the kind " + kind.word(), LeftOut.Weight.DOUBT));
    }
    String format =
        kind.rows()
            .flatMap(
                any -> Format.guess(cells.stream().map(Format::withoutHarmlessEntities).toList()))
            .map(Format::word)
            .orElse("");
    return new Glimpse(
        file.name(),
        kind,
        null,
        note,
        sketch.opening(),
        file.headText().contains("XInclude") || !note.valuesOf(PassageSink.Trait.INCLUDE).isEmpty(),
        format);
  }

  /** The setting decides where a file's content does not plainly say something else. */
  private static boolean overrides(FileKind wanted, FileKind sniffed, InputFile file) {
    boolean isNamedTable =
        sniffed.rows().isPresent()
            && FileNames.extension(file.name()).matches("csv|tsv|xls[xm]|json");
    if (sniffed == FileKind.XLSX
        || wanted == FileKind.XLSX
        || (isNamedTable && wanted.rows().isEmpty() && wanted != FileKind.VERTICAL)) {
      return false;
    }
    return switch (sniffed) {
      case TEXT ->
          wanted != FileKind.VERTICAL
              || file.headText()
                  .lines()
                  .noneMatch(line -> line.length() > 200 && VerticalTag.in(line).isEmpty());
      case TSV ->
          !isNamedTable
              || wanted.rows().isPresent()
              || file.headText().contains("\n\n")
              || file.headText().contains("\n<");
      case XML, HTML, CSV, JSONL -> true;
      case TEI, ALTO, TMX, ELAN -> wanted == FileKind.XML;
      case VERTICAL -> !file.headText().contains("\n<");
      default -> false;
    };
  }

  /** Reads some of the files in a local one to their ends. */
  Map<String, SurveyMemory.Whole> wholes(
      LocalFile file, List<Glimpse> wanted, Map<String, String> companions, Deadline deadline) {
    Map<String, SurveyMemory.Whole> wholes = memory.read(file, own -> new HashMap<>(own.wholes()));
    wholes.values().removeIf(whole -> !whole.stamp().equals(stamp(whole.includes())));
    Map<String, Glimpse> open = new HashMap<>();
    wanted.stream()
        .filter(own -> !wholes.containsKey(own.name()))
        .forEach(own -> open.put(own.name(), own));
    if (open.isEmpty()) {
      return wholes;
    }
    try {
      tree.unpack(
          file,
          input -> {
            Glimpse glimpse = open.remove(input.name());
            if (glimpse != null) {
              wholes.put(
                  input.name(),
                  whole(
                      input, glimpse, Optional.ofNullable(companions.get(input.name())), deadline));
            }
            return !open.isEmpty();
          });
      memory.change(file, own -> own.wholes().putAll(wholes));
    } catch (IOException e) {
      LoggerFactory.getLogger(Scout.class)
          .debug("Reading {} will tell why it was not compared", file.name(), e);
    }
    return wholes;
  }

  private SurveyMemory.Whole whole(
      InputFile file, Glimpse glimpse, Optional<String> companion, Deadline deadline) {
    TextSketch.Builder sketch = new TextSketch.Builder();
    RecordRules textAlone =
        new RecordRules(reading.rules().text(), Layers.NONE, any -> false, Set.of(), false, 0);
    FileNote note =
        new FileReading(reading.options(), textAlone, tree, reading.companions())
            .read(
                file,
                glimpse.knownKind().reader(),
                companion,
                List.of(),
                (record, soFar) -> {
                  deadline.check();
                  sketch.add(requireNonNull(record.read()).text());
                });
    List<String> includes = note.valuesOf(PassageSink.Trait.INCLUDE);
    return new SurveyMemory.Whole(sketch.build(), includes, stamp(includes), note.faultCount);
  }

  private String stamp(List<String> files) {
    return FileCollection.digest(files.stream().map(tree::stamp).toList());
  }
}
