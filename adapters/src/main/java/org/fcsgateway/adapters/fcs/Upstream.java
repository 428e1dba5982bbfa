package org.fcsgateway.adapters.fcs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.backend.Offer;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.tokens.Layers;

/**
 * What another endpoint says about itself.
 *
 * @param version the version of SRU that it is asked in
 * @param isLegacy whether it is from before Core 1.0, and has no Endpoint Description
 * @param schema the record schema to ask for; empty for its default
 * @param isWhole whether the resources are all that it has
 * @param layers each with the endpoint's {@code result-id} as its field
 * @param offers by PID
 * @param restricted the PIDs that need a login
 */
record Upstream(
    String version,
    boolean isLegacy,
    String schema,
    String title,
    List<Resource> resources,
    boolean isWhole,
    Layers layers,
    Optional<Dictionary> dictionary,
    List<View> views,
    Optional<String> advancedOnRequest,
    Map<String, Offer> offers,
    Set<String> restricted) {
  static final String SCHEMA = "http://clarin.eu/fcs/resource";
  static final String LEGACY_SCHEMA = "http://clarin.eu/fcs/1.0";

  /** The endpoint's own spelling of a PID. */
  Optional<String> find(String pid) {
    String identity = Resource.identity(pid);
    return resources.stream()
        .flatMap(Resource::tree)
        .map(Resource::pid)
        .filter(own -> Resource.identity(own).equals(identity))
        .findFirst();
  }

  /** Its resources without those that need a login, and without all below them. */
  List<Resource> open() {
    return open(resources);
  }

  private List<Resource> open(List<Resource> some) {
    return some.stream()
        .filter(resource -> !restricted.contains(resource.pid()))
        .map(
            resource ->
                new Resource(
                    resource.pid(),
                    resource.about(),
                    resource.backend(),
                    resource.filter(),
                    open(resource.children())))
        .toList();
  }
}
