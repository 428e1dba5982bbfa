package org.fcsgateway.server.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.server.access.Authentication;
import org.fcsgateway.server.access.Restrictions;

/** What one {@code gateway.yaml} says. */
public record Configuration(
    Endpoint endpoint,
    Caching caching,
    List<Declared> backends,
    List<Resource> resources,
    Optional<RegistrySettings> registry,
    Optional<Authentication> authentication,
    Restrictions restrictions,
    Map<String, Divided> divided,
    Map<String, Place> resourcePlaces,
    Map<String, Long> sizes,
    Set<String> unexported) {
  /** A backend's settings, with the adapter for its type. */
  public record Declared(Adapter adapter, BackendSettings settings, Node written) {
    /** Whether its resources come from the backend, since no configured one uses it. */
    public boolean importsResources() {
      return adapter.listsResources() && settings.filters().isEmpty();
    }
  }

  /** The {@code for-each} of a resource, and where it stands. */
  public record Divided(ForEach forEach, Place place) {}
}
