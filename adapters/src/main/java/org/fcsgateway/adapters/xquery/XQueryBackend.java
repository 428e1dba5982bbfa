package org.fcsgateway.adapters.xquery;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.entries.XmlDictionary;
import org.fcsgateway.adapters.http.Call;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.HttpBackend;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** One collection of eXist-db, or one database of BaseX. */
final class XQueryBackend extends HttpBackend {

  private final RecordPaths paths;

  private final RestDatabase database;
  private final Optional<Dictionary> dictionary;

  XQueryBackend(BackendSettings settings) {
    super(new Http(settings.section(), settings.section().get(XQueryAdapter.URL)));
    paths = new RecordPaths(settings);

    database = new RestDatabase(http, settings.section().get(XQueryAdapter.URL));
    dictionary = paths.lex().map(lex -> XmlDictionary.of(lex, settings, settings.textRules()));
  }

  @Override
  protected Request request(Fetch fetch) {
    PageQuery query = new PageQuery(paths, database.dialect(fetch.deadline()), fetch);
    XQueryScript script = new XQueryScript(paths.namespaces());
    return database.request(script, query.write(script), fetch.deadline()).noting(query);
  }

  @Override
  protected Batch read(HttpAnswer answer, Call call) {
    return call.note(PageQuery.class).read(RestDatabase.page(answer), database.address());
  }

  @Override
  public void verify(Deadline deadline) {
    new PathCheck(paths, database, deadline).verify();
  }

  @Override
  public List<String> advice(Deadline deadline) {
    return new PathCheck(paths, database, deadline).advice();
  }

  /**
   * A search would read all records. eXist-db answers for a missing collection too, without any.
   */
  @Override
  public boolean ping(Deadline deadline) {
    if (!database.strings(new XQueryScript(Map.of()), "exists(/*)", deadline).contains("true")) {
      throw new BackendFailure(PathCheck.NO_DOCUMENTS);
    }
    return true;
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new Listing() {});
  }

  @Override
  public Set<Ability> abilities() {
    return Ability.withMatcher(
        paths.settings().match(),
        Ability.SORT,
        Ability.FACETS,
        Ability.ALL_RECORDS,
        Ability.TRUE_PAGES,
        Ability.TRUE_FILTERS);
  }

  @Override
  public Optional<Dictionary> dictionary() {
    return dictionary;
  }

  @Override
  public Optional<Filter> without(Filter scope, Filter restricted) {
    return Optional.of(scope.except(restricted));
  }
}
