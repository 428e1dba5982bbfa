package org.fcsgateway.tests.access;

import com.auth0.jwt.JWT;
import com.auth0.jwt.JWTCreator;
import com.auth0.jwt.algorithms.Algorithm;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.interfaces.RSAPrivateKey;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;

/** A client that signs tokens as CLARIN's Aggregator does, with the library that it uses. */
public record Signer(KeyPair pair) {
  public static final String AUDIENCE = "https://centre.example.org/fcs";
  public static final Signer TRUSTED = withBits(2048);
  static final Signer STRANGER = withBits(2048);

  static Signer withBits(int bits) {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(bits);
      return new Signer(generator.generateKeyPair());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  /** Signed some seconds from now. */
  static JWTCreator.Builder claims(String user, long seconds) {
    Instant time = Instant.now().plusSeconds(seconds);
    return JWT.create()
        .withIssuer("https://aggregator.example.org/")
        .withAudience(AUDIENCE)
        .withSubject(user)
        .withIssuedAt(time)
        .withNotBefore(time);
  }

  String sign(JWTCreator.Builder claims) {
    return claims.sign(Algorithm.RSA256(null, (RSAPrivateKey) pair.getPrivate()));
  }

  public String token(String user) {
    return sign(claims(user, 0));
  }

  String pem() {
    return "-----BEGIN PUBLIC KEY-----\r\n"
        + Base64.getMimeEncoder().encodeToString(pair.getPublic().getEncoded())
        + "\r\n-----END PUBLIC KEY-----\r\n";
  }

  /** Writes its key, and gives the section that trusts it. */
  public String trustedIn(Path folder) {
    return "authentication: {keys: ['%s'], audience: '%s'}\n"
        .formatted(TestGateway.write(folder.resolve("client.pem"), pem()), AUDIENCE);
  }

  String keySet() {
    byte[] modulus = ((RSAPublicKey) pair.getPublic()).getModulus().toByteArray();
    return "{\"keys\": [{\"kty\": \"RSA\", \"use\": \"sig\", \"kid\": \"jwt\", \"e\": \"AQAB\", \"n\": \"%s\"}]}"
        .formatted(
            Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(Arrays.copyOfRange(modulus, 1, modulus.length)));
  }

  /** A GET with the token, unless that is empty. */
  public static Reply get(String address, String token) {
    HttpResponse<String> response =
        Client.send(with(HttpRequest.newBuilder(URI.create(address)), token));
    return new Reply(response, Xml.parse(response.body()));
  }

  static HttpRequest.Builder with(HttpRequest.Builder request, String token) {
    return token.isEmpty() ? request : request.header("Authentication", "Bearer " + token);
  }
}
