package org.fcsgateway.server.cli;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.server.access.Pem;
import org.fcsgateway.server.config.StartFailure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "token",
    description =
        "Print a token for trying a restriction, and make a key pair for it if there is none.")
final class TokenCommand implements Callable<Integer> {
  @Spec private CommandSpec command = CommandSpec.create();

  @Option(
      names = "--audience",
      required = true,
      paramLabel = "URL",
      description = "The \"audience\" in the configuration.")
  private String audience = "";

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "The user that it names (default: none, as for authOnly).")
  private @Nullable String user;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "The private key (default: trial-key.pem). Its public key stands beside it.")
  private Path key = Path.of("trial-key.pem");

  @Override
  public Integer call() {
    try {
      if (Files.notExists(key)) {
        makeKeys();
      }
      SignedJWT token =
          new SignedJWT(
              new JWSHeader.Builder(JWSAlgorithm.RS256).type(JOSEObjectType.JWT).build(),
              new JWTClaimsSet.Builder()
                  .issuer("fcs-gateway token")
                  .audience(audience)
                  .subject(user)
                  .claim("iat", Instant.now().getEpochSecond())
                  .build());
      token.sign(new RSASSASigner(Pem.privateKey(key)));
      Terminal.print(token.serialize());
      return 0;
    } catch (IOException | GeneralSecurityException | JOSEException | IllegalArgumentException e) {
      throw new StartFailure(
          key
              + " cannot be used as a private key ("
              + BackendFailure.describe(e)
              + "). Name a new file with --key.");
    }
  }

  private void makeKeys() throws IOException, GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
    generator.initialize(Pem.BITS);
    KeyPair pair = generator.generateKeyPair();
    Path shared = Path.of(key.toString().replaceFirst("(\\.pem)?$", ".pub.pem"));
    Files.writeString(
        shared,
        Pem.write("PUBLIC KEY", pair.getPublic().getEncoded()),
        StandardOpenOption.CREATE_NEW);
    if (key.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(
          key, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    Files.writeString(key, Pem.write("PRIVATE KEY", pair.getPrivate().getEncoded()));
    command
        .commandLine()
        .getErr()
        .printf(
            "Wrote %s and %s. To trust this key, add to the configuration:%n%nauthentication:%n  keys: [%s]%n  audience: %s%n%nWhoever has %1$s can then pass for any user. Remove it after the trial.%n",
            key, shared, shared.toAbsolutePath(), audience);
  }
}
