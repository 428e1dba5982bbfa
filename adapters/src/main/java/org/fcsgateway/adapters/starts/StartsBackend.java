package org.fcsgateway.adapters.starts;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.settings.Problems;

/** The steps of {@code routes/starts.yaml}. */
final class StartsBackend implements Backend {
  private static final String ROUND = "round";
  private static final String CALL = "call";

  private final BackendSettings settings;
  private final Http http;
  private final Directory directory;

  StartsBackend(BackendSettings settings) {
    this.settings = settings;
    http = new Http(settings.section(), settings.section().get(StartsAdapter.URL));
    directory = new Directory(settings, http);
  }

  @Override
  public Map<String, Object> beans() {
    Processor collect =
        exchange ->
            call(exchange).read(SoifReader.read(HttpAnswer.of(exchange).successful().text()));
    Processor fail =
        exchange ->
            call(exchange).failure =
                exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class);
    Processor read =
        exchange ->
            exchange.getMessage().setBody(exchange.getProperty(ROUND, SourcesFetch.class).batch());
    return http.beans(
        Map.of(
            "translate",
            (Processor) this::translate,
            "ask",
            (Processor) StartsBackend::ask,
            "collect",
            collect,
            "fail",
            fail,
            "read",
            read));
  }

  private void translate(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    SourcesFetch round = new SourcesFetch(fetch, settings, directory.get(fetch.deadline()));
    exchange.setProperty(ROUND, round);
    exchange.getMessage().setBody(round);
  }

  private static void ask(Exchange exchange) {
    Call call = exchange.getMessage().getBody(Call.class);
    exchange.setProperty(CALL, call);
    Http.post(
        exchange,
        call.source.address().toString(),
        exchange.getProperty(ROUND, SourcesFetch.class).form(call));
  }

  private static Call call(Exchange exchange) {
    return exchange.getProperty(CALL, Call.class);
  }

  @Override
  public void verify(Deadline deadline) {
    Directory.Listing listing = directory.get(deadline);
    List<String> ids =
        Stream.concat(listing.sources().stream().map(Source::id), listing.failed().stream())
            .toList();
    settings
        .filters()
        .forEach(
            (filter, place) ->
                filter.values().getOrDefault(Expressions.SOURCE, List.of()).stream()
                    .filter(id -> !ids.contains(id))
                    .forEach(
                        id ->
                            place.reject(
                                "names no source of this backend. "
                                    + Problems.hint(id, ids, "Its sources are"))));
  }

  @Override
  public Set<Ability> abilities() {
    return Ability.withMatcher(
        settings.match(),
        settings.match() == BackendSettings.Match.EXACT ? Ability.FACETS : Ability.PROXIMITY);
  }

  @Override
  public void close() {
    http.close();
  }
}
