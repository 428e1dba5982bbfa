package org.fcsgateway.benchmark;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.fcsgateway.tests.sru.Responses;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;

/** What the gateway adds to a web service that takes 20 ms. */
final class ServiceRows {
  private static final String TEXT = "After the storm a %s was seen near the old harbour wall.";

  private static String text(StandIn.Request request) {
    return TEXT.formatted(request.get("query").replace("\"", ""));
  }

  void sru() throws Exception {
    measure(
        "an SRU service",
        "type: sru\nurl: URL",
        "≤ 1.10",
        request ->
            request.xml(
                Responses.of(
                    1000,
                    Collections.nCopies(
                        10,
                        "<dc xmlns='http://purl.org/dc/elements/1.1/'><title>Harbour notes</title><creator>Bol, J</creator><description>"
                            + text(request)
                            + "</description><identifier>https://example.org/1</identifier></dc>"))));
  }

  void http() throws Exception {
    measure(
        "a JSON API",
        """
        type: http
        url: URL/?query={query}&skip={offset}&limit={size}
        records: $.items[*]
        total: $.found
        id: $.id
        text: $.body
        fields: {link: $.href, title: $.title}
        """,
        "≤ 1.15",
        request ->
            request.json(
                IntStream.range(0, 10)
                    .mapToObj(
                        id ->
                            "{\"id\": "
                                + id
                                + ", \"title\": \"Harbour notes\", \"href\": \"https://example.org/"
                                + id
                                + "\", \"body\": \""
                                + text(request)
                                + "\"}")
                    .collect(joining(",", "{\"found\": 1000, \"items\": [", "]}"))));
  }

  private static void measure(String what, String settings, String goal, StandIn.Behaviour answer)
      throws Exception {
    AtomicInteger pause = new AtomicInteger();
    try (StandIn service =
            new StandIn(
                request -> {
                  Thread.sleep(pause.get());
                  answer.answer(request);
                });
        Server gateway =
            Server.gateway(
                settings.lines().findFirst().orElseThrow().substring("type: ".length()),
                Benchmark.QUIET
                    + "cache: false\n"
                    + TestGateway.serving(settings.replace("URL", service.url())));
        Wire through = new Wire(gateway.port());
        Wire direct = new Wire(URI.create(service.url()).getPort())) {
      Load.Request search = Benchmark.search(1_000_000, 10);
      int sent = 0;
      for (int warmUp : List.of(1000, 30_000)) {
        pause.set(0);
        for (; sent < warmUp; sent++) {
          search.send(through, 1000 + sent);
          direct.get("/?query=w" + sent);
        }
        pause.set(20);
        Rounds times =
            Load.time(
                0,
                300,
                n -> search.send(through, n),
                n ->
                    Benchmark.require(
                        direct.get("/?query=w" + n).contains("a w" + n), "the service is wrong"));
        Benchmark.row(
            warmUp == 1000
                ? "Median latency over " + what + " that takes 20 ms, after a thousand requests"
                : "The same, after 30,000 requests",
            "%.1f ms".formatted(times.median(0)),
            "%.1f ms directly".formatted(times.median(1)),
            times.ratio(),
            goal);
      }
    }
  }
}
