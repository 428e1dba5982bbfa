package org.fcsgateway.server.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.apache.camel.util.FileUtil;
import org.fcsgateway.core.backend.Demo;
import org.fcsgateway.server.http.Gateway;
import org.fcsgateway.server.http.WarmUp;

/**
 * Does once what the commands do, on the demo, so that the launcher can archive the classes that
 * they load.
 */
public final class Rehearsal {
  private static final String FRONT =
      """
      backends:
        other: {type: fcs, url: 'URL/fcs'}
        plain: {type: sru, url: 'URL/fcs/1.0'}
      resources:
        - {pid: plain, title: Plain, languages: eng, backend: plain}
      """;

  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("fcs-gateway-rehearsal");
    try {
      Path file = ServiceLoader.load(Demo.class).findFirst().orElseThrow().install(folder);
      WarmUp.run();
      try (Gateway demo = Gateway.start(file, Map.of(), "127.0.0.1", 0)) {
        for (int waited = 0;
            waited < 100
                && demo.federation().snapshotDates().size() < demo.federation().backends().size();
            waited++) {
          Thread.sleep(50);
        }
        Path front =
            Files.writeString(folder.resolve("front.yaml"), FRONT.replace("URL", demo.url()));
        for (Path each : List.of(file, front)) {
          for (String query : List.of("\"the cat\" OR fath*", "[lemma='cat']")) {
            Main.run("search", each.toString(), query);
          }
        }
      }
    } finally {
      FileUtil.removeDir(folder.toFile());
    }
    System.exit(0);
  }
}
