package org.fcsgateway.server.access;

import com.nimbusds.jose.Algorithm;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.RSAKey;
import java.io.IOException;
import java.net.URI;
import java.security.interfaces.RSAPublicKey;
import java.text.ParseException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The keys that a client publishes. While it cannot be reached, its last ones stay in use. */
final class KeySet {
  private static final Logger LOG = LoggerFactory.getLogger(KeySet.class);
  private static final int PATIENCE_MILLIS = 3000;
  private static final int MOST_BYTES = 1 << 18;

  private final URI address;
  private final Lock reading = new ReentrantLock();
  private volatile List<RSAPublicKey> keys = List.of();
  private volatile long readAt;

  KeySet(URI address) {
    this.address = address;
    read();
  }

  /** Reads them anew if they are older than that. Only one request waits for it. */
  List<RSAPublicKey> keys(Duration age) {
    if (isOlderThan(age) && reading.tryLock()) {
      try {
        if (isOlderThan(age)) {
          read();
        }
      } finally {
        reading.unlock();
      }
    }
    return keys;
  }

  private boolean isOlderThan(Duration age) {
    return System.nanoTime() - readAt > age.toNanos();
  }

  private void read() {
    try {
      List<RSAPublicKey> found = new ArrayList<>();
      for (JWK key :
          JWKSet.load(address.toURL(), PATIENCE_MILLIS, PATIENCE_MILLIS, MOST_BYTES).getKeys()) {
        Algorithm algorithm = key.getAlgorithm();
        if (key instanceof RSAKey rsa
            && rsa.size() >= Pem.BITS
            && !KeyUse.ENCRYPTION.equals(key.getKeyUse())
            && (algorithm == null || algorithm.equals(JWSAlgorithm.RS256))) {
          found.add(rsa.toRSAPublicKey());
        }
      }
      keys = found;
      if (found.isEmpty()) {
        LOG.warn("The key set at {} has no key for RS256.", address.getHost());
      }
    } catch (IOException | ParseException | JOSEException e) {
      LOG.warn(
          "The key set at {} cannot be read, and is tried again: {}",
          address.getHost(),
          BackendFailure.describe(e));
    } finally {
      readAt = System.nanoTime();
    }
  }
}
