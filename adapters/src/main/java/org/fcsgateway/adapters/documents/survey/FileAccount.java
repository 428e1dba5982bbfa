package org.fcsgateway.adapters.documents.survey;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.LeftOut;
import org.fcsgateway.adapters.documents.making.FileNote;
import org.fcsgateway.adapters.documents.making.RecordRules;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.tokens.Layers;

/** Tells the administrator what was read of a collection, and what was not. */
final class FileAccount {
  private final List<FileNote> notes;
  private final List<Glimpse> chosen;
  private final List<LeftOut> leftOut;
  private final RecordRules rules;
  private final List<String> lines = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final boolean standsAlone;

  /** By the layer and the known fields. */
  private final Map<Map.Entry<String, Map<String, List<String>>>, Long> gaps =
      new LinkedHashMap<>();

  FileAccount(
      List<FileNote> notes,
      List<Glimpse> chosen,
      List<LeftOut> leftOut,
      RecordRules rules,
      boolean standsAlone) {
    this.standsAlone = standsAlone;
    this.notes = notes;
    this.chosen = chosen;
    this.leftOut = leftOut;
    this.rules = rules;
  }

  /** Takes the fields that the settings name, further warnings, and the tables that were found. */
  Stock.Account write(Set<String> usedFields, List<String> further, List<String> tables) {
    totals();
    joins(tables);
    remarks();
    faults();
    warnings.addAll(further);
    if (standsAlone) {
      FieldList fields = FieldList.of(notes);
      lines.add(1, fields.line());
      warnings.addAll(fields.warnings(usedFields));
    }
    lacking();
    // A file's name and its faults may hold anything.
    Stream.of(lines, warnings)
        .forEach(some -> some.replaceAll(line -> line.replaceAll("\\p{Cc}", " ")));
    List<Stock.Gap> all =
        gaps.entrySet().stream()
            .map(
                gap ->
                    new Stock.Gap(gap.getKey().getKey(), gap.getKey().getValue(), gap.getValue()))
            .toList();
    return new Stock.Account(lines, warnings, all, List.of());
  }

  /** Takes the file, if its records are the only ones that the gap can be in. */
  private void gap(String layer, Optional<FileNote> file) {
    Map<String, List<String>> known =
        file.filter(any -> rules.keeps().test(Metadata.FOLDER))
            .map(note -> Map.of(Metadata.FOLDER, FileNames.foldersOf(note.name)))
            .orElse(Map.of());
    gaps.merge(Map.entry(layer, known), 1L, Long::sum);
  }

  private static String counted(long count, String singular) {
    return String.format(
        Locale.ROOT,
        "%,d %s",
        count,
        count == 1 ? singular : singular.replaceFirst("y$", "ie") + "s");
  }

  private long sum(ToLongFunction<FileNote> count) {
    return notes.stream().mapToLong(count).sum();
  }

  private List<FileNote> withText() {
    return notes.stream().filter(note -> note.units > 0).toList();
  }

  private void totals() {
    Set<String> read = withText().stream().map(note -> note.name).collect(Collectors.toSet());
    List<String> kinds =
        Glimpse.countsByKind(chosen.stream().filter(file -> read.contains(file.name())).toList());
    long words = sum(note -> note.tokens == 0 ? note.words : 0);
    lines.add(
        "Read: "
            + counted(read.size(), "file")
            + (read.isEmpty() ? "" : " (" + String.join(", ", kinds) + ")")
            + ", "
            + (rules.isDictionary()
                ? counted(sum(note -> note.units), "entry")
                : counted(sum(note -> note.documents), "document")
                    + ", "
                    + counted(
                        sum(note -> note.tokens == 0 ? note.units : note.sentences), "sentence")
                    + ", "
                    + counted(sum(note -> note.tokens), "token")
                    + (words == 0
                        ? ""
                        : ", and " + counted(words, "word") + " in files without tokens"))
            + ".");
    long further = sum(note -> note.tokens == 0 ? 0 : Math.max(0, note.units - note.sentences));
    if (further > 0) {
      lines.add(
          "Beside those sentences: "
              + counted(further, "unit")
              + " without tokens, such as headings and notes, which only CQL finds.");
    }
    if (notes.isEmpty() && standsAlone) {
      warnings.add("No file has text that can be read. Check \"path\", and for a table \"text\".");
    }
    if (!rules.isDictionary() && 3 * sum(note -> note.inEntries) > sum(note -> note.characters)) {
      warnings.add(
          "Much of the text stands in entries of a dictionary, which are read as running text. For LexCQL, give those files a backend of their own, with \"lex: true\".");
    }
  }

