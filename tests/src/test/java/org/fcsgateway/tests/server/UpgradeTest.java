package org.fcsgateway.tests.server;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Demo;
import org.fcsgateway.tests.cli.Installation;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.support.Jars;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Starts this version on what the earlier releases came with, and on what they have stored. */
@Slow
class UpgradeTest {
  private static final List<String> MODULES = List.of("gateway/core", "gateway/server", "adapters");
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{([A-Z][A-Z_0-9]*)");

  @TempDir Path folder;

  private Path unpack(String release, Stream<String> paths) throws IOException {
    Path sources = Files.createDirectories(folder.resolve("release"));
    Path archive = folder.resolve("release.tar");
    Programs.run(
        Needs.ROOT,
        Stream.concat(Stream.of("git", "archive", "-o", archive, Needs.commit(release)), paths)
            .toArray());
    Programs.run(sources, "tar", "-xf", archive);
    return sources;
  }

  /** Runs a command of the release itself, whose classes and files go before the libraries. */
  private Function<List<Object>, String> commandsOf(String release) throws IOException {
    Path sources =
        unpack(
            release,
            Stream.concat(
                Stream.of("routes", "xslt"), MODULES.stream().map(module -> module + "/src/main")));
    String libraries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> !Path.of(entry).normalize().startsWith(Needs.ROOT.normalize()))
            .collect(joining(File.pathSeparator));
    String classPath =
        Stream.concat(
                Stream.of(
                    Jars.compile(sources, libraries, folder.resolve("release.jar")),
                    sources,
                    libraries),
                MODULES.stream().map(module -> sources.resolve(module + "/src/main/resources")))
            .map(String::valueOf)
            .collect(joining(File.pathSeparator));
    return arguments -> Programs.gatewayFrom(classPath, folder, arguments.toArray());
  }

  /** The services are down here. Copies of the files meet theirs in the tests of each release. */
  @ParameterizedTest
  @CsvSource({"6cc5a97, 11", "2b5170d, 15"})
  void startsOnEachExample(String release, int count) throws IOException {
    Path examples = unpack(release, Stream.of("examples")).resolve("examples");
    Sqlite.run(
        examples.resolve("sql/letters.db"), Files.readString(examples.resolve("sql/letters.sql")));
    Path demo =
        ServiceLoader.load(Demo.class)
            .findFirst()
            .orElseThrow()
            .install(Files.createDirectory(folder.resolve("demo")));
    Files.copy(demo.resolveSibling("demo.db"), examples.resolve("demo/demo.db"));
    boolean hasCqp = Needs.find("cqp").isPresent();
    if (hasCqp) {
      Programs.run(examples, examples.resolve("cqp/encode"), examples.resolve("cqp"));
    }
    List<Path> files;
    try (Stream<Path> each = Files.list(examples)) {
      files = each.map(example -> example.resolve("gateway.yaml")).toList();
    }
    assertThat(files).hasSize(count);
    for (Path file : files) {
      if (file.getParent().endsWith("cqp") && !hasCqp) {
        assertThatThrownBy(() -> TestGateway.start(file, Map.of()))
            .hasMessageContaining("\"cqp\" cannot be run")
            .hasMessageNotContaining("\n");
        continue;
      }
      Map<String, String> environment = new HashMap<>();
      VARIABLE
          .matcher(Files.readString(file))
          .results()
          .forEach(
              name ->
                  environment.put(
                      name.group(1), "http://127.0.0.1:" + Programs.freePort() + "/texts"));
      try (TestGateway gateway = TestGateway.start(file, environment)) {
        assertThat(gateway.fcs().get("operation=explain").xml().all("implementation"))
            .singleElement()
            .satisfies(
                own ->
                    assertThat(own.attribute("version"))
                        .isEqualTo(System.getProperty("project.version")));
        Reply reply = gateway.fcs().search("the");
        assertThat(reply.hits().isEmpty())
            .as("%s: %s", file, reply)
            .isEqualTo(!reply.diagnostics().isEmpty());
      }
    }
  }

  /** The first release had no snapshots. The second read these records otherwise. */
  @Test
  void rebuildsASnapshotByItself() throws IOException {
    Path file =
        TestGateway.write(
            folder.resolve("gateway.yaml"),
            Engine.SQLITE
                .create(folder)
                .texts("t", List.of("<s><w>A</w><w>ship</w><w>sailed</w></s>"))
                .configuration("table: t, text: text, format: xml, snapshot: true"));
    Function<List<Object>, String> released = commandsOf("2b5170d");
    released.apply(List.of("snapshot", file));
    assertThat(released.apply(List.of("search", file, "Ashipsailed"))).contains("1 hit");
    assertThat(folder.resolve("snapshots")).isNotEmptyDirectory();

    try (Installation.Server gateway = Installation.in(folder).serve("serve", file)) {
      assertThat(gateway.fcs().search("Ashipsailed").hits()).isEmpty();
      Reply reply = gateway.fcs().awaitSnapshot().search("ship");
      assertThat(reply.snapshotDate()).isPresent();
      assertThat(reply.hits()).containsExactly("A [ship] sailed");
    }
  }
}
