package org.fcsgateway.tests.spans;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fcsgateway.tests.support.Described;
import org.fcsgateway.tests.support.TestGateway;

/** What {@code for-each} makes of an engine's corpus. */
final class DividedCorpus {
  /** One genre lies within another's name, and has more sentences than a page. */
  static final TestCorpus CORPUS =
      new TestCorpus(
          List.of(
              TestCorpus.document("d1", "old news", 1996, Collections.nCopies(70, "A lynx")),
              TestCorpus.document("d2", "news", 1997, List.of("The lynx", "No lynx")),
              TestCorpus.document("d3", "news", 1998, List.of("One lynx")),
              TestCorpus.document("d4", "blog", 2005, List.of("My lynx"))));

  private DividedCorpus() {}

  /** Takes the engine's filter for the years 1995 to 1999, and what it calls each field. */
  static void assertIsDivided(
      Path folder, String settings, String filter, UnaryOperator<String> field) {
    String forEach =
        "for-each: {field: GENRE, pid: 'g-{GENRE}', title: 'Since {YEAR}', for-each: {field: ID, pid: 'd-{ID}'}}"
            .replace("GENRE", field.apply("genre"))
            .replace("YEAR", field.apply("year"))
            .replace("ID", field.apply("id"));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(settings + "corpus: divided\naudit: false\ntimeout: 60s")
                .replace("only}", "only, filter: '" + filter + "', " + forEach + "}"))) {
      Described described = new Described(gateway.fcs());
      assertThat(described.pids())
          .map(pid -> pid + " " + described.count("lynx", pid))
          .containsExactly(
              "hdl:1/1 73", "g-old%20news 70", "d-d1 70", "g-news 3", "d-d2 2", "d-d3 1");
      assertThat(described.about("g-news")).isEqualTo("Since 1997|eng");
      assertThat(gateway.fcs().search("One").pids()).containsExactly("d-d3");
    }
  }
}
