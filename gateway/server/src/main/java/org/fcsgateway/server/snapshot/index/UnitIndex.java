package org.fcsgateway.server.snapshot.index;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.values.ValueReader;
import org.jspecify.annotations.Nullable;

/** An index that is open for searching. Its units are numbered in the backend's order. */
public final class UnitIndex implements Closeable {
  private static final long REMEMBERED_BYTES = Runtime.getRuntime().maxMemory() / 64;

  final IndexReader reader;
  final Layout layout;

  /** The first unit of each record. */
  final FixedBitSet firsts;

  /** Lucene makes a buffer of this many bytes for each reader of the units. */
  final int longestUnit;

  private final FixedBitSet continuing;
  private final Map<String, String> facts;
  private final List<Directory> directories;
  private final Map<String, int[]> ownRanks = new ConcurrentHashMap<>();
  private final FixedBitSet all;
  private final Map<Object, FixedBitSet> scopes = new ConcurrentHashMap<>();
  private final Map<Object, FixedBitSet> opened = new ConcurrentHashMap<>();

  private UnitIndex(List<DirectoryReader> volumes, Layout layout) throws IOException {
    reader = new MultiReader(volumes.toArray(IndexReader[]::new));
    directories = volumes.stream().map(DirectoryReader::directory).toList();
    this.layout = layout;
    facts = volumes.isEmpty() ? Map.of() : volumes.get(0).getIndexCommit().getUserData();
    firsts = having(Layout.RECORD);
    continuing = having(Layout.GAP);
    longestUnit = longestUnit();
    all = none();
    if (size() > 0) {
      all.set(0, size());
    }
  }

  private int longestUnit() throws IOException {
    int longest = 0;
    for (LeafReaderContext leaf : reader.leaves()) {
      BinaryDocValues values = DocValues.getBinary(leaf.reader(), Layout.UNIT);
      if (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        longest = Math.max(longest, values.binaryValue().bytes.length);
      }
    }
    return longest;
  }

  private FixedBitSet having(String column) throws IOException {
    FixedBitSet units = none();
    for (LeafReaderContext leaf : reader.leaves()) {
      BinaryDocValues values = DocValues.getBinary(leaf.reader(), column);
      while (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        units.set(leaf.docBase + values.docID());
      }
    }
    return units;
  }

  /**
   * Opens some indexes as one. Reads each file once, and throws unless all have the checksums that
   * they were written with.
   */
  public static UnitIndex open(List<Path> folders, Layout layout) throws IOException {
    List<DirectoryReader> volumes = new ArrayList<>();
    try {
      for (Path folder : folders) {
        volumes.add(checked(folder));
      }
      return new UnitIndex(volumes, layout);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(volumes);
      throw e;
    }
  }

