package org.fcsgateway.server.http;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.federation.Federation;
import org.jspecify.annotations.Nullable;

/** A running gateway. Its port opens last, when it can answer. */
public final class Gateway implements AutoCloseable {
  private final Federation federation;
  private final Listener listener;
  private final String url;

  private Gateway(Federation federation, String host, int wantedPort) {
    this.federation = federation;
    url =
        "http://"
            + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
            + ":"
            + usablePort(host, wantedPort);
    Site site = new Site(url);
    listener = new Listener(url, request -> site.answer(request, federation));
  }

  /**
   * Starts a gateway. Host and port, where given, take the place of those in the file.
   *
   * @throws StartFailure with all that is wrong
   */
  public static Gateway start(
      Path file, Map<String, String> environment, @Nullable String host, @Nullable Integer port) {
    Federation federation = Federation.open(file, environment);
    try {
      return new Gateway(
          federation,
          requireNonNullElse(host, federation.endpoint().host()),
          requireNonNullElse(port, federation.endpoint().port()));
    } catch (StartFailure e) {
      federation.close();
      throw e;
    }
  }

  /** Binds without listening, so that no client can take this for the gateway. */
  private static int usablePort(String host, int port) {
    try (Socket socket = new Socket()) {
      socket.setReuseAddress(true);
      socket.bind(new InetSocketAddress(InetAddress.getByName(host), port));
      return socket.getLocalPort();
    } catch (IOException | IllegalArgumentException e) {
      throw new StartFailure(
          "Cannot listen on "
              + host
              + ", port "
              + port
              + ": "
              + e.getMessage()
              + ". Choose another with --port or --host.");
    }
  }

  /** The address of the gateway's root on this machine, without a final slash. */
  public String url() {
    return url.replace("//0.0.0.0:", "//127.0.0.1:").replace("//[::]:", "//[::1]:");
  }

  public Federation federation() {
    return federation;
  }

  @Override
  public void close() {
    listener.close();
    federation.close();
  }
}
