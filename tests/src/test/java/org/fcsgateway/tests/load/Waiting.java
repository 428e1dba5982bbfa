package org.fcsgateway.tests.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.TestGateway;

/** Requests that have been sent, and whose clients wait until this is closed. Then they leave. */
final class Waiting implements AutoCloseable {
  private final List<Socket> sockets = new ArrayList<>();

  /** Takes the parameters of each request by its number. */
  Waiting(TestGateway gateway, int count, IntFunction<String> form) throws IOException {
    for (int i = 0; i < count; i++) {
      Socket socket =
          new Socket(InetAddress.getLoopbackAddress(), URI.create(gateway.url()).getPort());
      sockets.add(socket);
      socket
          .getOutputStream()
          .write(
              ("GET /fcs?" + form.apply(i) + " HTTP/1.1\r\nHost: localhost\r\n\r\n")
                  .getBytes(UTF_8));
    }
  }

  boolean isNoneAnswered() throws IOException {
    for (Socket socket : sockets) {
      if (socket.getInputStream().available() > 0) {
        return false;
      }
    }
    return true;
  }

  /** How many threads of this JVM are in a class. */
  static long threadsIn(String simpleName) {
    return Thread.getAllStackTraces().values().stream()
        .filter(
            stack ->
                Stream.of(stack).anyMatch(frame -> frame.getClassName().endsWith("." + simpleName)))
        .count();
  }

  @Override
  public void close() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
