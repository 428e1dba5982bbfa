package org.fcsgateway.server.backends;

import java.util.List;
import java.util.function.Consumer;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.query.LexNeeds;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.server.paging.MappedBatch;

/**
 * A dictionary's route: it is asked in the backend's own terms, and its candidates come with their
 * entries.
 */
record DictionaryRoute(Dictionary dictionary, boolean isExact, Scan.Route route)
    implements Scan.Route {
  @Override
  public void fetch(Fetch fetch, Consumer<Batch> reader) {
    Search search = fetch.search();
    // The validator takes only an answer without a diagnostic for a field that a dictionary lacks.
    if (isExact
        && search.query() instanceof Query.Lex lex
        && !LexNeeds.mayHold(lex.root(), dictionary.fields())) {
      reader.accept(Batch.Listed.of(fetch, List.of(), 0));
      return;
    }
    Search own =
        new Search(
            dictionary.translate(search.query()),
            search.scope(),
            search.sort(),
            search.facets(),
            search.views());
    route.fetch(
        new Fetch(own, fetch.offset(), fetch.size(), fetch.cursor(), fetch.deadline()),
        batch -> reader.accept(MappedBatch.of(batch, dictionary::withEntry)));
  }
}
