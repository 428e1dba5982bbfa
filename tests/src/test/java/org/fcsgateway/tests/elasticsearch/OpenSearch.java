package org.fcsgateway.tests.elasticsearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.StandIn;

/** A real OpenSearch, in a JVM of its own that ends with this one. */
public final class OpenSearch {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static Server first;

  record Server(Process process, String url, int transport) {}

  private OpenSearch() {}

  static synchronized String url() throws IOException {
    if (first == null) {
      first =
          start("first", "cluster.initial_cluster_manager_nodes=first", "discovery.seed_hosts=");
    }
    return first.url();
  }

  /** A further node, for the caller to end. */
  static Server join() throws IOException {
    url();
    return start(
        "second", "node.roles=data", "discovery.seed_hosts=127.0.0.1:" + first.transport());
  }

  private static Server start(String name, String role, String seeds) throws IOException {
    Path module = Needs.engine("opensearch");
    int port = Programs.freePort();
    int transport = Programs.freePort();
    Process process =
        Programs.serve(
            Files.createTempDirectory(module, name),
            port,
            Programs.JAVA,
            "-Xmx400m",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            module.resolve("test-classes") + ":" + Files.readString(module.resolve("classpath")),
            "org.fcsgateway.opensearch.ClusterNode",
            "node.name=" + name,
            "http.port=" + port,
            "transport.port=" + transport,
            "cluster.routing.rebalance.enable=none",
            role,
            seeds);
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
