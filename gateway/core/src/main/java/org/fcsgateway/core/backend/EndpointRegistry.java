package org.fcsgateway.core.backend;

import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Reads a registry of FCS endpoints. Found by {@link java.util.ServiceLoader}. */
public interface EndpointRegistry {
  /**
   * An endpoint as the registry gives it, unchecked. What it does not give is empty.
   *
   * @param shorthand the centre's short name
   */
  record Entry(String uri, String centre, String shorthand, String consortium) {}

  /**
   * All entries. Throws if the registry cannot be reached, or its answer is no list.
   *
   * @param needsConsortia false if the entries are of use without their consortia
   */
  List<Entry> read(URI registry, boolean needsConsortia, Deadline deadline);

  /**
   * Those of some addresses that are known not to be on the public internet, each with the reason.
   * Connects to none of them, and waits only briefly for names to be resolved.
   */
  Map<URI, String> notPublic(Collection<URI> addresses);
}
