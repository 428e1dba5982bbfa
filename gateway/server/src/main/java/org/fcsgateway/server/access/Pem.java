package org.fcsgateway.server.access;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.CertificateFactory;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fcsgateway.core.text.Decoding;

/** RSA keys in PEM files. */
public final class Pem {
  /** The fewest bits that FCS allows. */
  public static final int BITS = 2048;

  private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z ]+)-----([^-]*)-----END");

  private Pem() {}

  /**
   * Those of its public keys and certificates. The message of what it throws is for the
   * administrator.
   */
  static List<RSAPublicKey> publicKeys(Path file) throws IOException, GeneralSecurityException {
    List<RSAPublicKey> keys = new ArrayList<>();
    for (MatchResult block : blocks(file)) {
      PublicKey key =
          switch (block.group(1)) {
            case "PUBLIC KEY" -> publicKey(bytes(block));
            case "CERTIFICATE" ->
                CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(bytes(block)))
                    .getPublicKey();
            case "RSA PUBLIC KEY" ->
                throw new InvalidKeyException(
                    "it is in the form of PKCS #1. Convert it with openssl rsa -RSAPublicKey_in -pubout");
            default ->
                throw new InvalidKeyException(
                    "it holds a " + block.group(1) + ". Give the client's public key alone");
          };
      if (!(key instanceof RSAPublicKey rsa) || rsa.getModulus().bitLength() < BITS) {
        throw new InvalidKeyException("its key must be one of RSA with at least " + BITS + " bits");
      }
      keys.add(rsa);
    }
    return keys;
  }

  private static PublicKey publicKey(byte[] bytes) throws GeneralSecurityException {
    try {
      return KeyFactory.getInstance("RSA").generatePublic(new X509EncodedKeySpec(bytes));
    } catch (InvalidKeySpecException e) {
      throw new InvalidKeyException("its key is damaged, or not one of RSA", e);
    }
  }

  public static PrivateKey privateKey(Path file) throws IOException, GeneralSecurityException {
    return KeyFactory.getInstance("RSA")
        .generatePrivate(new PKCS8EncodedKeySpec(bytes(blocks(file).get(0))));
  }

  public static String write(String label, byte[] encoded) {
    return "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
        .formatted(label, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(encoded));
  }

  private static List<MatchResult> blocks(Path file) throws IOException, InvalidKeyException {
    List<MatchResult> blocks =
        BLOCK.matcher(Decoding.file(Files.readAllBytes(file))).results().toList();
    if (blocks.isEmpty()) {
      throw new InvalidKeyException("it has no line \"-----BEGIN PUBLIC KEY-----\"");
    }
    return blocks;
  }

  private static byte[] bytes(MatchResult block) throws InvalidKeyException {
    try {
      return Base64.getMimeDecoder().decode(block.group(2));
    } catch (IllegalArgumentException e) {
      throw new InvalidKeyException("its key is damaged", e);
    }
  }
}
