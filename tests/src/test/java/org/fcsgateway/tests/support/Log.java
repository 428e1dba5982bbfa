package org.fcsgateway.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** Keeps what the gateway logs, until it is closed. */
public final class Log implements AutoCloseable {
  private final PrintStream original = System.err;
  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();

  public Log() {
    System.setErr(new PrintStream(kept, true, UTF_8));
  }

  public String text() {
    return kept.toString(UTF_8);
  }

  @Override
  public void close() {
    System.setErr(original);
  }
}
