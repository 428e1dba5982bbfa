package org.fcsgateway.blacklab;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Imitates the HTTP side of BlackLab Server, version 3 below {@code /v3} and version 4 below {@code
 * /v4}. Each folder is a corpus.
 */
public final class ServerStandIn {
  private static final int DOCUMENTS_OF_A_PAGE = 2;
  private static final ObjectMapper JSON = new ObjectMapper();

  private final File folder;
  private final Map<String, IndexedCorpus> corpora = new TreeMap<>();

  private ServerStandIn(File folder) {
    this.folder = folder;
  }

  /** Takes the folder and the port, and ends when its input does. */
  public static void main(String[] arguments) throws IOException {
    System.setProperty("sun.net.httpserver.nodelay", "true");
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[1])),
            100);
    server.createContext("/", new ServerStandIn(new File(arguments[0]))::handle);
    server.setExecutor(Executors.newCachedThreadPool());
    server.start();
    System.in.readAllBytes();
    Runtime.getRuntime().halt(0);
  }

  private void handle(HttpExchange http) throws IOException {
    Map<String, String> parameters = new HashMap<>();
    for (String pair :
        (http.getRequestURI().getRawQuery()
                + "&"
                + new String(http.getRequestBody().readAllBytes(), UTF_8))
            .split("&")) {
      String[] parts = pair.split("=", 2);
      parameters.put(parts[0], parts.length < 2 ? "" : URLDecoder.decode(parts[1], UTF_8));
    }
    int status = 200;
    Object answer;
    try {
      answer = answer(List.of(http.getRequestURI().getPath().substring(1).split("/")), parameters);
    } catch (Exception e) {
      ServerError error =
          e instanceof ServerError own ? own : new ServerError(500, "INTERNAL_ERROR", e.toString());
      status = error.status;
      answer = Map.of("error", Map.of("code", error.code, "message", error.getMessage()));
    }
    boolean isJson = "json".equals(parameters.get("outputformat"));
    byte[] body = isJson ? JSON.writeValueAsBytes(answer) : "<blacklabResponse/>".getBytes(UTF_8);
    http.getResponseHeaders().set("Content-Type", isJson ? "application/json" : "application/xml");
    http.sendResponseHeaders(status, body.length);
    http.getResponseBody().write(body);
    http.close();
  }

  private Object answer(List<String> path, Map<String, String> parameters) throws Exception {
    boolean isVersion3 = path.get(0).equals("v3");
    if (path.size() == 1) {
      Map<String, Object> indices = new TreeMap<>();
      Stream.of(folder.listFiles(File::isDirectory))
          .forEach(corpus -> indices.put(corpus.getName(), Map.of("status", "available")));
      return isVersion3
          ? Map.of("blacklabVersion", "3.0.1", "indices", indices)
          : Map.of("blacklabVersion", "4.0.0", "apiVersion", "4.0", "indices", indices);
    }
    IndexedCorpus corpus = corpus(path.get(1));
    String operation = String.join("/", path.subList(2, path.size()));
    if (operation.isEmpty()) {
      return corpus.description();
    }
    if (operation.equals("hits")) {
      return new HitsAnswer(corpus, parameters, isVersion3).write();
    }
    if (operation.equals("docs")) {
      return documents(corpus, parameters);
    }
    if (operation.equals(isVersion3 ? "fields/contents" : "relations")) {
      List<String> spans = corpus.find("<s/>", null).size() == 0 ? List.of() : List.of("s");
      return isVersion3
          ? Map.of("annotations", Map.of("starttag", Map.of("values", spans)))
          : Map.of(
              "spans", spans.stream().collect(Collectors.toMap(name -> name, name -> Map.of())));
    }
    if (operation.startsWith("fields/")) {
      return Map.of("fieldValues", corpus.values(path.get(3)), "valueListComplete", true);
    }
    throw new ServerError(400, "UNKNOWN_OPERATION", operation);
  }

  /** Its pages are short, as a centre may set them. */
  private static Object documents(IndexedCorpus corpus, Map<String, String> parameters) {
    List<Integer> all = corpus.documents(parameters.get("filter"));
    int first = Integer.parseInt(parameters.getOrDefault("first", "0"));
    int end = Math.min(all.size(), first + DOCUMENTS_OF_A_PAGE);
    return Map.of(
        "docs",
        all.subList(first, end).stream()
            .map(one -> Map.of("docPid", corpus.pid(one), "docInfo", corpus.metadata(one)))
            .toList(),
        "summary",
        Map.of(
            "numberOfDocs",
            all.size(),
            "windowFirstResult",
            first,
            "windowHasNext",
            end < all.size()));
  }

  private synchronized IndexedCorpus corpus(String name) throws Exception {
    if (!new File(folder, name).isDirectory()) {
      throw new ServerError(404, "CANNOT_OPEN_INDEX", "Could not open " + name);
    }
    if (!corpora.containsKey(name)) {
      corpora.put(name, IndexedCorpus.of(new File(folder, name)));
    }
    return corpora.get(name);
  }
}
