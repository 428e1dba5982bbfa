package org.fcsgateway.tests.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.SharedServer;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.xquery.XmlDatabase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Real novels, plays and sittings, loaded as they are and served with the file that {@code init}
 * writes.
 */
@Slow
@ParameterizedClass
@ValueSource(booleans = {false, true})
class RealEditionsTest {

  @Parameter boolean inBasex;
  @TempDir Path folder;

  /** Gives the configuration for the XML files in some of the shared folders. */
  static Path init(boolean inBasex, Path folder, String... sources) throws IOException {
    Map<String, String> files = new TreeMap<>();
    for (String source : sources) {
      try (Stream<Path> each = Files.list(Needs.shared("files/" + source))) {
        for (Path file : each.filter(one -> one.toString().endsWith(".xml")).toList()) {
          files.put(source.replace('/', '-') + "-" + file.getFileName(), Files.readString(file));
        }
      }
    }
    Path file = Files.createDirectories(folder).resolve("gateway.yaml");
    String address =
        inBasex
            ? XmlDatabase.BASEX
                .load(SharedServer.uniqueName("editions"), false, files)
                .replace("//", "//reader:reader@")
            : Engine.SQLITE.create(folder).texts("edition", List.copyOf(files.values())).url();
    assertThat(Commands.attempt("init", address, "-o", file).status()).isZero();
    return file;
  }

  private TestGateway serve(Path file) {
    return TestGateway.start(file, Map.of("BACKEND_PASSWORD", "reader"));
  }

  /** Asks live, and then again from a snapshot. */
  private void expect(Path file, String... queriesAndAnswers) throws IOException {
    String yaml = Files.readString(file);
    for (boolean snapshot : List.of(false, true)) {
      Files.writeString(
          file,
          yaml.replace(
              "resources:", "    timeout: 60s\n    snapshot: " + snapshot + "\nresources:"));
      try (TestGateway gateway = serve(file)) {
        Ask.expect(snapshot ? gateway.fcs().awaitSnapshot() : gateway.fcs(), queriesAndAnswers);
        if (snapshot) {
          assertThat(Audits.run(gateway, 1).faults()).isEmpty();
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"level1", "level2"})
  void findsAPhraseInThePlainAndTheTokenisedNovel(String level) throws IOException {
    Path file = init(inBasex, folder, "eltec/" + level);
    assertThat(file).content().contains("format: xml", "languages: [eng]");
    expect(file, "count: \"said Alice.\"", "33");
  }

  @Test
  void readsPlaysAcrossPageNumbersAndCorrections() throws IOException {
    Path file = init(inBasex, folder, "dracor");
    assertThat(file).content().contains("reading: edited", "languages: [swe]");
    expect(
        file,
        "count: galimatias",
        "1",
        "count: \"måste låsa upp\"",
        "1",
        "count: \"måste läsa upp\"",
        "0");
  }

  @Test
  void searchesTheLayersOfSittings() throws IOException {
    Path file = init(inBasex, folder, "siparl/siParl.ana/SDT2");
    assertThat(file)
        .content()
        .contains("lemma: \"@lemma\"", "pos: \"@UPosTag\"", "languages: [slv]");
    // An index on a layer counts the tokenised sentences.
    Files.writeString(
        file,
        Files.readString(file)
            .replaceFirst("(?m)^    indexes: .*\n", "")
            .replace("resources:", "    indexes: {word: '@text'}\nresources:"));
    expect(file, "count: fcs: [lemma=\"zakon\"]", "34", "count: word = *", "295");
  }

  @Test
  void readsAllOfThemInOneCollection() throws IOException {
    Path file =
        init(inBasex, folder, "dracor", "eltec/level1", "eltec/level2", "siparl/siParl.ana/SDT2");
    expect(
        file,
        "count: \"said Alice.\"",
        "66",
        "count: galimatias",
        "1",
        "count: \"måste låsa upp\"",
        "1",
        "count: fcs: [lemma=\"zakon\"]",
        "34");
  }
}
