package org.fcsgateway.adapters.route;

import com.fasterxml.jackson.databind.node.TextNode;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.http.Call;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.PagedBackend;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.syntax.Syntax;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Urls;

/**
 * Hands a centre's route the query in each form that it may need, so that it builds none itself.
 */
final class RouteBackend extends PagedBackend {
  /** Without an address there are no credentials, and a relative link leads nowhere. */
  private static final URI NOWHERE = URI.create("http://localhost/");

  private final Syntax syntax;
  private final Optional<URI> url;
  private final Answers answers;

  RouteBackend(BackendSettings settings) {
    super(
        settings,
        new Http(settings.section(), settings.section().find(RouteAdapter.URL).orElse(NOWHERE)));
    syntax = settings.section().find(Syntax.KEY).orElse(Syntax.WORDS);
    url = settings.section().find(RouteAdapter.URL);
    answers = new Answers(settings.stylesheet(), url.orElse(URI.create("")));
  }

  @Override
  public void verify(Deadline deadline) {
    syntax.check(settings);
  }

  @Override
  protected Request request(Fetch fetch) {
    String query = syntax.write(fetch.search(), settings.match());
    Map<String, Object> properties = new HashMap<>();
    properties.put("query", query);
    properties.put("urlQuery", Urls.encode(query));
    properties.put("jsonQuery", new TextNode(query).toString());
    properties.put("offset", fetch.offset());
    properties.put("start", fetch.offset() + 1);
    properties.put("size", fetch.size());
    properties.put("page", fetch.offset() / fetch.size() + 1);
    url.ifPresent(address -> properties.put("url", address.toString()));
    return Request.byOwnRoute(query, properties);
  }

  @Override
  protected Batch read(HttpAnswer answer, Call call) {
    if (answer.text().equals(call.note(String.class))) {
      throw new BackendFailure(
          "direct:call must leave the service's answer as the body, but left the query");
    }
    Answers.Found found = answers.read(answer.successful());
    return page(found.candidates(), found.total());
  }
}
