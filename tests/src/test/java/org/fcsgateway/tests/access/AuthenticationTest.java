package org.fcsgateway.tests.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.auth0.jwt.JWT;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.tests.sru.Responses;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Conformance;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class AuthenticationTest {
  private static final String BACKEND =
      "backends:\n  only: {type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text, snapshot: false}\n";
  private static final String MEMBERS =
      BACKEND
          + "resources:\n  - {pid: a, title: A, languages: eng, backend: only, restriction: authOnly}\n";

  @TempDir Path folder;

  @BeforeEach
  void fill() {
    Sqlite.texts(folder.resolve("t.db"), "t", List.of("A lynx", "My lynx", "One lynx"));
  }

  private static Reply search(TestGateway gateway, String token) {
    return Signer.get(gateway.url() + "/fcs?query=lynx", token);
  }

  @Test
  void takesEitherHeaderAndASlightlyWrongClock() {
    try (TestGateway gateway =
        TestGateway.start(folder, Signer.TRUSTED.trustedIn(folder) + MEMBERS)) {
      Reply reply = search(gateway, Signer.TRUSTED.sign(Signer.claims(null, 3)));
      assertThat(reply.hits()).hasSize(3);
      assertThat(reply.http().headers().firstValue("Cache-Control")).contains("no-store");
      assertThat(
              Client.send(
                      HttpRequest.newBuilder(URI.create(gateway.url() + "/fcs?query=lynx"))
                          .header("Authorization", "bearer " + Signer.TRUSTED.token(null)))
                  .body())
          .contains("My ");
      assertThat(search(gateway, "").precision()).isEqualTo("minimum");
    }
  }

  @Test
  void takesATokenThatSaysWhenItExpiresButNotWhenItWasSigned() {
    try (TestGateway gateway =
        TestGateway.start(folder, Signer.TRUSTED.trustedIn(folder) + MEMBERS)) {
      Function<Integer, Reply> expiringIn =
          seconds ->
              search(
                  gateway,
                  Signer.TRUSTED.sign(
                      JWT.create()
                          .withAudience(Signer.AUDIENCE)
                          .withExpiresAt(Instant.now().plusSeconds(seconds))));
      assertThat(expiringIn.apply(15).hits()).hasSize(3);
      assertThat(expiringIn.apply(-60).diagnostics()).containsExactly("3");
    }
  }

  @Test
  void givesEachCallerTheirOwnPartAndAnnouncesInheritedRestrictions() {
    String yaml =
        Signer.TRUSTED.trustedIn(folder)
            + BACKEND
            + """
        resources:
          - pid: open
            title: Open
            languages: eng
            backend: only
            resources:
              - pid: members
                title: Members
                filter: {id: [2, 3]}
                restriction: authOnly
                resources:
                  - {pid: child, title: Child, filter: {id: 2}}
                  - {pid: own, title: Own, filter: {id: 3}, restriction: personalIdentifier, users: [ada]}
        """;
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      assertThat(
              Stream.of(
                      "",
                      Signer.TRUSTED.token(null),
                      Signer.TRUSTED.token("bo"),
                      Signer.TRUSTED.token("ada"))
                  .map(token -> search(gateway, token))
                  .map(
                      reply ->
                          reply.count() + " " + reply.diagnostics() + reply.diagnostic("details")))
          .containsExactly("1 [3][members]", "2 [3][own]", "2 [68][own]", "3 [][]");
      Reply explain = gateway.fcs().get("operation=explain&x-fcs-endpoint-description=true");
      assertThat(explain.xml().texts("AvailabilityRestriction"))
          .containsExactly("authOnly", "authOnly", "personalIdentifier");
      assertThat(explain.xml().texts("Capability"))
          .contains("http://clarin.eu/fcs/capability/authenticated-search");
      assertThat(
              gateway
                  .at("/fcs/1.0")
                  .get("operation=explain&x-fcs-endpoint-description=true")
                  .toString())
          .doesNotContain("Availability", "authenticated");
      Conformance.assertValid("fcs2", explain.toString(), folder);
    }
  }

  @Test
  void followsAKeySetAndKeepsItsKeysWhileItIsDown() {
    try (StandIn client = new StandIn(request -> request.send(404, "text/plain", new byte[0]));
        TestGateway gateway =
            TestGateway.start(
                folder,
                "authentication: {keys: '%s/jwks.json', audience: '%s', renew-keys: 1ms}\n"
                        .formatted(client.url(), Signer.AUDIENCE)
                    + MEMBERS)) {
      assertThat(search(gateway, Signer.TRUSTED.token(null)).diagnostics()).containsExactly("3");
      for (Signer signer : List.of(Signer.TRUSTED, Signer.STRANGER)) {
        client.behave(request -> request.json(signer.keySet()));
        Programs.await(
            "the new key counts", () -> search(gateway, signer.token(null)).count() == 3);
      }
      assertThat(search(gateway, Signer.TRUSTED.token(null)).diagnostics()).containsExactly("3");
      client.behave(request -> request.send(500, "text/plain", new byte[0]));
      int asked = client.requests().size();
      Programs.await(
          "it was asked again",
          () ->
              search(gateway, Signer.STRANGER.token(null)).count() == 3
                  && client.requests().size() > asked);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void neitherLogsATokenNorSendsItOn(boolean logsUsers) {
    String token = Signer.TRUSTED.token("ada@example.org");
    List<String> sent = new CopyOnWriteArrayList<>();
    try (Log log = new Log();
        StandIn service =
            new StandIn(
                request -> {
                  sent.add(
                      request.http().getRequestHeaders().entrySet() + " " + request.parameters());
                  request.xml(Responses.of(0, List.of()));
                });
        TestGateway gateway =
            TestGateway.start(
                folder,
                Signer.TRUSTED.trustedIn(folder).replace("}", ", log-users: " + logsUsers + "}")
                    + TestGateway.serving("type: sru\nurl: " + service.url())
                        .replace("only}", "only, restriction: personalIdentifier}"))) {
      assertThat(search(gateway, "").diagnostics()).containsExactly("3");
      assertThat(sent.toString()).doesNotContain("lynx");
      assertThat(search(gateway, token).diagnostics()).isEmpty();
      search(gateway, token + "x");
      assertThat(sent.toString())
          .contains("lynx")
          .doesNotContain("Bearer", token.split("\\.")[1], "ada");
      assertThat(log.text()).doesNotContain(token.split("\\.")[1]);
      assertThat(
              gateway
                  .gateway()
                  .federation()
                  .verifier()
                  .map(verifier -> verifier.forLog(verifier.identify(token))))
          .contains(logsUsers ? " user=ada%40example.org" : "");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      ''                                                         ; needs a key to check tokens with
      'authentication: {audience: x}'                            ; needs "keys"
      'authentication: {keys: client.pem}'                       ; needs "audience"
      'authentication: {keys: [], audience: x}'                  ; is an empty list
      'authentication: {keys: none.pem, audience: x}'            ; which is no file
      'authentication: {keys: t.db, audience: x}'                ; BEGIN PUBLIC KEY
      'authentication: {keys: weak.pem, audience: x}'            ; at least 2048 bits
      'authentication: {keys: private.pem, audience: x}'         ; holds a PRIVATE KEY
      'authentication: {keys: "http://example.org", audience: x}' ; without TLS
      """)
  void doesNotStartWithoutASoundKey(String section, String complaint) {
    Signer.TRUSTED.trustedIn(folder);
    TestGateway.write(folder.resolve("weak.pem"), Signer.withBits(1024).pem());
    TestGateway.write(
        folder.resolve("private.pem"), Signer.TRUSTED.pem().replace("PUBLIC", "PRIVATE"));
    assertThat(TestGateway.problems(folder, section + "\n" + MEMBERS))
        .singleElement()
        .asString()
        .contains(complaint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      sql    ; restriction: authOnly                                             ; sql   ; lies wholly inside
      sql    ; restriction: authOnly, filter: {id: 1}                            ; twin  ; have the same texts
      own    ; restriction: authOnly, filter: {id: 1}                            ; own   ; cannot leave out
      sru    ; restriction: authOnly, filter: 'dc.rights = closed'               ; sru   ; cannot leave out
      korp   ; restriction: authOnly, filter: {text_id: a}                       ; korp  ; cannot leave out
      korp   ; restriction: authOnly, users: [ada]                               ; sql   ; needs "restriction: personalIdentifier"
      korp   ; restriction: members                                              ; sql   ; one of authOnly, personalIdentifier
      """)
  void refusesWhatWouldShowRestrictedRecordsInAnOpenResource(
      String backend, String restriction, String other, String complaint) {
    TestGateway.write(
        folder.resolve("own.yaml"),
        "- route: {from: {uri: 'direct:call', steps: [{setBody: {constant: ''}}]}}");
    String yaml =
        Signer.TRUSTED.trustedIn(folder)
            + """
        backends:
          sql: {SQL}
          twin: {SQL}
          own: {SQL, route: own.yaml}
          sru: {type: sru, url: NOWHERE}
          korp: {type: korp, corpus: a, url: NOWHERE}
        resources:
          - {pid: closed, title: T, languages: eng, backend: %s, %s}
          - {pid: open, title: T, languages: eng, backend: %s}
        """
                .replace("SQL", "type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text")
                .replace("NOWHERE", "'http://127.0.0.1:" + Programs.freePort() + "'")
                .formatted(backend, restriction, other);
    assertThat(TestGateway.problems(folder, yaml)).singleElement().asString().contains(complaint);
  }

  @Test
  void theCommandsMakeATokenThatOpensAndReachEveryResourceWithoutOne() throws IOException {
    Function<String, String> run =
        arguments -> Programs.gateway(folder, (Object[]) arguments.split(" "));
    assertThat(run.apply("token --audience " + Signer.AUDIENCE))
        .contains("keys: [", "trial-key.pub.pem");
    assertThat(Files.getPosixFilePermissions(folder.resolve("trial-key.pem"))).hasSize(2);
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            "authentication: {keys: trial-key.pub.pem, audience: '"
                + Signer.AUDIENCE
                + "'}\n"
                + MEMBERS.replace("authOnly", "personalIdentifier, users: ada"))) {
      assertThat(
              search(gateway, run.apply("token --user ada --audience " + Signer.AUDIENCE).strip())
                  .hits())
          .hasSize(3);
    }
    assertThat(run.apply("search gateway.yaml lynx")).contains("3 hits");
    assertThat(run.apply("check gateway.yaml --query lynx")).contains("3 hits");
  }
}
