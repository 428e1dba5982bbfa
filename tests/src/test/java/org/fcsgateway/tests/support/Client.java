package org.fcsgateway.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An SRU client for one address. Parameters are given as name, value, name, value. */
public record Client(String url) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public Reply search(String query, Object... parameters) {
    return post("query=" + URLEncoder.encode(query, UTF_8) + "&" + form(parameters));
  }

  /** Pages through a search, which must have no diagnostic and must end at its count. */
  public List<String> allHits(String query, int pageSize, Object... parameters) {
    return allResults(query, pageSize, parameters).stream()
        .map(Xml::bracketed)
        .collect(Collectors.toList());
  }

  /** The same, as the elements of the Hits view. */
  public List<Xml> allResults(String query, int pageSize, Object... parameters) {
    List<Xml> hits = new ArrayList<>();
    Reply page;
    do {
      page =
          post(
              form("query", query, "startRecord", hits.size() + 1, "maximumRecords", pageSize)
                  + "&"
                  + form(parameters));
      assertThat(page.diagnostics()).as("%s: %s", query, page).isEmpty();
      List<Xml> results = page.xml().all("Result");
      hits.addAll(results);
      assertThat(page.next()).as(query).isIn(0L, results.isEmpty() ? 0L : hits.size() + 1L);
    } while (page.next() > 0);
    assertThat(page.count()).as(query).isEqualTo(hits.size());
    return hits;
  }

  /** Sends a query string as it is. */
  public Reply get(String query) {
    return reply(HttpRequest.newBuilder(URI.create(url + "?" + query)));
  }

  public Reply post(String form) {
    return reply(
        HttpRequest.newBuilder(URI.create(url))
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(form)));
  }

  public static String form(Object... parameters) {
    return IntStream.range(0, parameters.length / 2)
        .mapToObj(
            i ->
                parameters[2 * i]
                    + "="
                    + URLEncoder.encode(parameters[2 * i + 1].toString(), UTF_8))
        .collect(joining("&"));
  }

  public static HttpResponse<String> send(HttpRequest.Builder request) {
    try {
      return HTTP.send(
          request.timeout(Duration.ofSeconds(90)).build(), HttpResponse.BodyHandlers.ofString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static Reply reply(HttpRequest.Builder request) {
    HttpResponse<String> response = send(request);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return new Reply(response, Xml.parse(response.body()));
  }

  /** Waits until searches are answered from a snapshot. */
  public Client awaitSnapshot() {
    Programs.await(
        "a snapshot answers", () -> search("zq", "maximumRecords", 0).snapshotDate().isPresent());
    return awaitResources();
  }

  /** The resources from a snapshot's data are swapped in just after it. */
  public Client awaitResources() {
    Programs.await(
        "no snapshot is being taken up",
        () ->
            Thread.getAllStackTraces().values().stream()
                .flatMap(Stream::of)
                .noneMatch(
                    frame ->
                        frame.getClassName().endsWith(".SnapshotKeeper")
                            && frame.getMethodName().equals("hold")));
    return this;
  }

  /** Scans in SRU 1.2, which each address speaks. */
  public Reply scan(String clause, Object... parameters) {
    return post(
        form("operation", "scan", "version", "1.2", "scanClause", clause) + "&" + form(parameters));
  }
}
