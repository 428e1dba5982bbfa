package org.fcsgateway.server.routing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.impl.engine.DefaultClassResolver;
import org.apache.camel.spi.ClassResolver;
import org.jspecify.annotations.Nullable;

/** A Camel context that starts and stops quickly, since each backend has one of its own. */
public final class LeanCamelContext extends DefaultCamelContext {
  public LeanCamelContext() {
    disableJMX();
    setStreamCaching(false);
    getShutdownStrategy().setTimeout(1);
  }

  @Override
  protected ClassResolver createClassResolver() {
    return new KnownServices(getCamelContextReference());
  }

  /** Camel would search all jars for each of its services again, for each context. */
  private static final class KnownServices extends DefaultClassResolver {
    private static final Map<String, Optional<byte[]>> FILES = new ConcurrentHashMap<>();

    KnownServices(CamelContext camel) {
      super(camel);
    }

    @Override
    public @Nullable InputStream loadResourceAsStream(String name) {
      return name.startsWith("META-INF/services/org/apache/camel/")
          ? FILES.computeIfAbsent(name, this::read).map(ByteArrayInputStream::new).orElse(null)
          : super.loadResourceAsStream(name);
    }

    private Optional<byte[]> read(String name) {
      try (InputStream file = super.loadResourceAsStream(name)) {
        return file == null ? Optional.empty() : Optional.of(file.readAllBytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
