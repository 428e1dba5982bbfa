package org.fcsgateway.tests.blacklab;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.tests.spans.TestCorpus;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.SharedServer;
import org.fcsgateway.tests.support.TestGateway;

/**
 * BlackLab's real engine behind a stand-in for its server, in a JVM of its own that ends with the
 * test run.
 */
public final class BlackLab {
  /**
   * The annotations are indexed as BlackLab does by default, but for the sensitivity of the lemma.
   */
  private static final String FORMAT =
      """
      documentPath: /doc
      annotatedFields:
        contents:
          containerPath: .
          wordPath: .//w
          punctPath: .//text()[not(ancestor::w)]
          annotations:
            - {name: word, valuePath: ., sensitivity: sensitive_insensitive}
            - {name: lemma, valuePath: "@lemma", sensitivity: %s}
            - {name: pos, valuePath: "@pos", sensitivity: insensitive}
          inlineTags:
            - path: .//s
      metadata:
        containerPath: .
        fields:
          - {name: id, valuePath: "@id", type: untokenized}
          - {name: genre, valuePath: "@genre"}
          - {name: year, valuePath: "@year", type: numeric}
      corpusConfig:
        specialFields: {pidField: id}
      """;

  private BlackLab() {}

  /** Gives the settings {@code type} and {@code url}. A name always stands for the same corpus. */
  public static String host(int version, String name, TestCorpus corpus) throws IOException {
    return host(
        version,
        name,
        corpus.documents().stream().map(BlackLab::xml).toList(),
        "sensitive_insensitive");
  }

  static String host(int version, String name, List<String> documents, String lemmaSensitivity)
      throws IOException {
    return index(
        version, name, documents, Map.of(name + ".blf.yaml", FORMAT.formatted(lemmaSensitivity)));
  }

  /** As {@code host}, for a corpus that has the name of one of BlackLab's own formats. */
  static String index(int version, String name, List<String> documents) {
    return index(version, name, documents, Map.of());
  }

  private static String index(
      int version, String name, List<String> documents, Map<String, String> formats) {
    List<String> server = server();
    Path folder = Path.of(server.get(1), name);
    String url = "http://127.0.0.1:" + server.get(0) + "/v" + version;
    SharedServer.once(
        "blacklab-" + server.get(0) + "-" + name,
        () -> {
          formats.forEach((file, format) -> TestGateway.write(folder.resolve(file), format));
          for (int i = 0; i < documents.size(); i++) {
            TestGateway.write(folder.resolve("texts/" + i + ".xml"), documents.get(i));
          }
          // The first request has it indexed.
          assertThat(
                  Client.send(
                          HttpRequest.newBuilder(
                              URI.create(url + "/" + name + "?outputformat=json")))
                      .statusCode())
              .isEqualTo(200);
          return name;
        });
    return "type: blacklab\nurl: " + url + "\n";
  }

  /** Its port, and the folder of its corpora. */
  private static List<String> server() {
    return SharedServer.once(
            "blacklab",
            () -> {
              Path folder = SharedServer.folder("blacklab");
              Path corpora = Files.createDirectory(folder.resolve("corpora"));
              int port = Programs.freePort();
              SharedServer.start(
                  Needs.engine("blacklab"),
                  folder,
                  () -> Programs.listens(port),
                  "org.fcsgateway.blacklab.ServerStandIn",
                  corpora,
                  port);
              return port + "\n" + corpora;
            })
        .lines()
        .toList();
  }

  static String xml(TestCorpus.Document document) {
    return document.stretches().stream()
        .map(BlackLab::xml)
        .collect(
            joining(
                "\n",
                TestCorpus.FIELDS.stream()
                    .map(field -> field + "=\"" + escape(document.fields().get(field)) + '"')
                    .collect(joining(" ", "<doc ", ">")),
                "</doc>"));
  }

  private static String xml(TestCorpus.Stretch stretch) {
    List<String> words = new ArrayList<>();
    for (List<String> token : stretch.tokens()) {
      words.add(
          "<w lemma=\"%s\" pos=\"%s\">%s</w>"
              .formatted(escape(token.get(1)), token.get(2), escape(token.get(0))));
    }
    for (Span inner : stretch.inner()) {
      words.set(inner.start(), "<s>" + words.get(inner.start()));
      words.set(inner.end() - 1, words.get(inner.end() - 1) + "</s>");
    }
    String all = String.join(" ", words);
    return stretch.isSentence() ? "<s>" + all + "</s>" : all;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
