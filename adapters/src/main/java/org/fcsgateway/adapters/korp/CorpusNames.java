package org.fcsgateway.adapters.korp;

import java.util.List;
import java.util.function.Consumer;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Vocabulary;
import org.jspecify.annotations.Nullable;

/** The values of the one field that is known without a search. */
record CorpusNames(CorpusSettings settings) implements Vocabulary.Unordered {
  @Override
  public boolean has(@Nullable String field) {
    return CorpusSettings.CORPUS_FIELD.equals(field);
  }

  @Override
  public void eachValue(Index index, Consumer<String> values, Deadline deadline) {
    (index.scope().isEmpty() ? List.of(Filter.NONE) : index.scope())
        .forEach(filter -> settings.corporaOf(filter).forEach(values));
  }
}
