package org.fcsgateway.tests.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.fcsgateway.tests.opensearch.Feeds;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How the gateway keeps, trusts and spares its connections. */
@Slow
class ConnectionsTest {
  private static final byte[] FEED = Feeds.rss("An otter").getBytes(UTF_8);
  private static final String PASSWORD = "for-this-test";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"429, 1, true", "503, 1, true", "429, 600, false"})
  void obeysRetryAfter(int status, int seconds, boolean canWait) {
    List<Instant> asked = new CopyOnWriteArrayList<>();
    try (StandIn service =
            new StandIn(
                request -> {
                  asked.add(Instant.now());
                  request.http().getResponseHeaders().set("Retry-After", "" + seconds);
                  request.send(asked.size() == 1 ? status : 200, "text/xml", FEED);
                });
        TestGateway gateway = TestGateway.start(folder, Feeds.serving(service.url(), ""))) {
      for (int search = 0; search < 2; search++) {
        assertThat(gateway.fcs().search("otter").hits()).hasSize(canWait ? 1 : 0);
      }
      assertThat(asked.stream().skip(1))
          .allMatch(time -> !time.isBefore(asked.get(0).plusSeconds(seconds)));
    }
  }

  @Test
  void survivesTheLossOfAllPooledConnections() {
    int port = Programs.freePort();
    CountDownLatch together = new CountDownLatch(4);
    try (TestGateway gateway =
        TestGateway.start(folder, Feeds.serving("http://127.0.0.1:" + port, ""))) {
      try (StandIn first =
          new StandIn(
              port,
              request -> {
                together.countDown();
                together.await();
                request.send(200, "text/xml", FEED);
              })) {
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> gateway.fcs().search("otter" + i), task -> new Thread(task).start()))
            .toList()
            .forEach(CompletableFuture::join);
        assertThat(first.requests()).hasSizeGreaterThan(3);
      }
      try (StandIn reloaded = new StandIn(port, request -> request.send(200, "text/xml", FEED))) {
        assertThat(gateway.fcs().search("otter").hits()).containsExactly("An [otter]");
        assertThat(reloaded.requests()).isNotEmpty();
      }
    }
  }

  @Test
  void trustsAPrivateAuthorityForOneBackendAlone() throws Exception {
    HttpsServer server =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(ownCertificate()));
    server.createContext(
        "/",
        http -> {
          http.sendResponseHeaders(200, FEED.length);
          http.getResponseBody().write(FEED);
          http.close();
        });
    server.start();
    String url = "https://127.0.0.1:" + server.getAddress().getPort();
    try (TestGateway trusting =
            TestGateway.start(folder, Feeds.serving(url, "certificate-authority: own.pem"));
        TestGateway other = TestGateway.start(folder, Feeds.serving(url, ""))) {
      assertThat(trusting.fcs().search("otter").hits()).containsExactly("An [otter]");
      assertThat(other.fcs().search("otter").diagnostics()).containsExactly("1");
      assertThat(
              TestGateway.problems(
                  folder, Feeds.serving(url, "certificate-authority: gateway.yaml")))
          .singleElement()
          .asString()
          .contains("PEM");
    } finally {
      server.stop(0);
    }
  }

  private SSLContext ownCertificate() throws IOException, GeneralSecurityException {
    Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
    Programs.run(
        folder,
        keytool,
        "-genkeypair",
        "-keyalg",
        "EC",
        "-dname",
        "CN=own",
        "-ext",
        "san=ip:127.0.0.1",
        "-keystore",
        "own.p12",
        "-storepass",
        PASSWORD);
    Programs.run(
        folder,
        keytool,
        "-exportcert",
        "-rfc",
        "-file",
        "own.pem",
        "-keystore",
        "own.p12",
        "-storepass",
        PASSWORD);
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(
        KeyStore.getInstance(folder.resolve("own.p12").toFile(), PASSWORD.toCharArray()),
        PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    return context;
  }
}
