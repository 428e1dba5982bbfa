package org.fcsgateway.tests.access;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Thousands of resources on one backend, and closed rows that outnumber the open ones. */
@Slow
class ManyRestrictionsTest {
  @TempDir Path folder;

  /** Some look like syntax. */
  private static String speaker(int number) {
    return switch (number % 100) {
      case 1 -> number < 100 ? "AND" : "NOT" + " OR".repeat(number / 100);
      case 2 -> "-a\\u \"b\", (c*) ü:" + number;
      default -> "s" + number;
    };
  }

  /** Each resource is one value of {@code speaker}. All but the first hundred are restricted. */
  @ParameterizedTest
  @EnumSource(
      names = {"SQLITE", "POSTGRESQL", "MARIADB", "H2", "SOLR", "OPENSEARCH", "EXIST", "BASEX"})
  void givesTheOpenHitsWhere1100Of1200ResourcesAreRestricted(Store store) throws IOException {
    String settings =
        store.load(
            folder,
            IntStream.range(0, 1200)
                .mapToObj(
                    i ->
                        new Talk(
                            1000 + i,
                            "A lynx n" + i,
                            speaker(i),
                            "Delft",
                            List.of("open"),
                            i % 2 == 0))
                .toList());
    String resources =
        IntStream.range(0, 1200)
            .mapToObj(
                i ->
                    "{pid: r%1$d, title: T, languages: eng, backend: only, filter: {speaker: '%3$s'}%2$s}"
                        .formatted(i, i < 100 ? "" : ", restriction: authOnly", speaker(i)))
            .collect(joining(", ", "[", "]"));
    List<String> open = IntStream.range(0, 100).mapToObj(i -> "A [lynx] n" + i).toList();
    for (String tree :
        List.of(
            resources,
            "[{pid: all, title: T, languages: eng, backend: only, resources: "
                + resources
                + "}]")) {
      for (String mode :
          List.of("snapshot: false", store == Store.H2 ? "snapshot: false" : "match: backend")) {
        try (TestGateway gateway =
            TestGateway.start(
                folder,
                Signer.TRUSTED.trustedIn(folder)
                    + "backends:\n  only:\n"
                    + (settings + "\naudit: false\n" + mode).indent(4)
                    + "resources: "
                    + tree)) {
          Reply reply = gateway.fcs().search("lynx", "maximumRecords", 1000);
          assertThat(reply.diagnostics()).as(mode).containsExactly("3");
          assertThat(reply.hits()).isEqualTo(open);
          assertThat(reply.count()).isEqualTo(100);
          assertThat(reply.diagnostic("message").get(0)).endsWith("r109 and 1090 more.");
          assertThat(
                  Signer.get(gateway.url() + "/fcs?query=lynx", Signer.TRUSTED.token(null)).count())
              .isEqualTo(1200);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SQLITE", "POSTGRESQL", "MARIADB"})
  void listsNoValueOfAClosedRowToBuildAQuery(Store store) throws IOException {
    Stream<Talk> open =
        IntStream.range(0, 400)
            .mapToObj(i -> new Talk(i, "A lynx", "Open" + i % 7, "Delft", List.of("open"), false));
    // Half of them are in nested lists, which only the gateway reads on each database.
    Stream<Talk> closed =
        IntStream.range(400, 2800)
            .mapToObj(
                i ->
                    new Talk(
                        i, "An alibi", "Open" + i, "Delft", List.of("new", "closed"), i % 2 == 0));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            Signer.TRUSTED.trustedIn(folder)
                + TestGateway.serving(
                    store.load(folder, Stream.concat(open, closed).toList())
                        + "\nmatch: backend\nindexes: {dc.creator: speaker}")
                + "  - {pid: closed, title: C, languages: eng, backend: only, restriction: authOnly, filter: {access: closed}}")) {
      assertThat(gateway.fcs().allHits("dc.creator = Open*", 150, "x-fcs-context", TestGateway.PID))
          .hasSize(400)
          .containsOnly("[A lynx]");
    }
  }
}
