package org.fcsgateway.tests.treebank;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A sentence of a treebank. Its tokens are its words, without multiword tokens. */
public record Sentence(String id, String document, String text, List<Token> tokens) {
  public record Token(String word, String lemma, String pos) {}

  /** Reads CoNLL-U. Where it names no documents, twenty sentences are one. */
  public static List<Sentence> read(Path file) {
    List<Sentence> sentences = new ArrayList<>();
    String named = "";
    for (String block : blocks(file)) {
      named = comment(block, "newdoc id").orElse(named);
      sentences.add(
          new Sentence(
              comment(block, "sent_id").orElseThrow(),
              named.isEmpty() ? "part-" + sentences.size() / 20 : named,
              comment(block, "text").orElseThrow(),
              Stream.of(block.split("\n"))
                  .map(line -> line.split("\t"))
                  .filter(cells -> cells[0].matches("[0-9]+"))
                  .map(cells -> new Token(cells[1], cells[2], cells[3]))
                  .toList()));
    }
    return sentences;
  }

  private static List<String> blocks(Path file) {
    try {
      return List.of(
          Normalizer.normalize(Files.readString(file), Normalizer.Form.NFC).split("\n\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<String> comment(String block, String key) {
    String start = "# " + key + " = ";
    return Stream.of(block.split("\n"))
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .findFirst();
  }

  List<String> words() {
    return tokens.stream().map(Token::word).toList();
  }
}
