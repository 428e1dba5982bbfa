package org.fcsgateway.server.snapshot.index;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;
import org.fcsgateway.core.values.ValueReader;
import org.fcsgateway.core.values.ValueRules;

/**
 * The backend's ranks of its fields' values, corrected where it sorts numbers or dates as text.
 * They are kept on disk, since each row may have its own.
 */
public final class ValueRanks implements Closeable {
  /** Is added to the rank of a value that sorts as none, and so comes last in either direction. */
  public static final int LAST = 1 << 30;

  /** The rank of an empty value. Only a record without any comes later. */
  public static final int EMPTY = Integer.MAX_VALUE - 1;

  private static final String RANK = "rank";
  private static final int MOST_REMEMBERED = 10_000;

  private final Map<String, RanksByValue> fields;
  private final ValueRules rules;
  private final IndexReader reader;
  private final Closeable directory;
  private final Map<List<String>, OptionalLong> recent = new HashMap<>();

  /** Gives the ranks of one field's values, or false. */
  public interface Ranking {
    boolean rank(String field, ObjLongConsumer<String> ranks);
  }

  private ValueRanks(
      Map<String, RanksByValue> fields, ValueRules rules, IndexReader reader, Closeable directory) {
    this.directory = directory;
    this.rules = rules;
    this.fields = fields;
    this.reader = reader;
  }

  /** For a backend that ranks nothing. */
  public static ValueRanks none(ValueRules rules) throws IOException {
    return new ValueRanks(Map.of(), rules, new MultiReader(), () -> {});
  }

  public static ValueRanks collect(
      Path folder, Set<String> wanted, ValueRules rules, Ranking ranking) throws IOException {
    Map<String, RanksByValue> fields = new HashMap<>();
    try (LuceneWriter index = new LuceneWriter(folder)) {
      for (String field : wanted) {
        RanksByValue order = new RanksByValue();
        ValueReader reader = rules.of(field);
        ObjLongConsumer<String> taker =
            (value, rank) -> {
              add(index.writer, field, value, rank);
              reader.quantity(value).ifPresent(own -> order.add(own, Math.toIntExact(rank)));
            };
        if (ranking.rank(field, taker)) {
          order.sort();
          fields.put(field, order);
        }
      }
      index.writer.commit();
    }
    Directory directory = FSDirectory.open(folder);
    return new ValueRanks(fields, rules, DirectoryReader.open(directory), directory);
  }

  private static void add(IndexWriter writer, String field, String value, long rank) {
    try {
      writer.addDocument(
          List.of(
              new StringField(Layout.values(field), IndexTerms.ofValue(value), Field.Store.NO),
              new NumericDocValuesField(RANK, rank)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Set<String> fields() {
    return fields.keySet();
  }

  /** Nothing for a value that the backend has not ranked, or has ranked twice. */
  OptionalLong of(String field, String value) throws IOException {
    OptionalLong rank = recent.get(List.of(field, value));
    if (rank == null) {
      rank = look(field, value).stream().map(own -> byValue(field, value, own)).findFirst();
      if (recent.size() == MOST_REMEMBERED) {
        recent.clear();
      }
      if (value.length() <= IndexTerms.LONGEST) {
        recent.put(List.of(field, value), rank);
      }
    }
    return rank;
  }

  private long byValue(String field, String value, long rank) {
    if (value.isEmpty()) {
      return EMPTY;
    }
    return rules.of(field).sortsLast(value)
        ? LAST + rank
        : requireNonNull(fields.get(field)).place(rank);
  }

  private OptionalLong look(String field, String value) throws IOException {
    Set<Long> ranks = new HashSet<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      TermsEnum terms = Terms.getTerms(leaf.reader(), Layout.values(field)).iterator();
      if (terms.seekExact(IndexTerms.ofValue(value))) {
        NumericDocValues values = DocValues.getNumeric(leaf.reader(), RANK);
        PostingsEnum documents = terms.postings(null, PostingsEnum.NONE);
        while (documents.nextDoc() != DocIdSetIterator.NO_MORE_DOCS
            && values.advanceExact(documents.docID())) {
          ranks.add(values.longValue());
        }
      }
    }
    return ranks.size() == 1 ? OptionalLong.of(ranks.iterator().next()) : OptionalLong.empty();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(reader, directory);
  }
}
