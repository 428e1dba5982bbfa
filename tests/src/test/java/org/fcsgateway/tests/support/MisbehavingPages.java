package org.fcsgateway.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;

/**
 * Stands before a sound service of any kind, and spoils its paging. It changes the offset and the
 * size that it passes on, and the total that it passes back.
 */
public final class MisbehavingPages implements StandIn.Behaviour {
  /** The ways in which it can go wrong. */
  public enum Vice {
    SHORT_PAGES,
    EMPTY_PAGES,
    REPEATED_PAGES,
    FAILING_PAGES,
    LOW_TOTAL,
    HIGH_TOTAL,
    PAGE_AS_TOTAL,
    IGNORED_OFFSET,
    DEPTH_LIMIT,
    /** Past a depth limit it has no records, and says that there are none at all. */
    VANISHING_TOTAL
  }

  /** The names of a protocol's parameters. Korp's "end" is a position, not a size. */
  private record Paging(String offset, int first, String size) {}

  private static final List<Paging> PAGINGS =
      List.of(
          new Paging("startRecord", 1, "maximumRecords"),
          new Paging("TOPDOC", 0, "HITSPERPAGE"),
          new Paging("start", 0, "pageLength"),
          new Paging("start", 0, "rows"),
          new Paging("start", 0, "end"),
          new Paging("skip", 0, "limit"),
          new Paging("first", 0, "number"),
          new Paging("fromp", 1, "pagesize"));
  private static final Pattern TOTAL =
      Pattern.compile(
          "((?:<[\\w:]*(?:numberOfRecords|totalResults)>|\"(?:numFound|hits|found|numberOfHits|fullsize|concsize)\":|>Found) ?)([0-9]+)");
  private static final Pattern SOAP_PAGING =
      Pattern.compile("<(startRecord|maximumRecords)>([0-9]+)");
  private static final int NOWHERE = 100_000;
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final String service;
  private Vice vice;
  private Random random = new Random(0);
  private int limit;
  private boolean isPastTheLimit;

  /** Takes the service's root, without a final slash. It behaves until it is told otherwise. */
  public MisbehavingPages(String service) {
    this.service = service;
  }

  public synchronized void take(Vice taken, long seed) {
    vice = taken;
    random = new Random(31 * seed + taken.ordinal());
    limit = 2 + random.nextInt(20);
  }

