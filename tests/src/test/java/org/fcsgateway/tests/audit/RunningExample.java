package org.fcsgateway.tests.audit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.cqp.Workbench;
import org.fcsgateway.tests.korp.KorpStandIn;
import org.fcsgateway.tests.opensearch.FeedServer;
import org.fcsgateway.tests.solr.Solr;
import org.fcsgateway.tests.sru.MerescoStandIn;
import org.fcsgateway.tests.sru.Zebra;
import org.fcsgateway.tests.starts.StartsStandIn;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;

/** One folder of {@code examples}, served before its real service or a stand-in. */
public final class RunningExample implements AutoCloseable {
  private final Deque<AutoCloseable> running = new ArrayDeque<>();
  private final Path example;
  private final Path folder;
  private final TestGateway gateway;

  public RunningExample(String name, Path folder) throws IOException {
    this.folder = folder;
    example = Needs.ROOT.resolve("examples/" + name);
    Map<String, String> environment = startService(name);
    boolean hasOwnData = name.equals("sql") || name.equals("cqp");
    Path file = example.resolve("gateway.yaml");
    gateway =
        kept(
            TestGateway.start(
                hasOwnData ? Files.copy(file, folder.resolve("gateway.yaml")) : file, environment));
    if (name.equals("files")) {
      gateway.fcs().awaitSnapshot();
    }
  }

  public TestGateway gateway() {
    return gateway;
  }

  private Map<String, String> startService(String name) throws IOException {
    List<String> texts =
        AdapterContract.SENTENCES.stream()
            .map(text -> text.replace("Entry", "In the entry"))
            .toList();
    return switch (name) {
      case "sql" -> {
        Sqlite.run(folder.resolve("letters.db"), Files.readString(example.resolve("letters.sql")));
        yield Map.of();
      }
      case "cqp" -> {
        Workbench.cqp();
        Programs.run(folder, example.resolve("encode"), folder);
        yield Map.of();
      }
      case "files" -> Map.of("CACHE_DIRECTORY", folder.toString());
      case "solr" -> {
        Solr.load(Map.of("en", texts));
        yield Map.of("SOLR_1", Solr.nodes().get(0), "SOLR_2", Solr.nodes().get(1));
      }
      case "route", "http" -> {
        Path api = example.resolveSibling("route");
        int port = Programs.freePort();
        Process server =
            Programs.serve(
                folder,
                port,
                Needs.program("python3", "python3"),
                api.resolve("api.py"),
                port,
                api.resolve("sentences.txt"));
        running.push(() -> Programs.end(server));
        yield Map.of("API_URL", "http://127.0.0.1:" + port);
      }
      case "opensearch" ->
          Map.of(
              "OMEGA_URL", kept(FeedServer.omega(folder.resolve("omega"), sentences())).url(),
              "KIWIX_URL", kept(FeedServer.kiwix(folder.resolve("kiwix"), sentences())).url());
      case "sru" -> Map.of("ZEBRA_URL", kept(new Zebra(folder, sentences())).url());
      case "fcs" -> Map.of("UPSTREAM_URL", kept(TestGateway.demo(folder)).url());
      case "korp" -> Map.of("KORP_URL", kept(new StandIn(new KorpStandIn(texts))).url());
      case "meresco" ->
          Map.of("MERESCO_URL", kept(new StandIn(new MerescoStandIn(texts, 20, 1000))).url());
      case "starts" -> Map.of("STARTS_URL", kept(new StandIn(new StartsStandIn(texts))).url());
      default -> throw new IllegalArgumentException(name);
    };
  }

  private List<String> sentences() throws IOException {
    return Files.readAllLines(example.resolve("sentences.txt"));
  }

  private <T extends AutoCloseable> T kept(T service) {
    running.push(service);
    return service;
  }

  @Override
  public void close() throws Exception {
    while (!running.isEmpty()) {
      running.pop().close();
    }
  }
}
