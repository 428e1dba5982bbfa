package org.fcsgateway.tests.repository;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.access.Signer;
import org.fcsgateway.tests.support.Described;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing is published that the licence, the repository or the configuration keeps closed. */
class ClosedItemsTest extends RepositoryTest {
  private static final String LOG_IN =
      "<!DOCTYPE html><html><body><p>Please log in, dear heron.</p></body></html>";

  @Test
  void takesOnlyALicenceThatItKnowsToBeOpen() {
    List<String> open =
        List.of(
            Deposit.OPEN,
            "https://creativecommons.org/publicdomain/zero/1.0/",
            "CC BY-NC-SA 4.0",
            "Creative Commons - Attribution-ShareAlike 4.0 International (CC BY-SA 4.0)",
            "PUB",
            "Attribution-NonCommercial-NoDerivs 3.0 United States",
            "CC BY 3.0 DE",
            "Licensed under a Creative Commons Attribution 4.0 International License",
            "CC BY 4.0|http://purl.org/coar/access_right/c_abf2|(c) 2020 The authors",
            "The MIT License (MIT)|https://example.org/mit");
    List<String> closed =
        List.of(
            "",
            "All rights reserved",
            "CLARIN ACA",
            Deposit.OPEN + "|RES",
            "CC BY 4.0 for the tags; the texts are under copyright",
            "Not CC BY",
            "CC BY 4.0|Access restriction: members of the university",
            "CC BY 4.0|closed",
            "CC BY 4.0|http://purl.org/coar/access_right/c_16ec",
            "CC BY 4.0|http://rightsstatements.org/vocab/InC/1.0/",
            "CC BY 4.0|Zugang beschränkt",
            "CC0 1.0|De beschrijving is vrij te gebruiken, maar de teksten zijn er voor wie lid is van onze vereniging.",
            "info:eu-repo/semantics/openAccess",
            "CC BY 4.0|info:eu-repo/semantics/embargoedAccess",
            "https://example.org/creativecommons.org/licenses/by");
    deposit(open.size() + closed.size());
    Iterator<Deposit> items = repository.items.iterator();
    Stream.concat(open.stream(), closed.stream())
        .forEach(rights -> items.next().with("rights.uri").with("rights", rights.split("\\|")));
    serve("sets: '*'");

    assertThat(described.pids())
        .containsExactlyElementsOf(
            IntStream.range(10, 10 + open.size()).mapToObj(number -> "hdl:123/" + number).toList());
    assertThat(repository.takeDownloads()).hasSameSizeAs(open);
    assertThat(warnings().lines())
        .hasSameSizeAs(closed)
        .allMatch(line -> line.contains("is left out, since it is not openly licensed"));
  }

  @ParameterizedTest
  @CsvSource({"xoai, 200", "ore, 200", "cmdi, 200", "xoai, 401", "xoai, 403"})
  void leavesOutAnItemWhoseDownloadNeedsALogIn(String format, int status) {
    repository.formats = List.of("oai_dc", format);
    deposit(2);
    // Its size is that of the page.
    repository.item(10).file("z.txt", "s".repeat(LOG_IN.length()));
    repository.interference =
        request ->
            DspaceStandIn.isContent(request, "z.txt")
                && sends(request, status, "text/html", LOG_IN);
    serve("sets: '*'");

    assertThat(described.pids()).containsExactly("hdl:123/11");
    assertThat(described.count("heron", "")).isEqualTo("1");
    assertThat(warnings())
        .startsWith(
            "hdl:123/10 is left out, since z.txt "
                + (status == 200 ? "gives a web page in its place" : "needs a log-in"));
  }

  @Test
  void dropsAnItemThatHasBeenClosedSince() {
    deposit(3);
    serve("sets: '*'");
    repository.item(10).touched();
    repository.item(11).with("rights.uri", "https://example.org/our-terms");
    repository.interference =
        request ->
            DspaceStandIn.isContent(request, "10/text.txt")
                && sends(request, 200, "text/html", LOG_IN);
    renew();
    assertThat(described.pids()).containsExactly("hdl:123/12");
    assertThat(described.count("heron", "")).isEqualTo("1");
  }

  @Test
  void usesTheLoginOnlyForItemsThatAreListedWithARestrictionOrAsOpen() {
    deposit(5);
    Stream.of(10, 11).forEach(number -> repository.item(number).with("rights.uri"));
    repository.interference =
        request ->
            request.path().matches("/server/api/.*/1[0-3]/text.txt")
                && !request.http().getRequestHeaders().containsKey("Authorization")
                && sends(request, 401, "text/plain", "No");
    String login = "sets: '*', user: harvester, password: secret, items: ";
    serve(
        configure(
            login
                + "[{handle: 123/10, restriction: authOnly}, {handle: 'hdl:123/11', open: true}, 123/12, {handle: 123/13, restriction: personalIdentifier, users: ada}]",
            Signer.TRUSTED.trustedIn(folder)));

    assertThat(described.pids())
        .containsExactly("hdl:123/10", "hdl:123/11", "hdl:123/13", "hdl:123/14");
    assertThat(described.about("hdl:123/10")).endsWith("|authOnly");
    String search = gateway.fcs().url() + "?query=heron";
    assertThat(Signer.get(search, "").pids()).containsExactly("hdl:123/11", "hdl:123/14");
    assertThat(Described.summary(Signer.get(search, ""))).isEqualTo("2 !3 minimum");
    assertThat(Described.summary(Signer.get(search, Signer.TRUSTED.token("bob"))))
        .isEqualTo("3 !68 minimum");
    assertThat(Described.summary(Signer.get(search, Signer.TRUSTED.token("ada")))).isEqualTo("4");
    assertThat(gateway.fcs().scan("cql.serverChoice = 1").terms())
        .noneMatch(term -> term.matches("1[03] .*"))
        .anyMatch(term -> term.startsWith("11 "));

    // What took the login to get is not open once its entry has gone.
    serve(login + "123/14");
    assertThat(described.pids()).containsExactly("hdl:123/14");
  }

