package org.fcsgateway.tests.opensearch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;

/**
 * A real Omega or Kiwix on loopback, started by the example's script, with a record for each
 * sentence.
 */
public final class FeedServer implements AutoCloseable {
  private final Process process;
  private final String url;

  private FeedServer(String script, String path, Path folder, List<String> sentences)
      throws IOException {
    int port = Programs.freePort();
    Path file =
        TestGateway.write(folder.resolve("sentences.txt"), String.join("\n", sentences) + "\n");
    process =
        Programs.serve(
            folder, port, Needs.ROOT.resolve("examples/opensearch/" + script), port, file, folder);
    url = "http://127.0.0.1:" + port + path;
  }

  /** Its database is the folder {@code data/default}. */
  public static FeedServer omega(Path folder, List<String> sentences) throws IOException {
    Needs.program("scriptindex", "xapian-omega");
    Needs.program("lighttpd", "lighttpd");
    return new FeedServer("start-omega", "/omega", folder, sentences);
  }

  /** Its one book is called {@code sentences}. */
  public static FeedServer kiwix(Path folder, List<String> sentences) throws IOException {
    Needs.program("kiwix-serve", "kiwix-tools");
    Needs.program("zimwriterfs", "zim-tools");
    Needs.program("python3", "python3");
    return new FeedServer("start-kiwix", "", folder, sentences);
  }

  /** What a backend with the preset has as its {@code url}. */
  public String url() {
    return url;
  }

  @Override
  public void close() {
    Programs.end(process);
  }
}
