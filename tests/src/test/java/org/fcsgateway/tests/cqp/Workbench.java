package org.fcsgateway.tests.cqp;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.Assumptions;

/**
 * A real Corpus Workbench. Debian has no package of it, so tests that need it are skipped even when
 * strict.
 */
public final class Workbench {

  static final String LAYERS = "layers: {text: word, lemma: lemma, pos: pos}\n";

  private Workbench() {}

  public static Path cqp() {
    Optional<Path> cqp = Needs.find("cqp");
    if (cqp.isEmpty()) {
      System.out.println("Skipped: this test needs cqp of the Corpus Workbench on the PATH");
      Assumptions.abort("needs cqp of the Corpus Workbench on the PATH");
    }
    return cqp.orElseThrow();
  }

  /**
   * Encodes a vertical text with the columns word, lemma and pos into the folder's {@code
   * registry}.
   */
  public static void encode(Path folder, String name, String charset, String vertical)
      throws IOException {
    Path tools = cqp().getParent();
    Path data = Files.createDirectories(folder.resolve("data").resolve(name));
    Files.createDirectories(folder.resolve("registry"));
    Files.writeString(folder.resolve(name + ".vrt"), vertical, Corpus.charset(charset));
    Programs.run(
        folder,
        tools.resolve("cwb-encode"),
        "-x",
        "-c",
        charset,
        "-d",
        data,
        "-R",
        "registry/" + name,
        "-f",
        name + ".vrt",
        "-P",
        "lemma",
        "-P",
        "pos",
        "-S",
        vertical.contains("<s>") ? "s:0+id" : "p",
        "-S",
        "text:0+title+genre");
    Programs.run(
        folder, tools.resolve("cwb-makeall"), "-r", "registry", name.toUpperCase(Locale.ROOT));
  }

  /** Sentences with spaces between their tokens, in which _ stands for a space. */
  public static String vertical(List<String> sentences) {
    return sentences.stream()
        .map(
            sentence ->
                Stream.of(sentence.split(" "))
                    .map(word -> escape(word.replace('_', ' ')))
                    .map(word -> word + "\t" + word.toLowerCase(Locale.ROOT) + "\tX\n")
                    .collect(joining("", "<s>\n", "</s>\n")))
        .collect(joining());
  }

  /** The demo's sentences, with their languages as genres. */
  static String demo() throws IOException {
    StringBuilder vertical = new StringBuilder();
    for (String line :
        Files.readAllLines(Needs.ROOT.resolve("examples/demo/sentences.tsv")).stream()
            .skip(1)
            .toList()) {
      List<String[]> columns =
          Stream.of(line.split("\t")).map(column -> column.split(" ")).toList();
      vertical
          .append(
              "<text title=\"Some %s\" genre=\"%s\">\n"
                  .formatted(columns.get(1)[0], columns.get(0)[0]))
          .append(
              verticalOf(
                  List.of(
                      IntStream.range(0, columns.get(3).length)
                          .mapToObj(
                              i -> List.of(columns.get(3)[i], columns.get(4)[i], columns.get(5)[i]))
                          .toList())))
          .append("</text>\n");
    }
    return vertical.toString();
  }

  /** Each sentence of a treebank as rows of word, lemma and tag. */
  public static List<List<List<String>>> sentences(String treebank) {
    return Treebanks.sentences(treebank).stream()
        .map(
            sentence ->
                sentence.tokens().stream()
                    .map(token -> List.of(token.word(), token.lemma(), token.pos()))
                    .toList())
        .toList();
  }

  static String verticalOf(List<List<List<String>>> sentences) {
    return sentences.stream()
        .map(
            rows ->
                rows.stream()
                    .map(row -> escape(String.join("\t", row)) + "\n")
                    .collect(joining("", "<s>\n", "</s>\n")))
        .collect(joining());
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
