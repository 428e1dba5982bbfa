package org.fcsgateway.server.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Which release of the gateway this is. */
public final class Release {
  public static final String NAME = "fcs-gateway";
  public static final String VERSION = read();

  private Release() {}

  private static String read() {
    try (InputStream written = requireNonNull(Release.class.getResourceAsStream("version.txt"))) {
      return new String(written.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
