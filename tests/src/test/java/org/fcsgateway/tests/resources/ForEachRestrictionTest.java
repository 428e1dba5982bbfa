package org.fcsgateway.tests.resources;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.fcsgateway.tests.access.Signer;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.support.Described;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who may search the resources from the data, and what the others are told. */
class ForEachRestrictionTest extends LettersTest {
  private String as(String user, String context) {
    return Described.summary(
        Signer.get(
            gateway.fcs().url() + "?query=ship&x-fcs-context=" + context,
            user.isEmpty() ? "" : Signer.TRUSTED.token(user)));
  }

  @ParameterizedTest
  @MethodSource("org.fcsgateway.tests.sql.Engine#liveAndFromASnapshot")
  void takesEachRecordsRestrictionFromAField(Engine engine, boolean snapshot) {
    create(engine);
    insert(
        "free|Free",
        "mixed|Public name||open",
        "mixed|A secret name||authOnly",
        "closed|Closed||authOnly",
        "closed|Closed||personalIdentifier",
        "odd|Odd||Ask us");
    serve(BY_COLLECTION.replace("}\n", ", restriction: '{kind}'}\n"), snapshot);

    assertThat(described.pids())
        .containsExactly("all", "hdl:1/closed", "hdl:1/free", "hdl:1/mixed");
    assertThat(described.about("hdl:1/closed")).isEqualTo("Closed|eng|authOnly");
    assertThat(described.about("hdl:1/mixed")).isEqualTo("Public name|eng");
    assertThat(
            Stream.of("all", "hdl:1/free", "hdl:1/mixed", "hdl:1/closed").map(pid -> as("", pid)))
        .containsExactly("2 !3 minimum", "1", "1 !3 minimum", "0 !3 minimum");
    assertThat(Stream.of("all", "hdl:1/mixed", "hdl:1/closed").map(pid -> as("ada", pid)))
        .containsExactly("5 !68 minimum", "2", "2");
    assertThat(gateway.fcs().scan("cql.serverChoice = 0").terms())
        .filteredOn(term -> term.matches("[0-9].*"))
        .containsExactly("1 1", "2 1");

    // These are closed before any list knows of them.
    insert("new|New||authOnly", "free|Free||personalIdentifier", "free|Free||AuthOnly?");
    assertThat(gateway.fcs().search("ship").hits())
        .containsExactly("A [ship], number 1.", "A [ship], number 2.");
    assertThat(as("", "all")).startsWith("2 ");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void saysWhatAWrittenResourceLacks(boolean snapshot) {
    create(Engine.SQLITE);
    insert("a|A|en", "b|B|en|authOnly", "c|C|nl");
    serve(
        BY_COLLECTION.replace("}\n", ", restriction: '{kind}'}\n")
            + """
            resources: [{pid: 'hdl:1/b', title: Mine, filter: {collection: b}}]
          - {pid: en, title: T, languages: eng, backend: texts, filter: {lang: en}}
          - {pid: nl, title: T, languages: eng, backend: texts, filter: {lang: nl}}
        """,
        snapshot);
    assertThat(described.about("hdl:1/b")).isEqualTo("Mine|eng|authOnly");
    assertThat(Stream.of("hdl:1/b", "en", "nl").map(pid -> as("", pid)))
        .containsExactly("0 !3 minimum", "1 !3 minimum", "1");
    assertThat(Stream.of("hdl:1/b", "en", "nl").map(pid -> as("ada", pid)))
        .containsExactly("1", "2", "1");
  }

  @Test
  void refusesARestrictionThatWouldReachPastItsParentsCondition() {
    create(Engine.SQLITE);
    assertThat(
            TestGateway.problems(
                folder,
                Signer.TRUSTED.trustedIn(folder)
                    + database.configuration("table: letter, text: text")
                    + "    filter: id < 4\n"
                    + BY_COLLECTION.replace("}\n", ", restriction: '{kind}'}\n")
                    + "  - {pid: rest, title: T, languages: eng, backend: texts, filter: id >= 4}\n"))
        .singleElement()
        .asString()
        .contains("would reach the backend's other resources too");
  }

  @Test
  void mapsTheCentresOwnWordsToRestrictions() {
    create(Engine.SQLITE);
    insert("a|A||PUB", "b|B||ACA", "c|C||RES");
    serve(
        BY_COLLECTION.replace(
            "}\n",
            ", restriction: {from: kind, open: PUB, authOnly: [ACA], personalIdentifier: RES}}\n"),
        false);
    assertThat(Stream.of("a", "b", "c").map(name -> described.about("hdl:1/" + name)))
        .containsExactly("A|eng", "B|eng|authOnly", "C|eng|personalIdentifier");
    assertThat(as("ada", "all")).isEqualTo("3");
  }

  @Test
  void restrictsAllChildrenAlsoBeforeTheyAreListed() {
    create(Engine.SQLITE);
    insert("a|A", "");
    serve(BY_COLLECTION.replace("}\n", ", restriction: authOnly}\n"), false);
    insert("b|B");
    assertThat(as("", "all")).isEqualTo("1 !3 minimum");
    assertThat(as("ada", "all")).isEqualTo("3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "{kind: closed};false",
        "{kind: closed};true",
        "\"kind = 'closed'\";false",
        "\"kind = 'closed'\";true"
      })
  void showsNoValueThatOnlyAnotherResourcesClosedRowsHave(String filter, boolean snapshot) {
    create(Engine.SQLITE);
    insert("a|Public", "a|A secret name||closed", "b|Secret||closed");
    gateway =
        TestGateway.start(
            folder,
            Signer.TRUSTED.trustedIn(folder)
                + database.configuration("table: letter, text: text, snapshot: " + snapshot)
                + BY_COLLECTION
                + "  - {pid: closed, title: Closed, languages: eng, backend: texts, restriction: authOnly, filter: "
                + filter
                + "}\n");
    described = new Described(gateway.fcs());
    Programs.await(
        "any snapshot is there",
        () -> !snapshot || !gateway.gateway().federation().snapshotDates().isEmpty());
    gateway.fcs().awaitResources();
    assertThat(described.pids()).containsExactly("all", "hdl:1/a", "closed");
    assertThat(described.about("hdl:1/a")).isEqualTo("Public|eng");
    assertThat(as("", "hdl:1/a")).isEqualTo("1");
  }

  @Test
  void childrenInheritTheParentsRestriction() {
    create(Engine.SQLITE);
    insert("a|A");
    serve("    restriction: personalIdentifier\n    users: ada\n" + BY_COLLECTION, false);
    assertThat(described.about("hdl:1/a")).endsWith("|personalIdentifier");
    assertThat(Stream.of("", "bob", "ada").map(user -> as(user, "hdl:1/a")))
        .containsExactly("0 !3 minimum", "0 !68 minimum", "1");
  }
}
