package org.fcsgateway.tests.treebank;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.SharedServer;
import org.fcsgateway.tests.support.TestGateway;

/**
 * Treebanks of English, German and Russian. Each has the project's model-written sentences: after
 * the real treebank where the reference material is present, and else with generated variations.
 */
public final class Treebanks {
  /** The values of the column {@code corpus}. */
  public static final List<String> CORPORA = List.of("en", "de", "ru");

  /** The settings for Advanced Search. */
  public static final String TOKENS =
      "timeout: 60s, tokens: {table: token, sentence: sentence_id, position: position}, layers: {text: word, lemma: lemma, pos: pos}";

  private static final Map<String, List<Sentence>> READ = new ConcurrentHashMap<>();

  private Treebanks() {}

  public static Path file(String corpus) {
    return Path.of(
        SharedServer.once(
            "treebank-" + corpus,
            () -> {
              String conllu =
                  Needs.hasShared()
                      ? Files.readString(
                              Needs.shared(
                                  "corpora/"
                                      + corpus
                                      + (corpus.equals("en") ? "_ewt" : "_gsd")
                                      + "-ud-dev.conllu"))
                          + new SampleTreebank(corpus).conllu(0)
                      : generated(corpus);
              return Files.writeString(
                      SharedServer.folder("treebank").resolve(corpus + ".conllu"), conllu)
                  .toString();
            }));
  }

  /** The treebank of those who lack the real one. */
  static String generated(String corpus) throws IOException {
    return new SampleTreebank(corpus).conllu(corpus.equals("en") ? 1200 : 500);
  }

  public static List<Path> files() {
    return CORPORA.stream().map(Treebanks::file).toList();
  }

  public static List<Sentence> sentences(String corpus) {
    return READ.computeIfAbsent(corpus, name -> Sentence.read(file(name)));
  }

  /** A treebank's sentences as running text. */
  public static List<String> texts(String corpus) {
    return sentences(corpus).stream().map(sentence -> Characters.squeeze(sentence.text())).toList();
  }

  /** How many sentences of all three have a word in their text. */
  public static long count(String word) {
    return CORPORA.stream()
        .flatMap(corpus -> texts(corpus).stream())
        .filter(Pattern.compile("(?U)\\b" + word + "\\b").asPredicate())
        .count();
  }

  /**
   * A new database with the tables {@code sentence}, {@code document} and {@code token}. The first
   * has the engine's default full-text index.
   */
  public static TestDatabase load(Engine engine, Path folder) {
    List<List<Object>> sentences = new ArrayList<>();
    List<List<Object>> tokens = new ArrayList<>();
    Map<List<String>, String> texts = new LinkedHashMap<>();
    for (String corpus : CORPORA) {
      for (Sentence sentence : sentences(corpus)) {
        int id = sentences.size() + 1;
        sentences.add(List.of(id, corpus, sentence.id(), sentence.text()));
        texts.merge(
            List.of(corpus, sentence.document()), sentence.text(), (one, next) -> one + " " + next);
        int position = 1;
        for (Sentence.Token token : sentence.tokens()) {
          tokens.add(List.of(id, position++, token.word(), token.lemma(), token.pos()));
        }
      }
    }
    List<List<Object>> documents = new ArrayList<>();
    texts.forEach(
        (name, text) ->
            documents.add(List.of(documents.size() + 1, name.get(0), name.get(1), text)));
    return empty(engine, folder)
        .insert("sentence", sentences)
        .insert("document", documents)
        .insert("token", tokens)
        .run("CREATE INDEX token_word ON token (word)", "CREATE INDEX token_lemma ON token (lemma)")
        .index("sentence");
  }

  private static TestDatabase empty(Engine engine, Path folder) {
    TestDatabase database =
        engine == Engine.SQLITE
            ? new TestDatabase(engine, "jdbc:sqlite:" + folder.resolve("treebanks.db"), "any", "")
            : engine.create(folder);
    return database.run(
        "CREATE TABLE sentence (id INTEGER PRIMARY KEY, corpus VARCHAR(10), sent_id VARCHAR(200), text TEXT)",
        "CREATE TABLE document (id INTEGER PRIMARY KEY, corpus VARCHAR(10), name VARCHAR(200), text "
            + engine.textType()
            + ")",
        "CREATE TABLE token (sentence_id INTEGER, position INTEGER, word VARCHAR(600), lemma VARCHAR(600), pos VARCHAR(10), PRIMARY KEY (sentence_id, position))");
  }

  /** Serves the sentences as the resource {@code all}, with one child for each corpus. */
  public static String configuration(TestDatabase database, String further) {
    return database.configuration("table: sentence, text: text, unit: record, " + further)
        + "    resources:\n"
        + CORPORA.stream()
            .map(
                corpus ->
                    "      - {pid: %1$s, title: %1$s, filter: {corpus: %1$s}}\n".formatted(corpus))
            .collect(joining());
  }

  /** Loads and serves them, either live or from a snapshot that is ready. */
  public static TestGateway serve(Engine engine, Path folder, String further, boolean snapshot) {
    TestGateway gateway =
        TestGateway.start(
            folder, configuration(load(engine, folder), further + ", snapshot: " + snapshot));
    if (snapshot) {
      gateway.fcs().awaitSnapshot();
    }
    return gateway;
  }
}
