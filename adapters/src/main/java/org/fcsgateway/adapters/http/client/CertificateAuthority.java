package org.fcsgateway.adapters.http.client;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Shapes;

/** A private authority that one backend trusts, in place of the system's. */
final class CertificateAuthority {
  static final Key<SSLContext> KEY =
      Key.optional(
          "certificate-authority",
          Shapes.FILE.then(CertificateAuthority::read),
          "A PEM file with the certificates that the service's own must be signed by.");

  private CertificateAuthority() {}

  private static Optional<SSLContext> read(Path file, Place place) {
    try (InputStream content = Files.newInputStream(file)) {
      KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
      trusted.load(null, null);
      for (Certificate certificate :
          CertificateFactory.getInstance("X.509").generateCertificates(content)) {
        trusted.setCertificateEntry("authority" + trusted.size(), certificate);
      }
      if (trusted.size() == 0) {
        return place.reject("names a file without a certificate.");
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return Optional.of(context);
    } catch (IOException | GeneralSecurityException e) {
      return place.reject("must name a PEM file of certificates: " + BackendFailure.describe(e));
    }
  }
}
