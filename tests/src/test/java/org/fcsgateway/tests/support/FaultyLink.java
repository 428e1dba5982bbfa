package org.fcsgateway.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Passes TCP connections on to a server on loopback, and spoils its answers when told to. */
public final class FaultyLink implements AutoCloseable {
  private final int port = Programs.freePort();
  private final int target;
  private final Set<Socket> clients = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private ServerSocket listener;
  private volatile Fault fault;

  /** Leads to the port in an address. */
  public FaultyLink(String address) throws IOException {
    target = Integer.parseInt(address.replaceFirst(".*127\\.0\\.0\\.1:(\\d+).*", "$1"));
    heal();
  }

  public int port() {
    return port;
  }

  /** How many connections the client still holds open. */
  public int connections() {
    return clients.size();
  }

  public void fail(Fault next) throws IOException {
    fault = next;
    if (next == Fault.REFUSED) {
      listener.close();
      for (Socket client : clients) {
        client.close();
      }
    }
  }

  public void heal() throws IOException {
    fault = null;
    if (listener == null || listener.isClosed()) {
      ServerSocket opened = new ServerSocket(port, 500, InetAddress.getLoopbackAddress());
      listener = opened;
      threads.submit(
          () -> {
            while (true) {
              Socket client = opened.accept();
              clients.add(client);
              // A listener that is being closed can still take one connection.
              if (opened.isClosed()) {
                client.close();
              }
              threads.submit(() -> pass(client));
            }
          });
    }
  }

  private long pass(Socket client) throws IOException {
    try (client;
        Socket server = new Socket(InetAddress.getLoopbackAddress(), target)) {
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      threads.submit(() -> answer(server.getInputStream(), client));
      return client.getInputStream().transferTo(server.getOutputStream());
    } finally {
      clients.remove(client);
    }
  }

  private int answer(InputStream server, Socket client) throws IOException, InterruptedException {
    byte[] bytes = new byte[1 << 16];
    OutputStream out = client.getOutputStream();
    for (int length = server.read(bytes); length > 0; length = server.read(bytes)) {
      Fault now = fault;
      if (now == null) {
        out.write(bytes, 0, length);
      } else if (now == Fault.HUNG) {
        return length;
      } else {
        spoil(now, Arrays.copyOf(bytes, length), out);
        break;
      }
    }
    client.shutdownOutput();
    return 0;
  }

  private static void spoil(Fault fault, byte[] answer, OutputStream out)
      throws IOException, InterruptedException {
    if (fault == Fault.DRIPPING) {
      for (byte next : answer) {
        out.write(next);
        Thread.sleep(200);
      }
    } else if (fault == Fault.OVERSIZED) {
      // An HTTP body without end, or a PostgreSQL row whose one value has 200 MB.
      out.write(
          answer[0] == 'H'
              ? "HTTP/1.1 200 OK\r\n\r\n<a>".getBytes(UTF_8)
              : new byte[] {'D', 12, 0, 0, 10, 0, 1, 12, 0, 0, 0});
      while (!Thread.interrupted()) {
        out.write(new byte[1 << 16]);
      }
    } else {
      out.write(
          fault == Fault.CUT_OFF
              ? Arrays.copyOf(answer, answer.length / 2)
              : "?what is this\n".repeat(9).getBytes(UTF_8));
    }
  }

  @Override
  public void close() throws IOException {
    fail(Fault.REFUSED);
    threads.shutdownNow();
  }
}
