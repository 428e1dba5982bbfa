package org.fcsgateway.tests.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;

/** A folder {@code corpus} of model-written files, and the gateway that serves it. */
public final class Shelf implements AutoCloseable {
  final Path home;
  final Path corpus;
  private TestGateway gateway;

  public Shelf(Path home) {
    this.home = home;
    corpus = home.resolve("corpus");
  }

  public Shelf put(String name, String text) {
    return put(name, text.getBytes(UTF_8));
  }

  public Shelf put(String name, byte[] content) {
    try {
      Files.createDirectories(corpus.resolve(name).getParent());
      Files.write(corpus.resolve(name), content);
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Without any configuration. */
  Client serve() {
    return serve(corpus);
  }

  Client serve(Path texts) {
    return start(Commands.configuration(texts, home.resolve("cache")));
  }

  /** With further settings, on lines of their own. */
  public Client serve(String settings) {
    return serveFile(TestGateway.serving("type: files\npath: corpus\n" + settings));
  }

  Client serveFile(String yaml) {
    return start(TestGateway.write(home.resolve("gateway.yaml"), yaml));
  }

  /** Waits for the look at the files that each start takes. */
  private Client start(Path file) {
    close();
    Instant start = Instant.now();
    gateway = TestGateway.start(file, Map.of());
    return renewedSince(start);
  }

  /** As after SIGHUP. */
  Client reload() {
    Instant start = Instant.now();
    gateway.gateway().reload();
    return renewedSince(start);
  }

  private Client renewedSince(Instant start) {
    Programs.await(
        "the files are read", () -> backend().snapshotDate().filter(start::isBefore).isPresent());
    return gateway.fcs().awaitResources();
  }

  public TestGateway gateway() {
    return gateway;
  }

  private RunningBackend backend() {
    return gateway.gateway().federation().backends().iterator().next();
  }

  List<String> lines() {
    return backend().account().orElseThrow().lines();
  }

  List<String> warnings() {
    return backend().account().orElseThrow().warnings();
  }

  /** The values of the indexes of a search's first hit, as in {@code dc.date=1851}. */
  String described(String query) {
    return gateway
        .fcs()
        .search(query, "x-gateway-metadata", true, "maximumRecords", 1)
        .xml()
        .all("value")
        .stream()
        .map(value -> value.attribute("index") + "=" + value.text())
        .collect(joining("; "));
  }

  /** A document with a title, and further parts of its header. */
  static String tei(String header, String body) {
    return "<TEI xmlns='http://www.tei-c.org/ns/1.0'><teiHeader><fileDesc><titleStmt><title>A title</title></titleStmt></fileDesc>"
        + header
        + "</teiHeader>\n<text><body>"
        + body
        + "</body></text></TEI>";
  }

  /** Sentences of words, each of which is its own lemma in lower case. */
  static String conllu(String... sentences) {
    StringBuilder lines = new StringBuilder();
    for (String sentence : sentences) {
      lines.append("# text = ").append(sentence).append('\n');
      String[] words = sentence.split(" ");
      for (int i = 0; i < words.length; i++) {
        lines.append(
            "%d\t%s\t%s\tNOUN\t_\t_\t_\t_\t_\t_\n"
                .formatted(i + 1, words[i], words[i].toLowerCase(Locale.ROOT)));
      }
      lines.append('\n');
    }
    return lines.toString();
  }

  @Override
  public void close() {
    if (gateway != null) {
      gateway.close();
      gateway = null;
    }
  }
}
