package org.fcsgateway.adapters.xquery;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.sf.saxon.s9api.XdmNode;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** The steps of {@code routes/xquery.yaml}. */
final class XQueryBackend implements Backend {
  /** The exchange property with the query that was sent. */
  private static final String QUERY = "pageQuery";

  private final RecordPaths paths;
  private final Http http;
  private final Database database;
  private final Optional<Dictionary> dictionary;

  XQueryBackend(BackendSettings settings) {
    URI address = settings.section().get(XQueryAdapter.URL);
    paths = new RecordPaths(settings);
    http = new Http(settings.section(), address);
    database = new Database(http, address);
    dictionary = paths.lex().map(lex -> XmlDictionary.of(lex, settings));
  }

  @Override
  public Map<String, Object> beans() {
    return http.beans(
        Map.of("translate", (Processor) this::translate, "read", (Processor) this::read));
  }

  private void translate(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    PageQuery query = new PageQuery(paths, database.dialect(fetch.deadline()), fetch);
    Script script = new Script(paths.namespaces());
    String body = query.write(script);
    exchange.setProperty(QUERY, query);
    Http.postXml(
        exchange, database.address(), Map.of(), database.request(script, body, fetch.deadline()));
  }

  private void read(Exchange exchange) {
    XdmNode page = Database.page(HttpAnswer.of(exchange));
    exchange
        .getMessage()
        .setBody(exchange.getProperty(QUERY, PageQuery.class).read(page, database.address()));
  }

  @Override
  public void verify(Deadline deadline) {
    new SettingsCheck(paths, database, deadline).verify();
  }

  @Override
  public List<String> advice(Deadline deadline) {
    return new SettingsCheck(paths, database, deadline).advice();
  }

  /**
   * A search would read all records. eXist-db answers for a missing collection too, without any.
   */
  @Override
  public boolean ping(Deadline deadline) {
    if (!database.strings(new Script(Map.of()), "exists(/*)", deadline).contains("true")) {
      throw new BackendFailure(SettingsCheck.NO_DOCUMENTS);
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

  @Override
  public void close() {
    http.close();
  }
}
