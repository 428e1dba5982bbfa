package org.fcsgateway.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;

/**
 * One kept-alive HTTP connection. It does as little as it can, since it shares the processors with
 * what it measures.
 */
final class Wire implements AutoCloseable {
  private final Socket socket;
  private final InputStream in;

  Wire(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream(), 1 << 16);
  }

  /** The body of an answer with the status 200, one character for each byte. */
  String get(String path) throws IOException {
    return get(path, "");
  }

  /** The same with further headers, each ending its line. */
  String get(String path, String headers) throws IOException {
    return exchange("GET " + path, headers, "");
  }

  /** The same for a form in ASCII. */
  String post(String path, String form) throws IOException {
    return exchange(
        "POST " + path,
        "Content-Type: application/x-www-form-urlencoded\r\nContent-Length: "
            + form.length()
            + "\r\n",
        form);
  }

  private String exchange(String request, String headers, String content) throws IOException {
    socket
        .getOutputStream()
        .write(
            (request + " HTTP/1.1\r\nHost: localhost\r\n" + headers + "\r\n" + content)
                .getBytes(UTF_8));
    String status = line();
    int length = -1;
    for (String header = line(); !header.isEmpty(); header = line()) {
      length =
          header.regionMatches(true, 0, "Content-Length:", 0, 15)
              ? Integer.parseInt(header.substring(15).strip())
              : length;
    }
    Benchmark.require(status.contains(" 200") && length >= 0, status);
    byte[] body = new byte[length];
    in.readNBytes(body, 0, length);
    return new String(body, ISO_8859_1);
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c != '\n'; c = in.read()) {
      if (c < 0) {
        throw new EOFException();
      }
      line.append((char) c);
    }
    return line.toString().strip();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
