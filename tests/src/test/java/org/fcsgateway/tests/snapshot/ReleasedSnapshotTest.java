package org.fcsgateway.tests.snapshot;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.support.Jars;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the last release has stored is rebuilt, since that read the same records otherwise. */
@Slow
class ReleasedSnapshotTest {
  @TempDir Path folder;

  /** The release's own classes and files, before the libraries. */
  private String releasedClassPath() throws IOException {
    Path sources = Files.createDirectory(folder.resolve("release"));
    Path archive = folder.resolve("release.tar");
    List<String> modules = List.of("gateway/core", "gateway/server", "adapters");
    Programs.run(
        Needs.ROOT,
        Stream.concat(
                Stream.of(
                    "git", "archive", "-o", archive, Needs.commit("2b5170d"), "routes", "xslt"),
                modules.stream().map(module -> module + "/src/main"))
            .toArray());
    Programs.run(sources, "tar", "-xf", archive);
    String libraries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !Path.of(entry).normalize().startsWith(Needs.ROOT.normalize()))
            .collect(joining(File.pathSeparator));
    return Stream.concat(
            Stream.of(
                Jars.compile(sources, libraries, folder.resolve("release.jar")),
                sources,
                libraries),
            modules.stream().map(module -> sources.resolve(module + "/src/main/resources")))
        .map(String::valueOf)
        .collect(joining(File.pathSeparator));
  }

  @Test
  void isRebuiltByItself() throws IOException {
    Path file =
        TestGateway.write(
            folder.resolve("gateway.yaml"),
            Engine.SQLITE
                .create(folder)
                .texts("t", List.of("<s><w>A</w><w>ship</w><w>sailed</w></s>"))
                .configuration("table: t, text: text, format: xml, snapshot: true"));
    String classPath = releasedClassPath();
    Programs.run(
        folder,
        Programs.JAVA,
        "-cp",
        classPath,
        "org.fcsgateway.server.cli.Main",
        "snapshot",
        file);
    assertThat(
            Programs.run(
                folder,
                Programs.JAVA,
                "-cp",
                classPath,
                "org.fcsgateway.server.cli.Main",
                "search",
                file,
                "Ashipsailed"))
        .contains("1 hit");
    assertThat(folder.resolve("snapshots")).isNotEmptyDirectory();
    try (TestGateway gateway = TestGateway.start(file, Map.of())) {
      assertThat(gateway.fcs().search("Ashipsailed").hits()).isEmpty();
      Reply reply = gateway.fcs().awaitSnapshot().search("ship");
      assertThat(reply.snapshotDate()).isPresent();
      assertThat(reply.hits()).containsExactly("A [ship] sailed");
    }
  }
}
