package org.fcsgateway.tests.solr;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;

/**
 * A real SolrCloud of two shards with the example's schema, in a JVM of its own that ends with this
 * one.
 */
public final class Solr {
  private static List<String> nodes;
  private static Process process;

  private Solr() {}

  /** The collection's address on each node. */
  public static synchronized List<String> nodes() throws IOException {
    if (nodes == null) {
      Path module = Needs.ROOT.resolve("tests/solr/target");
      Path folder = Files.createTempDirectory(module, "cluster");
      process =
          Programs.command(
                  folder,
                  Programs.JAVA,
                  "-Xmx600m",
                  "-XX:TieredStopAtLevel=1",
                  "-Djava.io.tmpdir=" + folder,
                  "-cp",
                  module.resolve("test-classes")
                      + ":"
                      + Files.readString(module.resolve("classpath")),
                  "org.fcsgateway.solr.Cluster",
                  folder,
                  Needs.ROOT.resolve("examples/solr/conf"))
              .redirectErrorStream(true)
              .redirectOutput(folder.resolve("log").toFile())
              .start();
      Programs.await(
          "Solr has its collection",
          () -> !process.isAlive() || Files.exists(folder.resolve("nodes")));
      assertThat(process.isAlive()).as(Files.readString(folder.resolve("log"))).isTrue();
      nodes = Files.readAllLines(folder.resolve("nodes"));
    }
    return nodes;
  }

  /** Replaces all documents with these texts, by corpus. */
  public static void load(Map<String, List<String>> corpora) throws IOException {
    List<Object> documents = new ArrayList<>();
    corpora.forEach(
        (corpus, texts) ->
            IntStream.range(0, texts.size())
                .forEach(
                    i ->
                        documents.add(
                            Map.of(
                                "id",
                                corpus + (100_000 + i),
                                "corpus",
                                corpus,
                                "number",
                                i,
                                "text",
                                texts.get(i)))));
    for (Object update : List.of(Map.of("delete", Map.of("query", "*:*")), documents)) {
      HttpResponse<String> response =
          Client.send(
              HttpRequest.newBuilder(URI.create(nodes().get(0) + "/update?commit=true"))
                  .header("Content-Type", "application/json")
                  .POST(
                      HttpRequest.BodyPublishers.ofString(
                          new ObjectMapper().writeValueAsString(update))));
      assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    }
  }
}
