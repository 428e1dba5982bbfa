package org.fcsgateway.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A web service on loopback that answers as a test tells it to, and keeps what it was asked. */
public final class StandIn implements AutoCloseable {
  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  /** A request, with the parameters of its address and of its form. */
  public record Request(HttpExchange http, Map<String, List<String>> parameters, String body) {
    public String get(String name, String fallback) {
      return parameters.getOrDefault(name, List.of(fallback)).get(0);
    }

    public String get(String name) {
      return get(name, "");
    }

    public String path() {
      return http.getRequestURI().getPath();
    }

    public void send(int status, String type, byte[] answer) throws IOException {
      http.getResponseHeaders().set("Content-Type", type);
      http.sendResponseHeaders(status, answer.length == 0 ? -1 : answer.length);
      http.getResponseBody().write(answer);
    }

    public void xml(String answer) throws IOException {
      send(200, "text/xml", answer.getBytes(UTF_8));
    }

    public void json(String answer) throws IOException {
      send(200, "application/json", answer.getBytes(UTF_8));
    }
  }

  /** How the service behaves. */
  public interface Behaviour {
    void answer(Request request) throws Exception;
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Request> requests = Collections.synchronizedList(new ArrayList<>());
  private volatile Behaviour behaviour;

  public StandIn(Behaviour behaviour) {
    this(0, behaviour);
  }

  public StandIn(int port, Behaviour behaviour) {
    this.behaviour = behaviour;
    try {
      server =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 500);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  private void handle(HttpExchange http) throws IOException {
    String body = new String(http.getRequestBody().readAllBytes(), UTF_8);
    boolean form =
        String.valueOf(http.getRequestHeaders().getFirst("Content-Type")).contains("urlencoded");
    Map<String, List<String>> parameters = new LinkedHashMap<>();
    for (String pair :
        (requireNonNullElse(http.getRequestURI().getRawQuery(), "") + "&" + (form ? body : ""))
            .split("&")) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2) {
        parameters
            .computeIfAbsent(URLDecoder.decode(parts[0], UTF_8), absent -> new ArrayList<>())
            .add(URLDecoder.decode(parts[1], UTF_8));
      }
    }
    Request request = new Request(http, parameters, body);
    requests.add(request);
    try {
      behaviour.answer(request);
      http.close();
    } catch (Exception e) {
      throw new IOException(e); // The server then drops the connection.
    }
  }

  public void behave(Behaviour behaviour) {
    this.behaviour = behaviour;
  }

  /** Its root, without a final slash. */
  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public List<Request> requests() {
    return List.copyOf(requests);
  }

  public Request last() {
    return requests.get(requests.size() - 1);
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
