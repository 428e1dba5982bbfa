package org.fcsgateway.tests.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;

/** A model-written table in which the rows of open and restricted resources overlap. */
final class Interviews {
  static final String USER = "a123@example.org";

  /**
   * No context, an open parent, an open resource whose rows overlap, a restricted one, and its
   * child.
   */
  static final List<String> CONTEXTS = List.of("", "all", "delft", "private", "private-delft");

  private static final String RESOURCES =
      """
      resources:
        - pid: all
          title: All
          languages: eng
          backend: talks
          resources:
            - pid: private
              title: Private
              filter: FILTER
              restriction: personalIdentifier
              users: [a123@example.org]
              resources: [{pid: private-delft, title: Private in Delft, filter: {town: Delft}}]
        - {pid: delft, title: Delft, languages: eng, backend: talks, filter: {town: Delft}}
      """;

  private Interviews() {}

  /** Each restricted row is a text and its speaker. The filter says which rows those are. */
  static TestGateway serve(
      Engine engine, Path folder, boolean snapshot, String filter, List<List<String>> restricted)
      throws IOException {
    List<List<Object>> rows =
        new ArrayList<>(
            List.of(
                Arrays.asList(1, "A lynx sleeps", "Ada", "Delft", "no"),
                Arrays.asList(50, "The lynx hunts", "Bo", "Delft", null),
                Arrays.asList(99, "No lynx here", "Cy", "Gouda", "no")));
    for (List<String> row : restricted) {
      rows.add(
          List.of(
              10 + rows.size(),
              row.get(0),
              row.get(1),
              rows.size() % 3 == 1 ? "Gouda" : "Delft",
              "yes"));
    }
    List<List<Object>> tokens = new ArrayList<>();
    rows.forEach(
        row ->
            Stream.of(row.get(1).toString().split(" "))
                .forEach(word -> tokens.add(List.of(row.get(0), tokens.size(), word))));
    TestDatabase database =
        engine
            .create(Files.createDirectories(folder))
            .run(
                "CREATE TABLE talk (id INTEGER PRIMARY KEY, text VARCHAR(200), speaker VARCHAR(50), town VARCHAR(50), secret VARCHAR(50))",
                "CREATE TABLE token (talk INTEGER, place INTEGER, word VARCHAR(50))")
            .insert("talk", rows)
            .insert("token", tokens);
    TestGateway gateway =
        TestGateway.start(
            folder,
            Signer.TRUSTED.trustedIn(folder)
                + "endpoint: {access-log: false, public-url: 'https://example.org'}\nbackends:\n  talks: {"
                + database.settings()
                + ", table: talk, text: text, unit: record, audit: false, snapshot: "
                + snapshot
                + ", indexes: {speaker: speaker}, views: {native: {}}, tokens: {table: token, sentence: talk, position: place}, layers: {text: word}}\n"
                + RESOURCES.replace("FILTER", filter));
    if (snapshot) {
      Programs.await(
          "a snapshot is there", () -> !gateway.gateway().federation().snapshotDates().isEmpty());
    }
    return gateway;
  }
}
