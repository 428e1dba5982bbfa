package org.fcsgateway.tests.elasticsearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.SharedServer;
import org.fcsgateway.tests.support.StandIn;

/** A real OpenSearch, in a JVM of its own that ends with the test run. */
public final class OpenSearch {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The start of an index's setting that names its node. */
  static final String ON_NODE = ", 'routing.allocation.require._name': ";

  record Server(Process process, String url, int transport) {}

  private OpenSearch() {}

  static String url() {
    return first().get(0);
  }

  /** The address, and the port for other nodes. */
  private static List<String> first() {
    return List.of(
        SharedServer.once(
                "opensearch",
                () -> {
                  Server first =
                      start(
                          "first",
                          "cluster.initial_cluster_manager_nodes=first",
                          "discovery.seed_hosts=");
                  return first.url() + " " + first.transport();
                })
            .split(" "));
  }

  /**
   * A further node with a setting, for the caller to end. It takes only indexes that ask for it.
   */
  static Server join(String name, String setting) throws IOException {
    return start(
        name, "node.roles=data", "discovery.seed_hosts=127.0.0.1:" + first().get(1), setting);
  }

  private static Server start(String name, String... settings) throws IOException {
    int port = Programs.freePort();
    int transport = Programs.freePort();
    Process process =
        SharedServer.start(
            Needs.engine("opensearch"),
            SharedServer.folder(name),
            () -> Programs.listens(port),
            "org.fcsgateway.opensearch.ClusterNode",
            Stream.concat(
                    Stream.of(
                        "node.name=" + name,
                        "http.port=" + port,
                        "transport.port=" + transport,
                        "cluster.routing.rebalance.enable=none"),
                    Stream.of(settings))
                .toArray());
    send("GET", "http://127.0.0.1:" + port + "/_cluster/health?wait_for_status=yellow", "");
    return new Server(process, "http://127.0.0.1:" + port, transport);
  }

  /**
   * Makes an index of two shards, and gives its address. Its definition is JSON with single quotes.
   */
  public static String index(String name, String settings, String fields, List<?> documents)
      throws IOException {
    String address = url() + "/" + name;
    send(
        "PUT",
        address,
        ("{'settings': {'number_of_shards': 2, 'auto_expand_replicas': "
                + (name.equals("doubled") ? "'0-1'" : "false, 'number_of_replicas': 0")
                + (name.equals("doubled") || settings.contains(ON_NODE) ? "" : ON_NODE + "'first'")
                + settings
                + "}, 'mappings': {'properties': {"
                + fields
                + "}}}")
            .replace('\'', '"'));
    add(address, 0, documents);
    return address;
  }

  /** Changes an index's mapping, which leaves its documents as they were indexed. */
  public static void map(String address, String fields) {
    send("PUT", address + "/_mapping", ("{'properties': {" + fields + "}}").replace('\'', '"'));
  }

  /** Numbers some documents from a start, and adds them. */
  public static void add(String address, int start, List<?> documents) throws IOException {
    StringBuilder bulk = new StringBuilder();
    for (int i = 0; i < documents.size(); i++) {
      Object own = documents.get(i) instanceof Map<?, ?> fields ? fields.get("key") : null;
      bulk.append("{\"index\": {\"_id\": \"d")
          .append(own == null ? 10_000 + start + i : own)
          .append("\"}}\n")
          .append(JSON.writeValueAsString(documents.get(i)))
          .append('\n');
    }
    assertThat(send("POST", address + "/_bulk?refresh=true", bulk.toString()))
        .contains("\"errors\":false");
  }

  static List<Map<String, Object>> documents(String corpus, List<String> texts) {
    return IntStream.range(0, texts.size())
        .mapToObj(i -> Map.<String, Object>of("corpus", corpus, "number", i, "text", texts.get(i)))
        .toList();
  }

  static String send(String method, String address, String json) {
    HttpResponse<String> response = request(method, address, json);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return response.body();
  }

  private static HttpResponse<String> request(String method, String address, String json) {
    return Client.send(
        HttpRequest.newBuilder(URI.create(address))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofString(json)));
  }

  /** The server as a user sees it who may only make some calls. */
  static StandIn allowing(String actions) throws IOException {
    StandIn.Behaviour server = passingOn();
    return new StandIn(
        request -> {
          if (request.path().matches(".*/(" + actions + ")")) {
            server.answer(request);
          } else {
            request.send(
                403,
                "application/json",
                "{\"error\": {\"type\": \"security_exception\"}}".getBytes(UTF_8));
          }
        });
  }

  static StandIn.Behaviour passingOn() throws IOException {
    String server = url();
    return request -> {
      HttpResponse<String> answer =
          request(
              request.http().getRequestMethod(),
              server + request.http().getRequestURI(),
              request.body());
      request.send(answer.statusCode(), "application/json", answer.body().getBytes(UTF_8));
    };
  }
}
