package org.fcsgateway.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.camel.util.FileUtil;
import org.fcsgateway.server.metrics.Meters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs searches through the real path, from HTTP to XSLT, so that a user's first one meets code
 * that is loaded and compiled. No backend of the centre is asked: they go to a small gateway of its
 * own on loopback, which then ends.
 */
public final class WarmUp {
  private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);
  private static final String BACKEND = "gateway-warm-up";
  private static final int PATIENCE_MILLIS = 10_000;
  private static final String CONFIGURATION =
      """
      endpoint: {access-log: false}
      backends:
        %1$s:
          type: sql
          url: jdbc:sqlite:empty.db
          select: SELECT 1 AS id, 'The day is young. The day’s work waits, and the café is open.' AS text
          id: id
          text: text
          link: https://example.org/{id}
          audit: false
      resources:
        - {pid: all, title: All, languages: eng, backend: %1$s}
      """
          .formatted(BACKEND);
  private static final List<String> REQUESTS =
      List.of(
          "query=day&maximumRecords=10",
          "query=%22The+day%22+NOT+night&x-fcs-context=all&startRecord=1",
          "operation=searchRetrieve&version=1.2&query=caf*",
          "operation=explain&x-fcs-endpoint-description=true");

  private WarmUp() {}

  /** Gives the number of searches that had hits. A failure only means a slower first search. */
  public static int run() {
    int answered = 0;
    try {
      Path folder = Files.createTempDirectory("fcs-gateway-warm-up");
      try {
        Files.createFile(folder.resolve("empty.db"));
        try (Gateway own =
            Gateway.start(
                Files.writeString(folder.resolve("gateway.yaml"), CONFIGURATION),
                Map.of(),
                "127.0.0.1",
                0)) {
          for (String request : REQUESTS) {
            answered += get(URI.create(own.url()), request).contains("<hits:Hit>") ? 1 : 0;
          }
        }
      } finally {
        Meters.forget(BACKEND);
        FileUtil.removeDir(folder.toFile());
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      LOG.debug("The warm-up has failed", e);
    }
    return answered;
  }

  /** By a bare socket, since an HTTP client would take longer to load than all the rest. */
  private static String get(URI server, String request) throws IOException {
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(new InetSocketAddress(server.getHost(), server.getPort()));
      socket.setSoTimeout(PATIENCE_MILLIS);
      socket
          .getOutputStream()
          .write(
              ("GET /fcs?" + request + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
