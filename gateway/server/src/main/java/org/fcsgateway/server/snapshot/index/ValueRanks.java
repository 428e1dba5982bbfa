package org.fcsgateway.server.snapshot.index;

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
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/**
 * The backend's ranks of its fields' values. They are kept on disk, since each row may have its
 * own.
 */
public final class ValueRanks implements Closeable {
  private static final String RANK = "rank";
  private static final int MOST_REMEMBERED = 10_000;

  private final Set<String> fields;
  private final DirectoryReader reader;
  private final Map<List<String>, OptionalLong> recent = new HashMap<>();

  /** Gives the ranks of one field's values, or false. */
  public interface Ranking {
    boolean rank(String field, ObjLongConsumer<String> ranks);
  }

  private ValueRanks(Set<String> fields, DirectoryReader reader) {
    this.fields = fields;
    this.reader = reader;
  }

  public static ValueRanks collect(Path folder, Set<String> wanted, Ranking ranking)
      throws IOException {
    Set<String> fields = new HashSet<>();
    try (LuceneWriter index = new LuceneWriter(folder)) {
      for (String field : wanted) {
        if (ranking.rank(field, (value, rank) -> add(index.writer, field, value, rank))) {
          fields.add(field);
        }
      }
      index.writer.commit();
    }
    return new ValueRanks(fields, DirectoryReader.open(FSDirectory.open(folder)));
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
    return fields;
  }

  /** Nothing for a value that the backend has not ranked, or has ranked twice. */
  OptionalLong of(String field, String value) throws IOException {
    OptionalLong rank = recent.get(List.of(field, value));
    if (rank == null) {
      rank = look(field, value);
      if (recent.size() == MOST_REMEMBERED) {
        recent.clear();
      }
      if (value.length() <= IndexTerms.LONGEST) {
        recent.put(List.of(field, value), rank);
      }
    }
    return rank;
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
    IOUtils.close(reader, reader.directory());
  }
}
