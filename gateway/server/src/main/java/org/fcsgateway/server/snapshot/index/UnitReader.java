package org.fcsgateway.server.snapshot.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.scan.Heap;
import org.fcsgateway.core.tokens.Tokens;
import org.jspecify.annotations.Nullable;

/** Reads what an index stores of its units, fastest in their order. For one thread. */
public final class UnitReader {
  /** Opens a column of one segment. */
  private interface Opener<T> {
    T open(LeafReader segment) throws IOException;
  }

  /** One of Lucene's columns, which can only be read forward. */
  private final class Column<T extends DocIdSetIterator> {
    private final Opener<T> opener;
    private @Nullable T values;
    private int base;
    private int end;
    private int last;

    Column(Opener<T> opener) {
      this.opener = opener;
    }

    T towards(int unit) throws IOException {
      if (values == null || unit <= last || unit >= end) {
        LeafReaderContext segment =
            index.segments().get(ReaderUtil.subIndex(unit, index.segments()));
        values = opener.open(segment.reader());
        base = segment.docBase;
        end = base + segment.reader().maxDoc();
      }
      last = unit;
      return values;
    }
  }

  private final UnitIndex index;
  private final Map<String, Column<BinaryDocValues>> bytes = new HashMap<>();
  private final Map<String, Column<NumericDocValues>> numbers = new HashMap<>();
  private final Map<Integer, TermsEnum> keys = new HashMap<>();
  private int record;
  private int recordEnd;
  private Fields fields = Fields.NONE;

  public UnitReader(UnitIndex index) {
    this.index = index;
  }

  /** Of a unit of running text. */
  public String text(int unit) throws IOException {
    BytesRef text = unit(unit);
    return new String(text.bytes, text.offset, text.length, UTF_8);
  }

  /** The white space before a unit that continues its paragraph. */
  public String gapBefore(int unit) throws IOException {
    return bytes(Layout.GAP, unit).utf8ToString();
  }

  public Tokens tokens(int unit) throws IOException {
    return StoredForm.tokens(unit(unit), index.layout.layers());
  }

  /**
   * One layer of a sentence. Each value is made when it is wanted, and only until the next is read.
   */
  public List<String> column(int unit, String field) throws IOException {
    return StoredForm.column(unit(unit), index.layout.layers().indexOf(field));
  }

  /** The sentence of an index of tokens that belongs to a unit's record, or -1. */
  public int linked(int unit, UnitIndex tokens) throws IOException {
    BytesRef key = find(Layout.KEY, index.firstOf(unit));
    for (LeafReaderContext segment :
        key == null ? List.<LeafReaderContext>of() : tokens.segments()) {
      TermsEnum known = keys.get(segment.ord);
      if (known == null) {
        known = Terms.getTerms(segment.reader(), Layout.KEY).iterator();
        keys.put(segment.ord, known);
      }
      if (known.seekExact(key)) {
        return segment.docBase + known.postings(null, PostingsEnum.NONE).nextDoc();
      }
    }
    return -1;
  }

  /** Those that the markup of a unit of running text has. */
  public Optional<Tokens> shownTokens(int unit) throws IOException {
    BytesRef stored = index.layout.layers().isEmpty() ? null : find(Layout.SHOWN_TOKENS, unit);
    return stored == null
        ? Optional.empty()
        : Optional.of(StoredForm.tokens(stored, index.layout.layers()));
  }

  private BytesRef unit(int unit) throws IOException {

    // A search has up to three readers, and their buffers weigh as much as matching such a text.
    Heap.claimForText(index.longestUnit / 3);
    BytesRef stored = bytes(Layout.UNIT, unit);
    if (stored.length > Runtime.getRuntime().maxMemory() / 10) {
      throw new BackendFailure(
          "a unit has "
              + stored.length
              + " bytes, more than a tenth of the heap. Raise -Xmx in JAVA_OPTS, or split the text");
    }
    Heap.claimForText(stored.length);
    return stored;
  }

  /** How many tokens or words a unit has. */
  public int size(int unit) throws IOException {
    return (int) number(Layout.SIZE, unit);
  }

  /** Those of a unit's record. */
  public Fields fields(int unit) throws IOException {
    if (unit < record || unit >= recordEnd) {
      record = index.firstOf(unit);
      fields = StoredForm.fields(bytes(Layout.RECORD, record));
      recordEnd = index.endOf(unit);
    }
    return fields;
  }

  /** A record's rank by a field, from 0, or -1 if it has no value there. */
  public long rank(String field, int first) throws IOException {
    int[] own = index.ownRanks(field);
    return own != null ? own[first] : number(Layout.rank(field), first);
  }

  private BytesRef bytes(String name, int unit) throws IOException {
    BytesRef stored = find(name, unit);
    if (stored == null) {
      throw new CorruptIndexException("unit " + unit + " is missing", name);
    }
    return stored;
  }

  private @Nullable BytesRef find(String name, int unit) throws IOException {
    Column<BinaryDocValues> column =
        bytes.computeIfAbsent(
            name, absent -> new Column<>(segment -> DocValues.getBinary(segment, name)));
    BinaryDocValues values = column.towards(unit);
    return values.advanceExact(unit - column.base) ? values.binaryValue() : null;
  }

  private long number(String name, int unit) throws IOException {
    Column<NumericDocValues> column =
        numbers.computeIfAbsent(
            name, absent -> new Column<>(segment -> DocValues.getNumeric(segment, name)));
    NumericDocValues values = column.towards(unit);
    return values.advanceExact(unit - column.base) ? values.longValue() : -1;
  }
}
