package org.fcsgateway.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Conformance;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.treebank.HitCheck;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real collections, with no configuration. */
@Slow
class RealFilesTest extends ShelfTest {
  private static final String ZAKON = "count: fcs: [lemma='zakon']";

  private Client serve(String name) {
    Client fcs = shelf.serve(Needs.shared("files/" + name));
    assertThat(shelf.warnings()).as(name).isEmpty();
    return fcs;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"eltec", "eltec/level1", "eltec/level2", "eltec/level1/ENG18652_Carroll.xml"})
  void countsAPhraseOnceInTheNovels(String name) {
    Ask.expect(
        serve(name),
        "count: \"said Alice.\"",
        "33",
        "count: \"said Alice.\" AND dc.creator = Carroll AND dc.date = 1865 AND dc.language = eng",
        "33");
    Audits.assertPasses(shelf.gateway(), 2);
  }

  @Test
  void readsThePlays() {
    Ask.expect(serve("dracor"), "count: galimatias", "1", "count: \"måste låsa upp\"", "1");
    assertThat(shelf.described("galimatias"))
        .startsWith(
            "dc.title=Dömd; dc.creator=Alfhild Agrell; dc.date=1884; dc.language=swe; speaker=")
        .doesNotContain("#");
    Audits.assertPasses(shelf.gateway(), 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "siparl",
        "siparl/siParl.ana",
        "siparl/siParl.ana/SDT2-ana-sample.xml",
        "siparl/siParl.vert",
        "siparl/siParl.vert/SDT2",
        "siparl/siParl.conllu"
      })
  void countsEachSittingOnce(String name) {
    Client fcs = serve(name);
    Ask.expect(fcs, ZAKON, "34", "count: fcs: [lemma='zakon' & pos='NOUN']", "34");
    // The vertical files lack a sentence of one word.
    assertThat(shelf.lines().get(0))
        .contains(
            name.contains("vert")
                ? "3 documents, 294 sentences, 4,983 tokens"
                : "3 documents, 295 sentences, 4,984 tokens");
    if (!name.endsWith("conllu")) {
      assertThat(shelf.described("\"potem še točko\""))
          .contains("dc.date=1998-11-25", "speaker=Kužnik");
    }
    Audits.assertPasses(shelf.gateway(), 2);
  }

  @Test
  void givesTheSameHitsFromTeiVerticalAndConllu() throws IOException {
    List<List<String>> tokens = new ArrayList<>();
    try (Stream<Path> files = Files.list(Needs.shared("files/siparl/siParl.conllu/SDT2"))) {
      for (Path file : files.sorted().toList()) {
        Files.readAllLines(file).stream()
            .filter(line -> line.matches("\\d+\t\\p{L}+\t\\p{L}+\t.*"))
            .forEach(line -> tokens.add(List.of(line.split("\t"))));
      }
    }
    List<String> queries = queries(tokens, true);
    Map<String, List<List<String>>> hits = new HashMap<>();
    for (String rendering : List.of("ana", "vert", "conllu")) {
      hits.put(rendering, ask(serve("siparl/siParl." + rendering), queries));
    }
    assertThat(hits.get("conllu")).filteredOn(some -> !some.isEmpty()).hasSizeGreaterThan(150);
    assertThat(hits.get("ana")).isEqualTo(hits.get("conllu")).isEqualTo(hits.get("vert"));
  }

  /**
   * The sittings have headings and notes in TEI alone, where CQL finds more. So CQL is compared on
   * a treebank.
   */
  @Test
  void givesTheSameHitsFromATreebankInEachFormat() throws IOException {
    StringBuilder tei = new StringBuilder();
    StringBuilder vertical = new StringBuilder();
    List<List<String>> tokens = new ArrayList<>();
    for (String sentence : Files.readString(Treebanks.file("ru")).split("\n\n")) {
      List<List<String>> rows =
          sentence
              .lines()
              .filter(line -> line.matches("\\d+\t.*"))
              .map(line -> List.of(line.split("\t")))
              .toList();
      tei.append("<s>\n");
      vertical.append("<s>\n");
      for (List<String> row : rows) {
        List<String> own =
            row.stream()
                .map(
                    cell -> cell.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;"))
                .toList();
        boolean isGlued = row.get(9).contains("SpaceAfter=No");
        tei.append(
            "<w lemma=\"%s\" pos=\"%s\"%s>%s</w>\n"
                .formatted(own.get(2), own.get(3), isGlued ? " join=\"right\"" : "", own.get(1)));
        vertical.append(String.join("\t", own.subList(1, 4))).append(isGlued ? "\n<g/>\n" : "\n");
      }
      tei.append("</s>\n");
      vertical.append("</s>\n");
      rows.stream()
          .filter(row -> (row.get(1) + row.get(2)).matches("\\p{L}+"))
          .forEach(tokens::add);
    }
    shelf.put("a.xml", Shelf.tei("", tei.toString())).put("a.vert", vertical.toString());
    List<String> queries = queries(tokens, false);
    List<List<String>> expected = ask(shelf.serve(Treebanks.file("ru")), queries);
    assertThat(expected).filteredOn(some -> !some.isEmpty()).hasSizeGreaterThan(150);
    for (String name : List.of("a.xml", "a.vert")) {
      List<List<String>> found = ask(shelf.serve(shelf.corpus.resolve(name)), queries);
      IntStream.range(0, queries.size())
          .forEach(
              i ->
                  assertThat(found.get(i))
                      .as(name + " " + queries.get(i))
                      .isEqualTo(expected.get(i)));
    }
  }

  /** Two hundred, drawn from neighbouring rows of CoNLL-U. */
  private static List<String> queries(List<List<String>> tokens, boolean areAllAdvanced) {
    Random random = new Random(22);
    List<String> forms =
        List.of(
            "[lemma='%2$s']",
            "[word='%1$s'] [pos='%6$s']",
            "[word='%1$s'/c] []{0,2} [lemma='%5$s']",
            "[pos='%3$s' & lemma!='%2$s'] [lemma='%5$s']",
            "\"%1$s\"",
            "\"%1$s %4$s\"",
            "\"%1$s\" AND \"%4$s\"",
            "\"%1$s*\" NOT \"%4$s\"");
    return IntStream.range(0, 200)
        .mapToObj(
            i -> {
              int at = random.nextInt(tokens.size() - 1);
              return forms
                  .get(i % (areAllAdvanced ? 4 : 8))
                  .formatted(
                      Stream.of(at, at + 1)
                          .flatMap(own -> tokens.get(own).subList(1, 4).stream())
                          .toArray());
            })
        .toList();
  }

  private static List<List<String>> ask(Client fcs, List<String> queries) {
    return queries.stream()
        .map(
            query ->
                fcs
                    .allHits(query, 1000, "queryType", query.startsWith("[") ? "fcs" : "cql")
                    .stream()
                    .map(Characters::squeeze)
                    .toList())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"en", "de", "ru"})
  void findsWhatBruteForceFindsInATreebank(String corpus) {
    Client fcs = shelf.serve(Treebanks.file(corpus));
    HitCheck.TEXT.assertAgrees(fcs, 1, List.of(Treebanks.file(corpus)));
    if (corpus.equals("ru")) {
      HitCheck.PATTERNS.assertAgrees(fcs, 1, List.of(Treebanks.file(corpus)));
    }
    if (corpus.equals("en")) {
      Map.of("/fcs", "2", "/fcs/1.0", "1.0")
          .forEach(
              (path, generation) ->
                  Conformance.assertSpeaks(shelf.gateway().at(path), generation, "people"));
    }
    Audits.assertPasses(shelf.gateway(), 2);
  }
}