  @Override
  public synchronized void answer(StandIn.Request request)
      throws IOException, InterruptedException {
    isPastTheLimit = false;
    if (request.body().startsWith("{")) {
      answerJson(request);
      return;
    }
    Map<String, List<String>> parameters = new LinkedHashMap<>(request.parameters());
    SOAP_PAGING
        .matcher(request.body())
        .results()
        .forEach(found -> parameters.put(found.group(1), List.of(found.group(2))));
    Optional<Paging> paging =
        PAGINGS.stream().filter(names -> parameters.containsKey(names.size())).findFirst();
    if (vice == Vice.FAILING_PAGES && random.nextInt(3) == 0) {
      request.send(500, "text/plain", "Broken".getBytes(UTF_8));
      return;
    }
    long size = vice == null ? 0 : paging.map(names -> spoil(names, parameters)).orElse(0L);
    String form =
        parameters.entrySet().stream()
            .flatMap(
                entry -> entry.getValue().stream().map(value -> Client.form(entry.getKey(), value)))
            .collect(joining("&"));
    boolean posts = request.http().getRequestMethod().equals("POST");
    HttpRequest.Builder onward =
        HttpRequest.newBuilder(URI.create(service + request.path() + (posts ? "" : "?" + form)));
    Optional.ofNullable(request.http().getRequestHeaders().getFirst("Authorization"))
        .ifPresent(login -> onward.header("Authorization", login));
    String action = request.http().getRequestHeaders().getFirst("SOAPAction");
    if (action != null) {
      String envelope =
          SOAP_PAGING
              .matcher(request.body())
              .replaceAll(found -> "<$1>" + parameters.get(found.group(1)).get(0));
      onward
          .header("Content-Type", "text/xml")
          .header("SOAPAction", action)
          .POST(HttpRequest.BodyPublishers.ofString(envelope));
    } else if (request.body().startsWith("<")) {
      // An XQuery does its own paging, so only failures can spoil that.
      onward
          .header("Content-Type", "text/xml")
          .POST(HttpRequest.BodyPublishers.ofString(request.body()));
    } else if (posts) {
      onward
          .header("Content-Type", "application/x-www-form-urlencoded; charset=UTF-8")
          .POST(HttpRequest.BodyPublishers.ofString(form));
    }
    HttpResponse<String> answer =
        HTTP.send(onward.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
    String body =
        TOTAL
            .matcher(answer.body())
            .replaceAll(total -> total.group(1) + total(Long.parseLong(total.group(2)), size));
    request.send(
        answer.statusCode(),
        answer.headers().firstValue("Content-Type").orElse("text/plain"),
        body.getBytes(UTF_8));
  }

  /**
   * For a search whose paging is in a body of JSON. Only requests for sorted pages with a total are
   * spoilt.
   */
  private void answerJson(StandIn.Request request) throws IOException, InterruptedException {
    ObjectNode body = (ObjectNode) new ObjectMapper().readTree(request.body());
    boolean isPage = vice != null && body.has("track_total_hits");
    if (isPage && vice == Vice.FAILING_PAGES && random.nextInt(3) == 0) {
      request.send(500, "text/plain", "Broken".getBytes(UTF_8));
      return;
    }
    Map<String, List<String>> paging =
        new HashMap<>(
            Map.of(
                "from",
                List.of(body.path("from").asText("0")),
                "size",
                List.of(body.path("size").asText("10"))));
    long size = isPage ? spoil(new Paging("from", 0, "size"), paging) : 0;
    if (isPage) {
      body.put("size", size)
          .put("from", body.has("search_after") ? 0 : Long.parseLong(paging.get("from").get(0)));
    }
    HttpResponse<String> answer =
        HTTP.send(
            HttpRequest.newBuilder(URI.create(service + request.http().getRequestURI()))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
                .build(),
            HttpResponse.BodyHandlers.ofString(UTF_8));
    String spoilt =
        Pattern.compile("(?<=\"total\":\\{\"value\":)[0-9]+")
            .matcher(answer.body())
            .replaceAll(total -> isPage ? "" + total(Long.parseLong(total.group()), size) : "$0");
    request.send(answer.statusCode(), "application/json", spoilt.getBytes(UTF_8));
  }

  /** Gives the size that is passed on. */
  private long spoil(Paging names, Map<String, List<String>> parameters) {
    boolean hasEnd = names.size().equals("end");
    long asked =
        Long.parseLong(parameters.getOrDefault(names.offset(), List.of("" + names.first())).get(0))
            - names.first();
    long size = Long.parseLong(parameters.get(names.size()).get(0)) - (hasEnd ? asked - 1 : 0);
    isPastTheLimit = asked >= limit && !parameters.containsKey("cursorMark");
    long offset =
        switch (vice) {
          case EMPTY_PAGES -> asked > 0 && random.nextInt(3) == 0 ? NOWHERE : asked;
          case REPEATED_PAGES -> asked >= limit ? Math.max(0, asked - size) : asked;
          case IGNORED_OFFSET -> 0;
          case DEPTH_LIMIT, VANISHING_TOTAL -> asked >= limit ? NOWHERE : asked;
          default -> asked;
        };
    size =
        switch (vice) {
          case SHORT_PAGES -> Math.min(size, 1 + random.nextInt(limit));
          case EMPTY_PAGES, REPEATED_PAGES, IGNORED_OFFSET, PAGE_AS_TOTAL -> Math.min(size, 10);
          case DEPTH_LIMIT, VANISHING_TOTAL -> asked < limit ? Math.min(size, limit - asked) : size;
          default -> size;
        };
    if (!parameters.containsKey("cursorMark")) {
      parameters.put(names.offset(), List.of("" + (offset + names.first())));
    }
    parameters.put(names.size(), List.of("" + (hasEnd ? offset + size - 1 : size)));
    return size;
  }

  private long total(long real, long size) {
    if (vice == Vice.VANISHING_TOTAL && isPastTheLimit) {
      return 0;
    }
    if (vice == Vice.LOW_TOTAL || vice == Vice.PAGE_AS_TOTAL) {
      return Math.min(real, vice == Vice.LOW_TOTAL ? limit : size);
    }
    return vice == Vice.HIGH_TOTAL && real > 0 ? real + limit : real;
  }
}
