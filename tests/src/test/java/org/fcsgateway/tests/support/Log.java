package org.fcsgateway.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.spi.LocationAwareLogger;

/** Keeps what the gateway logs, until it is closed. */
public final class Log implements AutoCloseable {
  private final PrintStream original = System.err;
  private final ByteArrayOutputStream kept = new ByteArrayOutputStream();

  public Log() {
    System.setErr(new PrintStream(kept, true, UTF_8));
  }

  /** With the line of each request, which the build turns off. */
  public static Log withRequests() {
    Log log = new Log();
    logRequestsFrom(LocationAwareLogger.INFO_INT);
    return log;
  }

  /** The simple logger reads its level once, and has no method to change it. */
  private static void logRequestsFrom(int level) {
    Logger requests = LoggerFactory.getLogger("org.fcsgateway.server.http.Site");
    try {
      Field field = requests.getClass().getDeclaredField("currentLogLevel");
      field.setAccessible(true);
      field.setInt(requests, level);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  public String text() {
    return kept.toString(UTF_8);
  }

  @Override
  public void close() {
    logRequestsFrom(LocationAwareLogger.WARN_INT);
    System.setErr(original);
  }
}