  @Test
  void keepsARestrictedItemOutOfItsParentAndOfOtherResources() throws IOException {
    deposit(2);
    serve(
        configure(
            "sets: '*', items: {handle: 123/10, restriction: authOnly}",
            Signer.TRUSTED.trustedIn(folder)
                + "resources: [{pid: all, title: All, backend: repository}, {pid: texts, title: T, backend: repository, filter: {file: text.txt}}]"));
    assertThat(described.count("heron", "all")).isEqualTo("1 !3 minimum");
    assertThat(described.count("heron", "texts")).isEqualTo("1");
    assertThat(
            TestGateway.problems(
                folder,
                Files.readString(configure("items: {handle: 123/10, restriction: authOnly}", ""))))
        .singleElement()
        .asString()
        .contains("gateway.yaml:3", "Add \"authentication\"");
  }

  @Test
  void downloadsFromNoHostThatTheConfigurationDoesNotName() {
    deposit(4);
    try (StandIn other =
        new StandIn(
            request ->
                request.send(200, "text/plain", "A heron stands by pond 10.".getBytes(UTF_8)))) {
      String elsewhere = other.url().replace("127.0.0.1", "localhost") + "/text.txt";
      repository.item(10).addresses.put("text.txt", elsewhere);
      repository
          .item(11)
          .file("more.txt", "A heron stands by pond 10.")
          .addresses
          .put("more.txt", elsewhere);
      repository.item(12).file("text.txt", "A heron stands by pond 10.");
      repository.item(13).addresses.put("text.txt", "file:///etc/hostname");
      repository.interference =
          request -> {
            request.http().getResponseHeaders().set("Location", elsewhere);
            return DspaceStandIn.isContent(request, "12/text.txt")
                && sends(request, 302, "text/plain", "");
          };
      serve("sets: '*'");
      assertThat(other.requests()).isEmpty();
      assertThat(described.pids()).containsExactly("hdl:123/11");
      assertThat(described.count("heron", "")).isEqualTo("1 !59 minimum");
      assertThat(warnings())
          .contains(
              "hdl:123/10 is left out: text.txt (localhost:",
              "lies on another host",
              "hdl:123/12 is left out, since text.txt redirects to another host");

      serve(
          "sets: '*', hosts: localhost, user: u, password: p, items: {handle: 123/10, open: true}");
      assertThat(described.count("heron", "")).isEqualTo("4");
      assertThat(other.requests())
          .hasSize(3)
          .noneMatch(request -> request.http().getRequestHeaders().containsKey("Authorization"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 500})
  void neverShowsToAllWhatTookTheLogin(int status) {
    deposit(2);
    repository.interference =
        request ->
            DspaceStandIn.isContent(request, "10/text.txt")
                && !request.http().getRequestHeaders().containsKey("Authorization")
                && sends(request, status, "text/plain", "Authentication required");
    serve(
        configure(
            "sets: '*', user: u, password: p, items: {handle: 123/10, restriction: authOnly}",
            Signer.TRUSTED.trustedIn(folder)));
    serve("sets: '*', user: u, password: p");
    renew();
    assertThat(described.count("heron", "")).isEqualTo("1 !59 minimum");
  }

  @Test
  void leavesOutAnItemThatIsRestrictedByAnotherPid() {
    deposit(2);
    repository.item(10).with("identifier.doi", "10.5555/ABC");
    serve(
        configure(
            "sets: '*', items: {handle: 'https://doi.org/10.5555/abc', restriction: authOnly}",
            Signer.TRUSTED.trustedIn(folder)));
    assertThat(described.pids()).containsExactly("hdl:123/11");
    assertThat(warnings())
        .contains("hdl:123/10 is left out, since \"items\" restricts it as doi:10.5555/abc");
  }

  @Test
  void looksAfterAWeekWhetherAFileIsStillOpen() throws IOException {
    deposit(2);
    serve("sets: '*'");
    repository.takeDownloads();
    repository.interference =
        request ->
            DspaceStandIn.isContent(request, "10/text.txt")
                && sends(request, 403, "text/plain", "No");
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path state : files.filter(file -> file.endsWith(".item.json")).toList()) {
        Files.writeString(
            state,
            Files.readString(state)
                .replaceAll(
                    "(?<=\"seconds\":)[0-9]+",
                    "" + Instant.now().minus(Duration.ofDays(8)).getEpochSecond()));
      }
    }
    renew();
    assertThat(described.pids()).containsExactly("hdl:123/11");
    assertThat(repository.takeDownloads()).isEmpty();
  }
}
