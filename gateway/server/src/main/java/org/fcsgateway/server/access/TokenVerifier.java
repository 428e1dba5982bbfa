package org.fcsgateway.server.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.crypto.RSASSAVerifier;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.security.interfaces.RSAPublicKey;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.text.Urls;
import org.jspecify.annotations.Nullable;

/** Tells from a token who is asking. Whatever is wrong with it, that is nobody. */
public final class TokenVerifier {
  private static final int LONGEST = 8192;

  /**
   * A token that no key fits may be the first of a new key. Anyone can send one, so this is the
   * least pause between readings.
   */
  private static final Duration AFTER_A_MISFIT = Duration.ofSeconds(10);

  private final Authentication settings;
  private final List<KeySet> keySets;

  /** Reads the key sets. */
  public TokenVerifier(Authentication settings) {
    this.settings = settings;
    keySets = settings.keySets().stream().map(KeySet::new).toList();
  }

  public Caller identify(String token) {
    if (token.length() > LONGEST) {
      return refused("is too long");
    }
    try {
      SignedJWT jwt = SignedJWT.parse(token);
      if (!JWSAlgorithm.RS256.equals(jwt.getHeader().getAlgorithm())) {
        return refused("is not signed with RS256");
      }
      return isSigned(jwt, settings.renewal())
              || (!keySets.isEmpty() && isSigned(jwt, AFTER_A_MISFIT))
          ? of(jwt.getJWTClaimsSet())
          : refused("is not signed with a key that this endpoint trusts");
    } catch (ParseException | JOSEException | RuntimeException e) {
      // The message might quote the token.
      return refused("is no signed JSON Web Token");
    }
  }

  /** The Aggregator's tokens name no key, so each is tried. */
  private boolean isSigned(SignedJWT jwt, Duration age) throws JOSEException {
    List<RSAPublicKey> keys = new ArrayList<>(settings.keys());
    keySets.forEach(set -> keys.addAll(set.keys(age)));
    for (RSAPublicKey key : keys) {
      if (jwt.verify(new RSASSAVerifier(key))) {
        return true;
      }
    }
    return false;
  }

  /** The Aggregator's tokens have no {@code exp}, so it is their age that ends them. */
  private Caller of(JWTClaimsSet claims) {
    if (claims.getAudience().stream().noneMatch(settings.audiences()::contains)) {
      return refused("is meant for another address");
    }
    Optional<Instant> issued = time(claims.getIssueTime());
    Optional<Instant> end = time(claims.getExpirationTime());
    if (issued.isEmpty() && end.isEmpty()) {
      return refused("says neither when it was signed nor when it expires");
    }
    Instant earliest = Instant.now().minus(settings.clockSkew());
    Instant latest = Instant.now().plus(settings.clockSkew());
    if (issued.filter(latest::isBefore).isPresent()
        || time(claims.getNotBeforeTime()).filter(latest::isBefore).isPresent()) {
      return refused("is not valid yet");
    }
    if (issued.map(signed -> signed.plus(settings.maxAge())).filter(earliest::isAfter).isPresent()
        || end.filter(earliest::isAfter).isPresent()) {
      return refused("has expired");
    }
    return new Caller.User(
        Optional.ofNullable(claims.getSubject()).filter(name -> !name.isBlank()));
  }

  private static Optional<Instant> time(@Nullable Date claim) {
    return Optional.ofNullable(claim).map(Date::toInstant);
  }

  private static Caller refused(String fault) {
    return new Caller.Anonymous("The token " + fault);
  }

  /** What the access log says of a caller. */
  public String forLog(Caller caller) {
    return settings.logsUsers() && caller instanceof Caller.User user
        ? user.name().map(name -> " user=" + Urls.encode(name)).orElse("")
        : "";
  }
}
