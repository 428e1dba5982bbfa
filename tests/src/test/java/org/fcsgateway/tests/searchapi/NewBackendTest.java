package org.fcsgateway.tests.searchapi;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.tests.cli.Installation;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Jars;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows {@code docs/new-backend.md}, with the release archive and a real Datasette. */
@Slow
class NewBackendTest {
  @TempDir Path folder;

  private static String block(String language) throws IOException {
    return Files.readString(Needs.ROOT.resolve("docs/new-backend.md"))
        .replaceFirst("(?s).*?```" + language + "\n(.*?)```.*", "$1");
  }

  @Test
  void addsAKindInOneShortFile() throws IOException {
    Installation gateway = Installation.in(folder);
    assertThat(block("java").lines()).hasSizeLessThan(100);
    TestGateway.write(folder.resolve("kind/FullTextAdapter.java"), block("java"));
    TestGateway.write(
        folder.resolve("kind/classes/META-INF/services/" + Adapter.class.getName()),
        "org.example.FullTextAdapter");
    Path drivers = Files.createDirectory(folder.resolve("drivers"));
    try (Stream<Path> libraries = Files.list(gateway.home().resolve("lib"))) {
      Jars.compile(
          folder.resolve("kind"),
          libraries.map(Path::toString).collect(joining(File.pathSeparator)),
          drivers.resolve("kind.jar"));
    }
    gateway.environment().put("FCS_GATEWAY_DRIVERS", drivers.toString());
    List<String> texts =
        Stream.of(1, 2, 3, 4)
            .flatMap(copy -> AdapterContract.SENTENCES.stream().map(text -> text + " " + copy))
            .toList();
    try (RealSites.Site site = RealSites.datasette(folder.resolve("site"), texts)) {
      String yaml = TestGateway.serving(block("yaml").replace("http://localhost:8001", site.url()));
      TestGateway.write(folder.resolve("gateway.yaml"), yaml);
      try (Installation.Server server = gateway.serve("serve", "gateway.yaml")) {
        assertThat(server.fcs().allHits("lynx", 50))
            .hasSize(144)
            .doesNotHaveDuplicates()
            .allMatch(hit -> hit.contains("[lynx]"));
        assertThat(server.fcs().allHits("\"heron lynx\" NOT otter", 50)).hasSize(8);
        assertThat(server.fcs().search("her*").diagnostics()).containsExactly("28");
      }
      TestGateway.write(folder.resolve("gateway.yaml"), yaml.replace("/letters", "/authors"));
      assertThat(gateway.attempt("check", "gateway.yaml").output())
          .contains("has no full-text index");
    }
  }
}
