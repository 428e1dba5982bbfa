package org.fcsgateway.server.access;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;

/**
 * The {@code authentication} section.
 *
 * @param keys those from PEM files
 * @param audiences a token must be meant for one of these
 */
public record Authentication(
    List<RSAPublicKey> keys,
    List<URI> keySets,
    Set<String> audiences,
    Duration maxAge,
    Duration clockSkew,
    Duration renewal,
    boolean logsUsers) {
  /** An item of {@code keys}. */
  private record Source(List<RSAPublicKey> keys, Optional<URI> keySet) {}

  private static final Key<List<Source>> KEYS =
      Key.required(
          "keys",
          Shapes.listOf(Shapes.TEXT.then(Authentication::source)),
          "The public keys of the trusted clients: PEM files, or addresses of key sets.");
  private static final Key<List<String>> AUDIENCE =
      Key.required(
          "audience",
          Shapes.listOf(Shapes.TEXT),
          "The endpoint's address, exactly as clients have registered it.");
  private static final Key<Duration> MAX_AGE =
      Key.withDefault(
          "max-age", Shapes.DURATION, "60s", "How long a login token counts after it was signed.");
  private static final Key<Duration> CLOCK_SKEW =
      Key.withDefault(
          "clock-skew", Shapes.DURATION, "10s", "By how much a client's clock may differ.");
  private static final Key<Duration> RENEWAL =
      Key.withDefault(
          "renew-keys", Shapes.DURATION, "10m", "After how long a key set is read again.");
  private static final Key<Boolean> LOG_USERS =
      Key.withDefault("log-users", Shapes.FLAG, "false", "Whether the access log names the user.");

  /** The complaint about a restriction in a file without this section. */
  public static final String LACKING =
      "needs a key to check tokens with. Add \"authentication\" with \"keys\" and \"audience\" at the top of the file.";

  public static final Key<Authentication> KEY =
      Key.optional(
          "authentication",
          Shapes.section(List.of(KEYS, AUDIENCE, MAX_AGE, CLOCK_SKEW, RENEWAL, LOG_USERS))
              .map(Authentication::of),
          "Whose login tokens open the restricted resources.");

  private static Authentication of(Section section) {
    List<Source> sources = section.get(KEYS);
    return new Authentication(
        sources.stream().flatMap(source -> source.keys().stream()).toList(),
        sources.stream().flatMap(source -> source.keySet().stream()).toList(),
        new HashSet<>(section.get(AUDIENCE)),
        section.get(MAX_AGE),
        section.get(CLOCK_SKEW),
        section.get(RENEWAL),
        section.get(LOG_USERS));
  }

  private static Optional<Source> source(String text, Place place) {
    Node node = new Node.Scalar(place.line(), text);
    if (!text.matches("(?i)https?://.*")) {
      return Shapes.FILE
          .read(node, place)
          .flatMap(file -> keysIn(file, place))
          .map(keys -> new Source(keys, Optional.empty()));
    }
    return Shapes.HTTP_URL
        .read(node, place)
        .flatMap(
            address ->
                address.getScheme().equalsIgnoreCase("https")
                        || String.valueOf(address.getHost())
                            .matches("localhost|127(\\.[0-9]+){3}|\\[::1]")
                    ? Optional.of(new Source(List.of(), Optional.of(address)))
                    : place.reject(
                        "names a key set without TLS, which anyone on the way could replace. Use https."));
  }

  private static Optional<List<RSAPublicKey>> keysIn(Path file, Place place) {
    try {
      return Optional.of(Pem.publicKeys(file));
    } catch (IOException | GeneralSecurityException e) {
      return place.reject("names " + file + ", which cannot be used: " + e.getMessage() + ".");
    }
  }
}
