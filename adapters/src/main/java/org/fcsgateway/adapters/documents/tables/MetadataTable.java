package org.fcsgateway.adapters.documents.tables;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.documents.input.FileNames;
import org.fcsgateway.adapters.documents.input.FileTree;
import org.fcsgateway.adapters.documents.input.InputFile;
import org.fcsgateway.adapters.documents.input.LeftOut;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.passages.ReadOptions;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.text.Characters;

/**
 * A table that describes the texts. A row belongs to the file, document, speech or speaker whose id
 * it has.
 */
public final class MetadataTable {
  private static final Pattern NAMES_FILE =
      Pattern.compile("(file(name|path|id)?|path|datei(name)?|bestand|fichier)");
  private static final Pattern NAMES_ID =
      Pattern.compile(
          ".*(id|key|code)|identifier|name|doc|document|text|stem|speaker|who|participant");
  private static final int AMBIGUOUS = -1;

  /** A table that is larger would not fit beside an index that is being written. */
  private static final long MOST_CELLS = Runtime.getRuntime().maxMemory() / 250;

  private final String name;
  private final Predicate<String> isNamedAfter;
  private final List<Map<String, List<String>>> rows = new ArrayList<>();
  private final Map<String, Integer> byKey = new HashMap<>();

  /** By the bare names of the columns that are keys. */
  private final Map<String, Map<String, Integer>> byColumn = new HashMap<>();

  private String fileColumn = "";
  private boolean mayRecover;
  private final List<String> faults = new ArrayList<>();
  private final Map<String, List<String>> shared = new HashMap<>();
  private long cells;

  /** Takes what tells the texts whose own table it is, by their names. */
  public MetadataTable(String name, Predicate<String> isNamedAfter) {
    this.isNamedAfter = isNamedAfter;
    this.name = name;
  }

  /** Reads it, and keeps what goes wrong. */
  public void read(
      InputFile file, RowSource format, ReadOptions options, FileTree tree, Set<String> missing)
      throws IOException {
    PassageSink sink =
        new PassageSink() {
          @Override
          public void passage(Metadata metadata, Content content) {}

          @Override
          public void fault(long line, String cause) {
            fail(new Unreadable(line, cause));
          }
        };
    try {
      format.read(
          new ReadingJob(
              file, options, tree, Optional.empty(), Caffeine.newBuilder().build(), sink),
          (line, row) -> add(row, missing));
    } finally {
      shared.clear();
      index();
    }
  }

  public void fail(Exception failure) {
    mayRecover |= !(failure instanceof Unreadable) || cells > MOST_CELLS;

    if (faults.size() < 3) {
      faults.add(LeftOut.unreadable(name, failure).sentence());
    }
  }

  private void add(Map<String, List<String>> row, Set<String> missing) throws Unreadable {
    cells += row.size();
    if (cells > MOST_CELLS) {
      throw new Unreadable(0, "has too many cells for this heap. Raise it with JAVA_OPTS=-Xmx");
    }
    row.replaceAll(
        (column, values) ->
            values.size() != 1
                ? values
                : missing.contains(values.get(0).strip())
                    ? List.of()
                    : shared.computeIfAbsent(values.get(0), List::of));
    rows.add(row);
  }

  /**
   * The first column and a column of files are keys in any case. Others must be named like one, and
   * be unique.
   */
  private void index() {
    List<String> columns = List.copyOf(rows.isEmpty() ? Set.of() : rows.get(0).keySet());
    boolean hasIds = false;
    for (String column : columns) {
      Map<String, Integer> own = new HashMap<>();
      for (int row = 0; row < rows.size(); row++) {
        for (String value : rows.get(row).getOrDefault(column, List.of())) {
          own.merge(key(value), row, (first, second) -> AMBIGUOUS);
        }
      }
      own.remove("");
      boolean isFirst = column.equals(columns.get(0));
      boolean isFile = NAMES_FILE.matcher(Metadata.bare(column)).matches();
      boolean isId =
          NAMES_ID.matcher(Metadata.bare(column)).matches() && !own.containsValue(AMBIGUOUS);
      // Two columns of numbers would each claim the other's rows.
      boolean areNumbers = own.keySet().stream().allMatch(Metadata::isNumber);
      fileColumn = isFile && fileColumn.isEmpty() ? column : fileColumn;
      if (isFile || isFirst || isId) {
        byColumn.putIfAbsent(Metadata.bare(column), areNumbers || isFile ? own : Map.of());
      }
      if (isFile || ((isFirst || isId) && !(areNumbers && hasIds))) {
        own.forEach(
            (value, row) ->
                byKey.merge(
                    value, row, (first, second) -> isFile || first == AMBIGUOUS ? second : first));
        hasIds |= areNumbers;
      }
    }
  }

  private static String key(String value) {
    return Characters.nfc(value.strip()).replace('\\', '/').replaceFirst("^(\\./|#)", "");
  }

  /**
   * The number of a passage's row, or -1.
   *
   * @param names what its file may be called, the most exact first
   * @param isOwn whether the table {@linkplain #isNamedAfter is named after} that file
   */
  public int find(List<Metadata.Key> keys, List<String> names, boolean isOwn) {
    if (isOwn && rows.size() == 1) {
      return 0;
    }
    for (Metadata.Key key : keys) {
      int row =
          rowIn(isOwn || key.column().isEmpty() ? byKey : column(key.column()), List.of(key.id()));
      if (row != AMBIGUOUS && (isOwn || !isOfOtherFile(row, key, names))) {
        return row;
      }
    }
    return rowIn(byKey, names);
  }

  public boolean isNamedAfter(String file) {
    return isNamedAfter.test(file);
  }

  /** The same id may stand in several files. But a column of files may also name recordings. */
  private boolean isOfOtherFile(int row, Metadata.Key key, List<String> names) {
    List<String> files =
        rows.get(row).getOrDefault(fileColumn, List.of()).stream()
            .map(MetadataTable::key)
            .filter(file -> !file.isEmpty())
            .toList();
    return !files.isEmpty()
        && files.stream()
            .map(FileNames::base)
            .noneMatch(Characters.nfc(FileNames.base(names.get(0)))::equals)
        && (key.isNumber() || rowIn(column(Metadata.bare(fileColumn)), names) != AMBIGUOUS);
  }

  private Map<String, Integer> column(String bare) {
    return byColumn.getOrDefault(bare, Map.of());
  }

  /** For the first of some keys that just one row has. */
  private static int rowIn(Map<String, Integer> index, List<String> keys) {
    for (String key : keys) {
      int row = index.getOrDefault(Characters.nfc(key), AMBIGUOUS);
      if (row != AMBIGUOUS) {
        return row;
      }
    }
    return AMBIGUOUS;
  }

  /** Whether it has failed in a way that may not happen again. */
  public boolean mayRecover() {
    return mayRecover;
  }

  public Map<String, List<String>> row(int number) {
    return rows.get(number);
  }

  public String name() {
    return name;
  }

  public int size() {
    return rows.size();
  }

  /** Roughly how much memory it takes. */
  public int weight() {
    return (int) Math.min(Integer.MAX_VALUE, 100 * cells);
  }

  /** Each with the table's name and the line. */
  public List<String> faults() {
    return faults;
  }
}
