package org.fcsgateway.server.http;

import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.http.HttpVersion;
import org.jspecify.annotations.Nullable;

/**
 * The body of an answer whose length is not known. It holds its start back, so that a short one can
 * be sent as any other, and an early failure can still have its status.
 */
final class StreamedBody extends OutputStream {
  private static final int HELD_BACK = 256 << 10;

  private final ServletContextRequest request;
  private final Answer head;
  private final boolean packs;
  private final ByteArrayOutputStream start = new ByteArrayOutputStream();
  private @Nullable OutputStream sent;

  StreamedBody(ServletContextRequest request, Answer head, boolean packs) {
    this.request = request;
    this.head = head;
    this.packs = packs;
  }

  @Override
  public void write(int one) throws IOException {
    write(new byte[] {(byte) one}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    if (sent == null && start.size() + length > HELD_BACK) {
      HttpServletResponse response = request.getHttpServletResponse();
      RawBinding.writeHead(packs ? head.with("Content-Encoding", "gzip") : head, response);
      // With "Connection: close", the body would else end with the connection, whole or not.
      if (!isHttp10()) {
        response.setHeader("Transfer-Encoding", "chunked");
      }
      response.flushBuffer();
      sent = packs ? new Answer.FastGzip(response.getOutputStream()) : response.getOutputStream();
      start.writeTo(sent);
    }
    (sent == null ? start : sent).write(bytes, from, length);
  }

  private boolean isHttp10() {
    return request.getConnectionMetaData().getHttpVersion() == HttpVersion.HTTP_1_0;
  }

  boolean hasBegun() {
    return sent != null;
  }

  /** Ends it, and gives what is still to be sent as a whole answer's body. */
  byte[] finish() throws IOException {
    if (sent == null) {
      return start.toByteArray();
    }
    sent.close();
    return new byte[0];
  }

  /**
   * Closes the connection in the middle of the body, which each client of HTTP takes for a failure.
   */
  void breakOff(Throwable cause) {
    try {
      if (sent != null) {
        sent.flush();
      }
      // In HTTP/1.0 a body ends with its connection, so only a reset can tell that it is not whole.
      if (isHttp10()
          && request.getConnectionMetaData().getConnection().getEndPoint().getTransport()
              instanceof SocketChannel channel) {
        channel.setOption(StandardSocketOptions.SO_LINGER, 0);
        channel.close();
      }
    } catch (IOException e) {
      cause.addSuppressed(e);
    }
    request.getConnectionMetaData().getConnection().getEndPoint().close(cause);
  }
}