  private void joins(List<String> found) {
    Map<String, List<FileNote>> users = new TreeMap<>();
    notes.forEach(
        note ->
            note.joins
                .keySet()
                .forEach(
                    table -> users.computeIfAbsent(table, absent -> new ArrayList<>()).add(note)));
    found.stream()
        .filter(table -> !users.containsKey(table))
        .forEach(
            table ->
                lines.add(
                    "Left out: " + table + " is a table that describes no file that is read."));
    users.forEach(this::join);
  }

  private void join(String table, List<FileNote> tried) {
    Function<FileNote, FileNote.Join> joinOf = note -> requireNonNull(note.joins.get(table));
    FileNote.Join first = joinOf.apply(tried.get(0));
    long joined =
        tried.stream().flatMap(note -> joinOf.apply(note).joined().stream()).distinct().count();
    List<FileNote> without =
        tried.stream().filter(note -> joinOf.apply(note).joined().isEmpty()).toList();
    String line =
        String.format(
            Locale.ROOT, "Table %s: %,d of %s joined", table, joined, counted(first.rows(), "row"));
    if (joined == 0) {
      warnings.add(
          line
              + ". A row needs the name of a file, or an id that the files have. If the table holds texts, name their column in \"text\"; or name it in \"exclude\".");
    } else if (without.isEmpty()) {
      lines.add(line + ".");
    } else {
      lines.add(
          line
              + "; no row, or more than one, for "
              + counted(without.size(), "file")
              + ", such as "
              + without.get(0).name
              + ".");
    }
    first.faults().forEach(fault -> warnings.add("Unreadable: " + fault + "."));
    if (!first.faults().isEmpty()) {
      gap("", Optional.empty());
    }
  }

  private void remarks() {
    Map<String, Long> remarks = new TreeMap<>();
    Map<String, List<String>> doubts = new TreeMap<>();
    for (FileNote note : notes) {
      note.remarks.forEach((what, count) -> remarks.merge(what, count, Long::sum));
      note.valuesOf(PassageSink.Trait.GUESSED_TEXT)
          .forEach(
              column ->
                  remarks.merge(
                      "tables whose longest column, \""
                          + column
                          + "\", is taken for the text (see \"text\")",
                      1L,
                      Long::sum));
      note.doubts.forEach(
          what -> doubts.computeIfAbsent(what, absent -> new ArrayList<>()).add(note.name));
    }
    remarks.forEach(
        (what, count) -> lines.add(String.format(Locale.ROOT, "Counted: %s: %,d.", what, count)));
    doubts.forEach(
        (what, files) ->
            warnings.add(
                files.get(0)
                    + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "")
                    + ": "
                    + what
                    + "."));
  }

  private void faults() {
    for (FileNote note : notes) {
      if (note.faultCount > 0) {
        gap("", Optional.of(note));
      }
      note.faults.forEach(fault -> warnings.add("Unreadable: " + fault + "."));
      if (note.faultCount > note.faults.size()) {
        warnings.add(
            "Unreadable: "
                + note.name
                + " has "
                + counted(note.faultCount - note.faults.size(), "further fault")
                + ".");
      }
    }
    for (LeftOut file : leftOut.stream().sorted(Comparator.comparing(LeftOut::name)).toList()) {
      boolean isLoss = file.weight() == LeftOut.Weight.LOSS;
      if (isLoss) {
        gap("", Optional.empty());
      }
      (file.weight() == LeftOut.Weight.NONE ? lines : warnings)
          .add((isLoss ? "Unreadable: " : "Left out: ") + file.sentence() + ".");
    }
  }

  private void lacking() {
    List<FileNote> texts = withText();
    for (Layers.Layer layer : rules.layers().all()) {
      boolean isText = layer.name().equals(Layers.TEXT);
      List<FileNote> without =
          texts.stream()
              .filter(
                  note -> note.gaps.contains(layer.field()) || !note.layers.contains(layer.field()))
              .toList();
      List<FileNote> told = without.stream().filter(note -> isText || note.tokens > 0).toList();
      without.forEach(note -> gap(layer.field(), Optional.of(note)));
      boolean isUnknown = texts.stream().noneMatch(note -> note.layers.contains(layer.field()));
      if (!told.isEmpty() && (standsAlone || !isUnknown)) {
        (isUnknown ? warnings : lines)
            .add(
                "Without "
                    + (isText ? "tokens" : "the layer " + layer.name())
                    + (told.stream().anyMatch(note -> note.layers.contains(layer.field()))
                        ? ", at least in part: "
                        : ": ")
                    + counted(told.size(), "file")
                    + ", such as "
                    + told.get(0).name
                    + ". A count in FCS-QL that needs "
                    + (isText ? "them" : "it")
                    + " is a minimum.");
      }
    }
  }
}
