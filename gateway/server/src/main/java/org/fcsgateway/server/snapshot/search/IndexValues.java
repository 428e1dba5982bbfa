package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.apache.lucene.util.FixedBitSet;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.server.snapshot.index.Layout;
import org.fcsgateway.server.snapshot.index.Lexicon;
import org.fcsgateway.server.snapshot.index.UnitIndex;
import org.fcsgateway.server.snapshot.index.UnitReader;
import org.jspecify.annotations.Nullable;

/** Lists what an index has in a scope: the words of its text, its tokens, or a field's values. */
public final class IndexValues {
  private IndexValues() {}

  /** Gives each record's values with its number of units, or else each word alone, with 0. */
  public static void each(
      UnitIndex index,
      FixedBitSet scope,
      @Nullable String field,
      ObjLongConsumer<List<String>> values,
      Runnable interruption)
      throws IOException {

    if (field == null || index.hasTokens()) {
      new Lexicon(index, field == null ? Layout.TEXT : Layout.layer(field), interruption)
          .eachWord(scope, word -> values.accept(List.of(word), 0));
      return;
    }
    eachRecord(
        index,
        scope,
        (record, units) -> {
          interruption.run();
          values.accept(record.values(field), units);
        });
  }

  /** Gives each record's fields with its number of units. */
  public static void eachRecord(UnitIndex index, FixedBitSet scope, ObjLongConsumer<Fields> records)
      throws IOException {
    UnitReader reader = new UnitReader(index);
    for (int unit = index.next(scope, 0);
        unit < index.size();
        unit = index.next(scope, index.endOf(unit))) {
      records.accept(reader.fields(unit), index.endOf(unit) - unit);
    }
  }
}
