package org.fcsgateway.tests.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HttpTest {
  private static TestGateway demo;

  @BeforeAll
  static void start(@TempDir Path folder) {
    demo = TestGateway.demo(folder);
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  /** Sends what no well-behaved client would, and gives the whole response. */
  private static String raw(String requestLine, String rest) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(demo.url()).getPort())) {
      socket.setSoTimeout(20_000);
      socket
          .getOutputStream()
          .write(
              (requestLine + " HTTP/1.1\r\nHost: x\r\nConnection: close\r\n" + rest)
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @ParameterizedTest
  @CsvSource({"65000, 200", "66000, 414", "90000, 414"})
  void limitsTheAddress(int length, int status) throws IOException {
    assertThat(raw("GET /fcs?query=cat&x-a=" + "a".repeat(length), "\r\n"))
        .startsWith("HTTP/1.1 " + status);
  }

  @Test
  void refusesALargeBodyWithoutReadingIt() throws IOException {
    assertThat(raw("POST /fcs", "Content-Length: 17000000\r\n\r\nquery="))
        .startsWith("HTTP/1.1 413");
  }

  @ParameterizedTest
  @CsvSource({"16000000, 200", "16777300, 413"})
  void limitsABodyOfUnknownLength(int length, int status) {
    byte[] body = ("query=cat&x-a=" + "a".repeat(length)).getBytes(UTF_8);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(demo.fcs().url()))
            .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)));
    assertThat(Client.send(request).statusCode()).isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sch%F6n",
        "sch%C3%B6n",
        "schön",
        "scho%CC%88n",
        "sch%F6n+or+100%",
        "sch%F6n+or+%zz"
      })
  void readsEachSpellingOfAParameter(String query) throws IOException {
    assertThat(raw("GET /fcs?query=" + query, "\r\n"))
        .contains("numberOfRecords>2<")
        .doesNotContain("diagnostic");
  }

  @ParameterizedTest
  @CsvSource({"PUT /fcs, 405", "GET /nothing, 404", "GET /fcs/, 200", "HEAD /fcs?query=cat, 200"})
  void answersOtherMethodsAndPaths(String request, int status) throws IOException {
    assertThat(raw(request, "\r\n")).startsWith("HTTP/1.1 " + status);
  }

  @Test
  void takesNoHeaderForOneOfCamels() throws IOException {
    assertThat(
            raw(
                "GET /fcs?query=cat&x-b=c",
                "CamelSqlQuery: x\r\nCamelHttpResponseCode: 500\r\nX-A: b\r\n\r\n"))
        .startsWith("HTTP/1.1 200")
        .doesNotContain("Camel", "X-A", "x-b", "diagnostic");
  }

  @Test
  void refusesAnUnknownCharset() throws IOException {
    assertThat(
            raw(
                "POST /fcs",
                "Content-Type: application/x-www-form-urlencoded; charset=unknown\r\nContent-Length: 9\r\n\r\nquery=cat"))
        .startsWith("HTTP/1.1 415")
        .contains("charset in Content-Type is unknown");
  }
}
