package org.fcsgateway.tests.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.auth0.jwt.algorithms.Algorithm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.interfaces.RSAPrivateKey;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way in, with each kind of token. */
@Slow
class AccessTest {
  private static final List<List<String>> SECRETS =
      List.of(
          List.of("lynx password", "Zoe"),
          List.of("hidden lynx", "Abe"),
          List.of("lynx lynx alibi", "Zoe"));

  @TempDir Path folder;

  /** The tokens that open nothing, each with its diagnostic. */
  private static Map<String, Map.Entry<Supplier<String>, String>> badTokens() {
    String user = Interviews.USER;
    Signer signer = Signer.TRUSTED;
    Map<String, Supplier<String>> unknown = new LinkedHashMap<>();
    unknown.put("none", () -> "");
    unknown.put("another key", () -> Signer.STRANGER.token(user));
    unknown.put("unsigned", () -> Signer.claims(user, 0).sign(Algorithm.none()));
    unknown.put("without its signature", () -> signer.token(user).replaceFirst("[^.]+$", ""));
    unknown.put(
        "with another's claims",
        () ->
            signer
                .token("b@example.org")
                .replaceFirst("\\.[^.]+\\.", "." + signer.token(user).split("\\.")[1] + "."));
    unknown.put(
        "HS256 keyed with the PEM",
        () -> Signer.claims(user, 0).sign(Algorithm.HMAC256(signer.pem())));
    unknown.put(
        "HS256 keyed with the key",
        () ->
            Signer.claims(user, 0).sign(Algorithm.HMAC256(signer.pair().getPublic().getEncoded())));
    unknown.put(
        "RS512",
        () ->
            Signer.claims(user, 0)
                .sign(Algorithm.RSA512(null, (RSAPrivateKey) signer.pair().getPrivate())));
    unknown.put("old", () -> signer.sign(Signer.claims(user, -100)));
    unknown.put(
        "old, with a late end",
        () ->
            signer.sign(Signer.claims(user, -100).withExpiresAt(Instant.now().plusSeconds(3600))));
    unknown.put(
        "expired",
        () -> signer.sign(Signer.claims(user, -40).withExpiresAt(Instant.now().minusSeconds(25))));
    unknown.put("undated", () -> signer.sign(Signer.claims(user, 0).withIssuedAt((Instant) null)));
    unknown.put(
        "from the future",
        () -> signer.sign(Signer.claims(user, 3600).withNotBefore((Instant) null)));
    unknown.put(
        "not valid yet",
        () -> signer.sign(Signer.claims(user, 0).withNotBefore(Instant.now().plusSeconds(3600))));
    unknown.put(
        "another audience",
        () -> signer.sign(Signer.claims(user, 0).withAudience(Signer.AUDIENCE + "/")));
    unknown.put(
        "no audience", () -> signer.sign(Signer.claims(user, 0).withAudience((String[]) null)));
    unknown.put("no user", () -> signer.token(null));
    unknown.put("an empty user", () -> signer.token(""));
    unknown.put("no token at all", () -> "e30.e30.e30");
    Map<String, Map.Entry<Supplier<String>, String>> all = new LinkedHashMap<>();
    unknown.forEach((name, token) -> all.put(name, Map.entry(token, "3")));
    all.put("a user not listed", Map.entry(() -> signer.token("b@example.org"), "68"));
    return all;
  }

  /**
   * A gateway whose table lacks the restricted rows shows what may be known. The cache is on, and
   * the entitled search comes first.
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyAGoodTokenShowsAnythingOfARestrictedResource(boolean snapshot) throws IOException {
    try (TestGateway gateway =
            Interviews.serve(
                Engine.SQLITE, folder.resolve("full"), snapshot, "{secret: yes}", SECRETS);
        TestGateway without =
            Interviews.serve(
                Engine.SQLITE, folder.resolve("bare"), snapshot, "{secret: yes}", List.of())) {
      for (String context : Interviews.CONTEXTS) {
        String good = Signer.TRUSTED.token(Interviews.USER);
        for (WayIn way : WayIn.ALL) {
          assertThat(way.ask(gateway, context, good))
              .as("%s in %s", way.name(), context)
              .startsWith("200")
              .doesNotContain("diagnostic/1/")
              .isNotEqualTo(way.ask(without, context, good));
        }
        badTokens()
            .forEach(
                (kind, bad) -> {
                  String token = bad.getKey().get();
                  for (WayIn way : WayIn.ALL) {
                    String answer = way.ask(gateway, context, token);
                    assertThat(answer)
                        .as("%s in %s: %s", way.name(), context, kind)
                        .isEqualTo(way.ask(without, context, token));
                    assertThat(
                            Pattern.compile("diagnostic/1/" + bad.getValue() + "\\b")
                                    .matcher(answer)
                                    .find()
                                || (way.isWithoutCodes() && answer.contains("restricted")))
                        .as("%s in %s: %s: %s", way.name(), context, kind, answer)
                        .isEqualTo(!context.equals("delft"));
                  }
                });
      }
    }
  }

  /** Seeded. A filter in SQL is searched live, even beside a snapshot. */
  @ParameterizedTest
  @MethodSource("org.fcsgateway.tests.sql.Engine#liveAndFromASnapshot")
  void withoutATokenNoResponseDependsOnTheRestrictedRows(Engine engine, boolean snapshot)
      throws IOException {
    Random random = new Random(engine.ordinal() * 2L + (snapshot ? 1 : 0));
    List<String> words =
        List.of(
            "lynx", "Lynx", "a", "A", "sleeps", "alibi", "Ada", "ly\u00ADnx", "zebra", "No", ".");
    Supplier<String> word = () -> words.get(random.nextInt(words.size()));
    for (String filter : List.of("{secret: yes}", "\"secret = 'yes'\"")) {
      Set<List<String>> transcripts = new HashSet<>();
      for (int round = 0; round < 3; round++) {
        List<List<String>> rows =
            Stream.generate(
                    () -> List.of(word.get() + " " + word.get() + " " + word.get(), word.get()))
                .limit(random.nextInt(30))
                .toList();
        try (TestGateway gateway =
            Interviews.serve(
                engine, Files.createTempDirectory(folder, "round"), snapshot, filter, rows)) {
          transcripts.add(
              Interviews.CONTEXTS.stream()
                  .flatMap(context -> WayIn.ALL.stream().map(way -> way.ask(gateway, context, "")))
                  .toList());
          assertThat(gateway.fcs().allHits("lynx", 1, "x-fcs-context", "delft"))
              .containsExactly("A [lynx] sleeps", "The [lynx] hunts");
        }
      }
      assertThat(transcripts).as(filter).hasSize(1);
    }
  }
}