  private static DirectoryReader checked(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new NoSuchFileException(folder.toString()); // Lucene would create it.
    }
    Directory directory = FSDirectory.open(folder);
    for (String file : SegmentInfos.readLatestCommit(directory).files(true)) {
      try (IndexInput content = directory.openInput(file, IOContext.READONCE)) {
        CodecUtil.checksumEntireFile(content);
      }
    }
    return DirectoryReader.open(directory);
  }

  /** One of those that it was committed with, or the empty string. */
  public String fact(String name) {
    return facts.getOrDefault(name, "");
  }

  public boolean canSortBy(String field) {
    return facts.containsKey(Layout.rank(field));
  }

  /** Ranks the records by a field, if the backend has not. That is done once. */
  public void rank(String field, ValueReader values) throws IOException {
    if (!canSortBy(field) && !ownRanks.containsKey(field)) {
      ownRanks.put(field, CollatedRanks.of(this, field, values));
    }
  }

  int @Nullable [] ownRanks(String field) {
    return ownRanks.get(field);
  }

  public int size() {
    return reader.maxDoc();
  }

  public boolean hasTokens() {
    return layout.ofTokens();
  }

  public List<LeafReaderContext> segments() {
    return reader.leaves();
  }

  /** A new, empty set of units. */
  public FixedBitSet none() {
    return new FixedBitSet(size());
  }

  /** The first unit of a set from some number on, or {@link #size}. */
  public int next(FixedBitSet units, int from) {
    return from >= size() ? size() : Math.min(size(), units.nextSetBit(from));
  }

  /** Whether a unit follows another one in its paragraph, so that a phrase may join the two. */
  public boolean continues(int unit) {
    return unit < size() && continuing.get(unit);
  }

  public boolean hasParagraphs() {
    return !continuing.scanIsEmpty();
  }

  /** The first unit of the record that a unit belongs to. */
  public int firstOf(int unit) {
    return firsts.prevSetBit(unit);
  }

  /** The first unit after the record that a unit belongs to. */
  public int endOf(int unit) {
    return next(firsts, unit + 1);
  }

  /** The first units of the records that some units belong to. */
  public FixedBitSet recordsOf(FixedBitSet units) {
    // Where each record is one unit, the sets alone decide.
    FixedBitSet records = units.clone();
    records.and(firsts);
    FixedBitSet later = units.clone();
    later.andNot(firsts);
    for (int unit = next(later, 0); unit < size(); unit = next(later, endOf(unit))) {
      records.set(firstOf(unit));
    }
    return records;
  }

  /** Adds to the first units of some records their other ones. */
  public FixedBitSet spread(FixedBitSet records) {
    for (int unit = next(records, 0); unit < size(); unit = next(records, endOf(unit))) {
      records.set(unit, endOf(unit));
    }
    return records;
  }

  /**
   * The units that pass one of some filters, or all if there is none, and whose records are open.
   * The set must not be changed.
   *
   * @param isOpen what decides in place of the filters' exclusions. Each is applied only once
   */
  public FixedBitSet scope(List<Filter> filters, Optional<Predicate<Fields>> isOpen)
      throws IOException {
    if (isOpen.isEmpty()) {
      return scope(filters);
    }
    FixedBitSet units = open(isOpen.get()).clone();
    units.and(scope(filters));
    return units;
  }

  private FixedBitSet scope(List<Filter> filters) throws IOException {
    List<Map<String, List<String>>> wanted = filters.stream().map(Filter::values).toList();
    FixedBitSet units = filters.isEmpty() ? all : scopes.get(wanted);
    if (units == null) {
      units = none();
      for (Filter filter : filters) {
        units.or(passing(filter));
      }
      remember(scopes, wanted, spread(units));
    }
    return units;
  }

  private FixedBitSet open(Predicate<Fields> isOpen) throws IOException {
    FixedBitSet units = opened.get(isOpen);
    return units != null ? units : check(isOpen);
  }

  /** Runs to its end whatever becomes of the search, since all that follow need it too. */
  private synchronized FixedBitSet check(Predicate<Fields> isOpen) throws IOException {
    FixedBitSet units = opened.get(isOpen);
    if (units == null) {
      units = none();
      UnitReader records = new UnitReader(this);
      for (int unit = next(firsts, 0); unit < size(); unit = endOf(unit)) {
        if (isOpen.test(records.fields(unit))) {
          units.set(unit, endOf(unit));
        }
      }
      remember(opened, isOpen, units);
    }
    return units;
  }

  private void remember(Map<Object, FixedBitSet> kept, Object key, FixedBitSet units) {
    if (kept.size() * (size() / 8L + 1000) > REMEMBERED_BYTES) {
      kept.clear();
    }
    kept.put(key, units);
  }

  /** Whether a field of the records is indexed. */
  public boolean searches(String field) {
    return layout.searched().contains(field);
  }

  /** The first units of the records that pass a filter. */
  private FixedBitSet passing(Filter filter) throws IOException {
    FixedBitSet passing = firsts;
    for (Map.Entry<String, List<String>> field : filter.values().entrySet()) {
      List<BytesRef> terms = field.getValue().stream().map(IndexTerms::ofValue).toList();
      passing =
          new Lexicon(this, Layout.values(field.getKey()), () -> {})
              .units(new Lookup.Listed(terms), passing);
    }

    return passing;
  }

  @Override
  public void close() throws IOException {
    reader.close();
    IOUtils.close(directories);
  }
}
