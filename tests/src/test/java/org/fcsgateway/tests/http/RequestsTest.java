package org.fcsgateway.tests.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.fcsgateway.tests.opensearch.Feeds;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a service is sent, and how its answers are decoded. */
class RequestsTest {
  @TempDir Path folder;
  private final StandIn service = new StandIn(request -> request.xml(Feeds.rss("a cat")));

  @AfterEach
  void stop() {
    service.close();
  }

  private TestGateway gateway(String settings) {
    return TestGateway.start(
        TestGateway.write(folder.resolve("gateway.yaml"), Feeds.serving(service.url(), settings)),
        Map.of("SECRET", "sésame:9"));
  }

  private String header(String name) {
    return service.last().http().getRequestHeaders().getFirst(name);
  }

  @Test
  void reusesItsConnection() {
    try (TestGateway gateway = gateway("")) {
      IntStream.range(0, 10)
          .forEach(i -> assertThat(gateway.fcs().search("cat").count()).isEqualTo(1));
      assertThat(
              service.requests().stream()
                  .map(request -> request.http().getRemoteAddress())
                  .toList())
          .hasSize(10)
          .containsOnly(service.last().http().getRemoteAddress());
    }
  }

  @Test
  void sendsOddCharactersIntact() {
    try (TestGateway gateway = gateway("syntax: literal")) {
      for (String term :
          List.of(
              "a+b c",
              "50% %41",
              "a&b=c#d;e/f",
              "${body}",
              "{{zq}}",
              "RAW(a&b)",
              "$1 {count}",
              "Käse 猫 𝄞",
              "[a]|<b>'")) {
        assertThat(gateway.fcs().search('"' + term + '"').diagnostics()).as(term).isEmpty();
        assertThat(service.last().parameters()).isEqualTo(Map.of("q", List.of(term)));
      }
    }
  }

  @Test
  void sendsCredentialsFromTheEnvironmentAndNeverLogsThem() {
    String basic = Base64.getEncoder().encodeToString("reader:sésame:9".getBytes(UTF_8));
    try (Log log = new Log();
        TestGateway gateway =
            gateway("user: reader\npassword: ${SECRET}\nheaders: {X-Key: 'key-${SECRET}'}")) {
      assertThat(gateway.fcs().search("cat").count()).isEqualTo(1);
      assertThat(header("Authorization")).isEqualTo("Basic " + basic);
      assertThat(header("X-Key")).isEqualTo("key-sésame:9");
      service.behave(
          request ->
              request.send(
                  401,
                  "text/plain",
                  ("Unknown: " + header("X-Key") + ", " + header("Authorization"))
                      .getBytes(UTF_8)));
      Reply reply = gateway.fcs().search("dog");
      assertThat(log.text() + reply).contains("HTTP 401").doesNotContain("same:9", basic);
    }
  }

  @Test
  void goesThroughAProxyWithItsPassword() {
    try (StandIn proxy =
            new StandIn(
                request -> {
                  if ("Basic bWU6cHc="
                      .equals(request.http().getRequestHeaders().getFirst("Proxy-Authorization"))) {
                    request.xml(Feeds.rss("a proxied cat"));
                  } else {
                    request
                        .http()
                        .getResponseHeaders()
                        .set("Proxy-Authenticate", "Basic realm=\"proxy\"");
                    request.send(407, "text/plain", new byte[0]);
                  }
                });
        TestGateway gateway = gateway("proxy: " + proxy.url().replace("//", "//me:pw@"))) {
      assertThat(gateway.fcs().search("cat").hits()).containsExactly("a proxied [cat]");
      assertThat(proxy.last().http().getRequestURI()).hasToString(service.url() + "/find?q=cat");
      assertThat(service.requests()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ISO-8859-1, text/xml, ISO-8859-1, Käse",
    "KOI8-R, text/xml; charset=KOI8-R, '', кошка",
    "Shift_JIS, text/xml; charset=ISO-8859-1, Shift_JIS, 黒猫",
    "UTF-16, text/xml, UTF-16, кошка",
    "UTF-8, text/xml; charset=ISO-8859-1, ISO-8859-1, Käse",
    "UTF-8, text/xml; charset=nonsense, UTF-16, Käse",
    "windows-1252, text/xml; charset=UTF-8, UTF-8, „Käse“"
  })
  void decodesDeclaredAndWronglyDeclaredEncodings(
      String actual, String type, String declared, String text) {
    String prolog = declared.isEmpty() ? "" : "<?xml version='1.0' encoding='" + declared + "'?>";
    service.behave(
        request -> request.send(200, type, (prolog + Feeds.rss("cat " + text)).getBytes(actual)));
    try (TestGateway gateway = gateway("")) {
      assertThat(gateway.fcs().search("cat").hits()).containsExactly("[cat] " + text);
    }
  }

  @Test
  void unpacksGzipUpToTheLimit() {
    service.behave(
        request -> {
          request.http().getResponseHeaders().set("Content-Encoding", "gzip");
          request.http().sendResponseHeaders(200, 0);
          try (GZIPOutputStream packed = new GZIPOutputStream(request.http().getResponseBody())) {
            packed.write(
                Feeds.rss("a cat" + " ".repeat(request.get("q").equals("cat") ? 1000 : 1_000_000))
                    .getBytes(UTF_8));
          }
        });
    try (Log log = new Log();
        TestGateway gateway = gateway("max-answer: 50KB")) {
      assertThat(gateway.fcs().search("cat").hits()).containsExactly("a [cat]");
      assertThat(header("Accept-Encoding")).contains("gzip");
      assertThat(gateway.fcs().search("dog").diagnostics()).singleElement().isIn("1", "2");
      assertThat(log.text()).contains("larger than max-answer");
    }
  }

  private static void redirect(StandIn.Request request, String target) throws IOException {
    request.http().getResponseHeaders().set("Location", target);
    request.send(302, "text/plain", new byte[0]);
  }

  @Test
  void followsARedirectWithinTheHostWithItsCredentials() {
    service.behave(
        request -> {
          if (request.path().equals("/moved")) {
            request.xml(Feeds.rss("a cat"));
          } else {
            redirect(request, "/moved?q=cat");
          }
        });
    try (TestGateway gateway = gateway("user: me\npassword: pw")) {
      assertThat(gateway.fcs().search("cat").hits()).containsExactly("a [cat]");
      assertThat(header("Authorization")).isEqualTo("Basic bWU6cHc=");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1", "localhost"})
  void followsNoRedirectElsewhere(String host) {
    try (Log log = new Log();
        StandIn other = new StandIn(request -> request.xml(Feeds.rss("a cat")));
        TestGateway gateway = gateway("")) {
      service.behave(request -> redirect(request, other.url().replace("127.0.0.1", host)));
      assertThat(gateway.fcs().search("cat").diagnostics()).singleElement().isIn("1", "2");
      assertThat(other.requests()).isEmpty();
      assertThat(log.text()).contains("redirects to another host or port");
    }
  }

  @Test
  void readsAnUndeclaredEncodingThatTheConfigurationNames() {
    try (TestGateway gateway = gateway("encoding: windows-1251")) {
      service.behave(
          request ->
              request.send(200, "text/xml", Feeds.rss("серый кот").getBytes("windows-1251")));
      assertThat(gateway.fcs().search("кот").hits()).containsExactly("серый [кот]");
    }
  }
}
