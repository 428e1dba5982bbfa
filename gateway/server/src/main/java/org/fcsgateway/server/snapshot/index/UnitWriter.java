package org.fcsgateway.server.snapshot.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Gaps;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.tokens.WrittenForms;
import org.fcsgateway.core.values.ValueRules;
import org.jspecify.annotations.Nullable;

/**
 * Writes one document for each unit, in the backend's order. A record's fields go with its first
 * unit alone, so that a book's sentences do not each repeat them.
 */
public final class UnitWriter implements Closeable {
  private static final FieldType WITH_POSITIONS = new FieldType();

  static {
    WITH_POSITIONS.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
    WITH_POSITIONS.setOmitNorms(true);
    WITH_POSITIONS.freeze();
  }

  private final LuceneWriter index;
  private final Layout layout;
  private final ValueRules rules;
  private final ValueRanks ranks;
  private final Set<String> sortable;
  private final Map<String, Field> streams = new HashMap<>();
  private final List<IndexableField> document = new ArrayList<>();
  private @Nullable BytesRef key;

  public UnitWriter(Path folder, Layout layout, ValueRules rules, ValueRanks ranks)
      throws IOException {
    this.rules = rules;
    this.layout = layout;
    this.ranks = ranks;
    sortable = new HashSet<>(ranks.fields());
    index = new LuceneWriter(folder);
  }

  /** Adds what the next record is known by in the other index. */
  public void link(String key) {
    this.key = IndexTerms.ofValue(key);
  }

  /** Adds a record of running text. */
  public void add(ReadText read, List<Span> units, Fields fields) throws IOException {
    String text = read.text();
    if (!units.isEmpty()) {
      describe(fields);
    }
    int end = -1;
    for (Span span : units) {
      String unit = span.of(text);
      stream(Layout.TEXT).cut(List.of(unit), layout.folding());
      if (end < 0 ? read.continues() : !Gaps.partsParagraphs(text, end, span.start())) {
        String gap = end < 0 ? " " : text.substring(end, span.start());
        document.add(new BinaryDocValuesField(Layout.GAP, new BytesRef(gap)));
      }
      end = span.end();
      Optional<Tokens> tokens = read.tokensToShow(span);
      if (tokens.isPresent()) {
        document.add(
            new BinaryDocValuesField(
                Layout.SHOWN_TOKENS, StoredForm.of(tokens.get(), layout.layers())));
      }
      document.add(new BinaryDocValuesField(Layout.UNIT, new BytesRef(unit.getBytes(UTF_8))));
      document.add(
          new NumericDocValuesField(Layout.SIZE, RunningWords.count(unit, layout.folding())));
      flush();
    }
  }

  /** Adds the tokenised sentences of one record. */
  public void add(List<Tokens> sentences, Fields fields) throws IOException {
    List<Tokens> all = sentences.stream().filter(tokens -> tokens.size() > 0).toList();
    if (!all.isEmpty()) {
      describe(fields);
    }
    for (Tokens tokens : all) {
      layout
          .layers()
          .forEach(
              layer ->
                  stream(Layout.layer(layer))
                      .list(tokens.column(layer), WrittenForms.isColumn(layer)));
      document.add(new BinaryDocValuesField(Layout.UNIT, StoredForm.of(tokens, layout.layers())));
      document.add(new NumericDocValuesField(Layout.SIZE, tokens.size()));
      flush();
    }
  }

  private void describe(Fields fields) throws IOException {
    document.add(new BinaryDocValuesField(Layout.RECORD, StoredForm.of(fields)));
    if (key != null) {
      document.add(
          layout.ofTokens()
              ? new StringField(Layout.KEY, key, Field.Store.NO)
              : new BinaryDocValuesField(Layout.KEY, key));
    }
    for (String field : layout.searched()) {
      List<String> values = fields.values(field);
      stream(Layout.words(field))
          .cut(
              rules.present(fields::values).apply(field).stream().map(Characters::nfc).toList(),
              layout.folding());
      if (sortable.contains(field) && !values.isEmpty()) {
        OptionalLong rank =
            values.size() == 1 ? ranks.of(field, values.get(0)) : OptionalLong.empty();
        rank.ifPresentOrElse(
            known -> document.add(new NumericDocValuesField(Layout.rank(field), known)),
            () -> sortable.remove(field));
      }
    }
    for (String field : layout.filtered()) {
      for (String value : fields.values(field)) {
        document.add(
            new StringField(Layout.values(field), IndexTerms.ofValue(value), Field.Store.NO));
      }
    }
  }

  private TermStream stream(String name) {
    Field field =
        streams.computeIfAbsent(name, absent -> new Field(name, new TermStream(), WITH_POSITIONS));
    document.add(field);
    return (TermStream) field.tokenStreamValue();
  }

  private void flush() throws IOException {
    index.writer.addDocument(document);
    document.clear();
  }

  /** How many units it has. */
  public int size() {
    return index.writer.getDocStats().maxDoc;
  }

  /** Adds some whole records of another index, given the numbers of their units. */
  public void copy(Path other, Span units) throws IOException {
    index.copy(other, units);
  }

  /** Makes the index whole and durable, with some facts about it. */
  public void commit(Map<String, String> facts) throws IOException {
    Map<String, String> all = new HashMap<>(facts);
    sortable.forEach(field -> all.put(Layout.rank(field), ""));
    index.writer.setLiveCommitData(all.entrySet());
    index.writer.commit();
  }

  @Override
  public void close() throws IOException {
    index.close();
  }
}
