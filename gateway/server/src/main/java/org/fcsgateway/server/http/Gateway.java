package org.fcsgateway.server.http;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.fcsgateway.server.config.Endpoint;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.registry.OwnCalls;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running gateway. Its port opens last, when it can answer. */
public final class Gateway implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);

  private final Function<Optional<Federation>, Federation> source;
  private final OwnCalls ownCalls;
  private final Listener listener;
  private final String url;
  private volatile Generation current;

  private Gateway(
      Function<Optional<Federation>, Federation> source,
      OwnCalls ownCalls,
      Federation federation,
      String host,
      int wantedPort) {
    this.source = source;
    this.ownCalls = ownCalls;
    federation.registry().ifPresent(registry -> registry.follow(Optional.empty()));
    current = new Generation(federation);
    url =
        "http://"
            + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host)
            + ":"
            + usablePort(host, wantedPort);

    Site site = new Site(url);
    listener = new Listener(url, (request, client) -> answer(site, request, client));
    current.startBackgroundWork(false);
  }

  private CompletableFuture<Answer> answer(
      Site site, HttpServletRequest request, WaitingClient client)
      throws IOException, InterruptedException {
    Optional<String> self = ownCalls.recognise(request.getHeader(OwnCalls.HEADER));
    if (self.isPresent()) {
      federation().registry().ifPresent(registry -> registry.dropSelf(self.get()));
      return CompletableFuture.completedFuture(Answer.text(508, "This is the gateway itself."));
    }
    Generation generation = current;
    while (!generation.enter()) {
      generation = current;
    }
    CompletableFuture<Answer> answer = null;
    try {
      Generation entered = generation;
      answer =
          site.answer(request, client, generation)
              .whenComplete((given, failure) -> entered.leave());
      return answer;
    } finally {
      if (answer == null) {
        generation.leave();
      }
    }
  }

  /**
   * Reads the file again. Requests that are under way finish with the old configuration.
   *
   * @throws StartFailure with all that is wrong, and then the old configuration stays
   */
  public synchronized void reload() {
    Generation old = current;
    Federation next = source.apply(Optional.of(old.federation));
    next.registry().ifPresent(registry -> registry.follow(old.federation.registry()));
    current = new Generation(next);
    Endpoint before = old.federation.endpoint();
    if (!before.host().equals(federation().endpoint().host())
        || before.port() != federation().endpoint().port()) {
      LOG.warn("A new host or port takes effect at the next start.");
    }
    old.leave();
    current.startBackgroundWork(true);
  }

  /**
   * Starts a gateway. Host and port, where given, take the place of those in the file.
   *
   * @throws StartFailure with all that is wrong
   */
  public static Gateway start(
      Path file, Map<String, String> environment, @Nullable String host, @Nullable Integer port) {
    return start(file, environment, host, port, () -> {});
  }

  /** The same, with something to wait for before the port opens. */
  public static Gateway start(
      Path file,
      Map<String, String> environment,
      @Nullable String host,
      @Nullable Integer port,
      Runnable beforeListening) {
    OwnCalls ownCalls = new OwnCalls();
    Function<Optional<Federation>, Federation> source =
        earlier -> Federation.open(file, environment, Optional.empty(), ownCalls, earlier);
    Federation federation = source.apply(Optional.empty());
    beforeListening.run();
    try {
      return new Gateway(
          source,
          ownCalls,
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
    return current.federation;
  }

  @Override
  public void close() {
    listener.close();
    current.close();
  }
}
