package org.fcsgateway.adapters.documents.making;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.tables.MetadataTable;
import org.fcsgateway.core.text.LanguageCodes;

/**
 * Gives the passages of one file their fields: their own, those of the file, and those of their
 * rows in the tables.
 */
final class FieldMaker {
  private static final Set<String> STANDARD =
      Set.of(
          Metadata.FILE,
          Metadata.ID,
          Metadata.TITLE,
          Metadata.AUTHOR,
          Metadata.DATE,
          Metadata.LANGUAGE,
          Metadata.SPEAKER,
          Metadata.START,
          Metadata.END);

  private final RecordRules rules;
  private final List<MetadataTable> tables;
  private final List<MetadataTable> ownTables;
  private final FileNote note;
  private final String stem;

  private final List<String> folders;

  /** What a table may call the file, the most exact first. */
  private final List<String> names = new ArrayList<>();

  private final Map<String, String> languages = new HashMap<>();

  FieldMaker(RecordRules rules, List<MetadataTable> tables, FileNote note) {
    this.rules = rules;
    this.tables = tables;
    this.note = note;
    ownTables = tables.stream().filter(table -> table.isNamedAfter(note.name)).toList();
    String name = note.name;
    stem = FileNames.stem(name);
    folders = FileNames.foldersOf(name);
    for (int start = 0;
        start >= 0;
        start = name.indexOf('/', start) < 0 ? -1 : name.indexOf('/', start) + 1) {
      names.addAll(List.of(name.substring(start), FileNames.folder(name.substring(start)) + stem));
    }
    names.addAll(List.of(FileNames.own(name), FileNames.base(name)));
    note.mayRecover |= tables.stream().anyMatch(MetadataTable::mayRecover);
    tables.forEach(
        table ->
            note.joins.put(
                table.name(), new FileNote.Join(table.size(), new TreeSet<>(), table.faults())));
  }

  /** Only those that something uses are kept. */
  Map<String, List<String>> of(Metadata own) {
    Metadata all = tables.isEmpty() ? own : joined(own);
    Map<String, List<String>> fields = new LinkedHashMap<>();
    all.fields()
        .forEach(
            (name, values) -> {
              note.field(name);
              if (STANDARD.contains(name) || rules.keeps().test(name)) {
                List<String> present =
                    values.stream().filter(value -> !rules.missing().contains(value)).toList();
                if (!present.isEmpty()) {
                  fields.put(
                      name,
                      name.equals(Metadata.LANGUAGE)
                          ? present.stream().map(this::language).distinct().toList()
                          : present);
                }
              }
            });
    fields.put(Metadata.FILE, List.of(note.name));
    fields.put(
        Metadata.ID,
        own.get(Metadata.ID).isEmpty()
            ? fields.getOrDefault(Metadata.ID, List.of(stem))
            : own.get(Metadata.ID));
    fields.remove(Metadata.FOLDER);
    if (rules.keeps().test(Metadata.FOLDER) && !folders.isEmpty()) {
      fields.put(Metadata.FOLDER, folders);
    }
    return fields;
  }

  /** What a table says goes before what the file says, and the first table before later ones. */
  private Metadata joined(Metadata own) {
    Metadata all = own.within();
    for (int i = tables.size() - 1; i >= 0; i--) {
      MetadataTable table = tables.get(i);
      int row = table.find(own.keys(), names, ownTables.contains(table));
      if (row >= 0) {
        requireNonNull(note.joins.get(table.name())).joined().add(row);
        all.setAll(table.row(row));
      }
    }
    return all;
  }

  /** One language has one code, whichever a file uses. */
  private String language(String given) {
    if (languages.size() > 1000) {
      languages.clear();
    }
    return languages.computeIfAbsent(
        given, absent -> LanguageCodes.ofTagOrName(given).orElse(given));
  }
}
