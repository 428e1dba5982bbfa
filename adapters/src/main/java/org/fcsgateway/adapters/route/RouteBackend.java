package org.fcsgateway.adapters.route;

import com.fasterxml.jackson.databind.node.TextNode;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.Exchange;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.paging.Page;
import org.fcsgateway.adapters.paging.PagedService;
import org.fcsgateway.adapters.paging.Pager;
import org.fcsgateway.adapters.paging.Stretch;
import org.fcsgateway.adapters.syntax.Syntax;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Urls;

/**
 * Hands a centre's route the query in each form that it may need, so that it builds none itself.
 */
final class RouteBackend implements Backend, PagedService {
  private final BackendSettings settings;
  private final Syntax syntax;
  private final Optional<URI> url;
  private final Http http;
  private final Answers answers;

  RouteBackend(BackendSettings settings) {
    this.settings = settings;
    syntax = settings.section().find(Syntax.KEY).orElse(Syntax.WORDS);
    url = settings.section().find(RouteAdapter.URL);
    // Without an address there are no credentials, and a relative link leads nowhere.
    http = new Http(settings.section(), url.orElse(URI.create("http://localhost/")));
    answers = new Answers(settings.stylesheet(), url.orElse(URI.create("")));
  }

  @Override
  public Map<String, Object> beans() {
    return http.beans(new Pager(this, settings.section()).beans());
  }

  @Override
  public void verify(Deadline deadline) {
    syntax.check(settings);
  }

  @Override
  public Paging paging(Deadline deadline) {
    return Paging.BY_INDEX;
  }

  @Override
  public void ask(Exchange exchange, Stretch stretch) {
    String query = syntax.write(Fetch.of(exchange).search(), settings.match());
    exchange.getMessage().setBody(query);
    exchange.setProperty("query", query);
    exchange.setProperty("urlQuery", Urls.encode(query));
    exchange.setProperty("jsonQuery", new TextNode(query).toString());
    exchange.setProperty("offset", stretch.offset());
    exchange.setProperty("start", stretch.offset() + 1);
    exchange.setProperty("size", stretch.size());
    exchange.setProperty("page", stretch.pagesBefore() + 1);
    url.ifPresent(address -> exchange.setProperty("url", address.toString()));
  }

  @Override
  public Page read(Exchange exchange, Stretch stretch) {
    if (exchange.getMessage().getBody() instanceof String body
        && body.equals(exchange.getProperty("query"))) {
      throw new BackendFailure(
          "direct:call must leave the service's answer as the body, but left the query");
    }
    return answers.read(exchange);
  }

  @Override
  public Set<Ability> abilities() {
    return Ability.withMatcher(settings.match());
  }

  @Override
  public void close() {
    http.close();
  }
}
