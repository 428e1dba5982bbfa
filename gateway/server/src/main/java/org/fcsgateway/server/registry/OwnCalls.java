package org.fcsgateway.server.registry;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Knows the gateway's own calls when they come back to it, under whatever address a registry lists
 * it. Each endpoint is sent a token of its own, so none can have another taken for the gateway.
 */
public final class OwnCalls {
  public static final String HEADER = "FCS-Gateway-Call";

  private final Map<String, String> tokens = new ConcurrentHashMap<>();
  private final Map<String, String> backends = new ConcurrentHashMap<>();
  private final Set<String> returned = ConcurrentHashMap.newKeySet();

  /** What each call to a backend must carry. */
  public Map<String, String> headersFor(String backend) {
    String token = tokens.computeIfAbsent(backend, absent -> UUID.randomUUID().toString());
    backends.put(token, backend);
    return Map.of(HEADER, token);
  }

  /** The backend that a request was meant for, if it is one of the gateway's own. */
  public Optional<String> recognise(@Nullable String header) {
    Optional<String> backend = Optional.ofNullable(header).map(backends::get);
    backend.ifPresent(returned::add);
    return backend;
  }

  boolean cameBackFrom(String backend) {
    return returned.contains(backend);
  }
}
