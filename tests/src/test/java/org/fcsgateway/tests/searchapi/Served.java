package org.fcsgateway.tests.searchapi;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A gateway before a stand-in, for the tests of {@code type: http}. */
abstract class Served {
  static final List<String> TEXTS =
      IntStream.range(0, 23).mapToObj(i -> "A cat n" + i + ".").toList();
  static final List<String> HITS =
      TEXTS.stream().map(text -> text.replace("cat", "[cat]")).toList();
  static final String JSON = NotesApi.PATHS.get("json");
  static final String BY_OFFSET = "url: URL/json?q={query}&skip={offset}&limit={size}\n";
  static final String EXACT = "whole-text: true\nall-records: ''\n";

  @TempDir Path folder;
  final NotesApi api = new NotesApi(TEXTS);
  final StandIn service = new StandIn(api);
  final Log log = new Log();
  private TestGateway gateway;

  @AfterEach
  void stop() {
    log.close();
    if (gateway != null) {
      gateway.close();
    }
    service.close();
  }

  /** URL stands for the service's root. */
  String yaml(String settings) {
    return TestGateway.serving(
            "type: http\naudit: false\nsuspend-after: 1000\n"
                + settings.replace("URL", service.url()))
        + "cache: false\n";
  }

  /** The same with resources of the test's own, each as its PID and filter. */
  String yaml(String settings, String... resources) {
    return yaml(settings)
        .replaceFirst(
            "  - \\{pid.*\n",
            Stream.of(resources)
                .map(resource -> resource.split(" ", 2))
                .map(
                    parts ->
                        "  - {pid: %s, title: T, languages: eng, backend: only, filter: %s}\n"
                            .formatted(parts[0], parts[1]))
                .collect(joining()));
  }

  Client start(String yaml, Map<String, String> environment) {
    if (gateway != null) {
      gateway.close();
    }
    gateway =
        TestGateway.start(TestGateway.write(folder.resolve("gateway.yaml"), yaml), environment);
    return gateway.fcs();
  }

  Client serve(String settings) {
    return start(yaml(settings), Map.of());
  }

  List<String> advice() {
    return gateway.gateway().federation().backends().iterator().next().advice().join();
  }

  /** The search must fail, with a cause in the log. */
  void assertFails(Reply reply, String... cause) {
    assertThat(reply.diagnostics()).singleElement().isIn("1", "2");
    assertThat(reply.precision()).isEqualTo("minimum");
    Stream.of(cause).forEach(assertThat(log.text())::contains);
  }

  /** Runs {@code init}, and gives the file that it writes. */
  String init(String address) throws IOException {
    Path file = folder.resolve("init.yaml");
    Files.deleteIfExists(file);
    assertThat(Commands.run("init", address, "-o", file)).as(log.text()).isZero();
    return Files.readString(file);
  }
}
