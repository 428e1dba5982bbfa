package org.fcsgateway.solr;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.apache.solr.cloud.MiniSolrCloudCluster;
import org.apache.solr.embedded.JettyConfig;

/**
 * Runs two nodes with the configuration "texts", until standard input ends. Takes a folder to work
 * in and one with the configuration, and writes the nodes' addresses to the file "nodes".
 */
public final class Cluster {
  private Cluster() {}

  public static void main(String[] arguments) {
    try {
      Path folder = Path.of(arguments[0]);
      MiniSolrCloudCluster cluster =
          new MiniSolrCloudCluster(2, folder, JettyConfig.builder().build());
      cluster.uploadConfigSet(Path.of(arguments[1]), "texts");
      Files.move(
          Files.writeString(
              folder.resolve("starting"),
              cluster.getJettySolrRunners().stream()
                  .map(node -> node.getBaseUrl() + "/")
                  .collect(Collectors.joining("\n"))),
          folder.resolve("nodes"));
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (Exception e) {
      e.printStackTrace();
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
