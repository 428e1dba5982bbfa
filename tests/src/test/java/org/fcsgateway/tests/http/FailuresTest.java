package org.fcsgateway.tests.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.tests.opensearch.Feeds;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way of failing gives the client a diagnostic, and the log its cause. */
class FailuresTest {
  @TempDir Path folder;

  private String logOfAFailure(String url, String settings, Runnable whileRunning) {
    try (Log log = new Log();
        TestGateway gateway = TestGateway.start(folder, Feeds.serving(url, settings))) {
      Reply reply = gateway.fcs().search("cat");
      assertThat(reply.records()).isEmpty();
      assertThat(reply.diagnostics()).singleElement().isIn("1", "2");
      assertThat(reply.diagnostic("message").get(0)).doesNotContain("127.0.0.1");
      whileRunning.run();
      return log.text();
    }
  }

  private String logOfAFailure(StandIn.Behaviour behaviour) {
    try (StandIn service = new StandIn(behaviour)) {
      return logOfAFailure(service.url(), "", () -> {});
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {204, 206, 403, 404, 429, 500, 503})
  void takesNoFeedWithAnotherStatus(int status) {
    byte[] feed = (status == 204 ? "" : Feeds.rss("a cat")).getBytes(UTF_8);
    assertThat(logOfAFailure(request -> request.send(status, "text/xml", feed)))
        .contains("HTTP " + status);
  }

  @Test
  void quotesAnHtmlErrorPage() {
    byte[] page =
        "<!DOCTYPE html><html><body><h1>Down for repairs</h1><br></body></html>".getBytes(UTF_8);
    assertThat(logOfAFailure(request -> request.send(200, "text/html", page)))
        .contains("HTML page", "Down for repairs");
  }

  @Test
  void noticesXmlThatIsCutOff() {
    assertThat(
            logOfAFailure(
                request -> request.xml(Feeds.rss("a cat").replace("</channel></rss>", ""))))
        .contains("cut off");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5000})
  void noticesAConnectionThatBreaksOff(int announced) {
    assertThat(
            logOfAFailure(
                request -> {
                  request.http().sendResponseHeaders(200, announced);
                  request.http().getResponseBody().write(Feeds.rss("a cat").getBytes(UTF_8));
                  request.http().getResponseBody().flush();
                  throw new IOException("The service goes down.");
                }))
        .contains("Premature end");
  }

  @Test
  void stopsAtARedirectLoop() {
    assertThat(
            logOfAFailure(
                request -> {
                  request.http().getResponseHeaders().set("Location", "/again");
                  request.send(302, "text/plain", new byte[0]);
                }))
        .containsIgnoringCase("redirect");
  }

  @ParameterizedTest
  @CsvSource({
    "timeout: 500ms, '', 20, did not answer within",
    "timeout: 500ms, X, 20, did not answer within",
    "timeout: 500ms, body, 20, did not answer within",
    "max-answer: 1KB, body, 0, max-answer"
  })
  void closesTheConnectionOfAnAnswerWithoutEnd(String limit, String drips, int pause, String cause)
      throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      CompletableFuture<Void> closed =
          CompletableFuture.runAsync(
              () -> answerUntilClosed(server, drips, pause), task -> new Thread(task).start());
      String log =
          logOfAFailure(
              "http://127.0.0.1:" + server.getLocalPort(),
              limit,
              () -> assertThat(closed).succeedsWithin(60, TimeUnit.SECONDS));
      assertThat(log).containsIgnoringCase(cause);
    }
  }

  /** Sends nothing, a header without end, or a body without end. */
  private static void answerUntilClosed(ServerSocket server, String drips, int pause) {
    try (Socket socket = server.accept()) {
      if (drips.isEmpty()) {
        socket.getInputStream().readAllBytes();
        return;
      }
      OutputStream answer = socket.getOutputStream();
      answer.write(
          ("HTTP/1.1 200 OK\r\n" + (drips.equals("body") ? "\r\n<rss>" : drips + ":"))
              .getBytes(UTF_8));
      while (!server.isClosed()) {
        answer.write(' ');
        Thread.sleep(pause);
      }
    } catch (IOException e) {
      return; // A write fails once the gateway has closed its end.
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }
}
