package org.fcsgateway.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.TestGateway;

/** A generated corpus as files of a thousand sentences each. */
record CorpusFiles(Corpus corpus) {
  private static final int SENTENCES = 1000;

  /** The first files in one format: {@code conllu}, {@code xml} or {@code vrt}. */
  Path written(String format, int files) throws IOException {
    Path folder = corpus.folder().resolve(format + "-" + files);
    if (!Files.exists(folder.resolve(name(format, files - 1)))) {
      for (int file = 0; file < files; file++) {
        TestGateway.write(folder.resolve(name(format, file)), text(format, file));
      }
    }
    return folder;
  }

  static String name(String format, int file) {
    return "text-%04d.%s".formatted(file, format);
  }

  String text(String format, int file) {
    IntFunction<String> sentence =
        format.equals("conllu") ? this::conllu : format.equals("xml") ? this::tei : this::vertical;
    String body =
        IntStream.range(file * SENTENCES, (file + 1) * SENTENCES)
            .mapToObj(sentence)
            .collect(joining());
    return switch (format) {
      case "conllu" -> "# newdoc id = d" + file + "\n" + body;
      case "vrt" -> "<text id=\"d" + file + "\">\n" + body + "</text>\n";
      default ->
          "<TEI xmlns=\"http://www.tei-c.org/ns/1.0\" xml:lang=\"en\"><teiHeader><fileDesc><titleStmt><title>Text "
              + file
              + "</title></titleStmt></fileDesc></teiHeader>\n<text><body>\n"
              + body
              + "</body></text></TEI>\n";
    };
  }

  private String conllu(int number) {
    List<List<String>> tokens = corpus.tokens(number);
    StringBuilder lines = new StringBuilder("# sent_id = s" + number + "\n# text = ");
    lines.append(tokens.stream().map(token -> token.get(0)).collect(joining(" "))).append('\n');
    for (int i = 0; i < tokens.size(); i++) {
      lines
          .append(i + 1)
          .append('\t')
          .append(String.join("\t", tokens.get(i)))
          .append("\t_\t_\t_\t_\t_\t_\n");
    }
    return lines.append('\n').toString();
  }

  /** A paragraph has five sentences. */
  private String tei(int number) {
    return corpus.tokens(number).stream()
        .map(
            token ->
                "<w lemma=\""
                    + token.get(1)
                    + "\" pos=\""
                    + token.get(2)
                    + "\">"
                    + token.get(0)
                    + "</w>\n")
        .collect(
            joining(
                "",
                number % 5 == 0 ? "<p><s>\n" : "<s>\n",
                number % 5 == 4 ? "</s></p>\n" : "</s>\n"));
  }

  private String vertical(int number) {
    return corpus.tokens(number).stream()
        .map(token -> String.join("\t", token))
        .collect(joining("\n", "<s>\n", "\n</s>\n"));
  }
}
