package org.fcsgateway.server.registry;

import java.util.List;

/**
 * What is taken from a registry's list.
 *
 * @param endpoints in the order of their names, so that replicas page alike
 * @param isUsable whether any chosen endpoint is searched, be it as a configured backend
 * @param warnings a sentence for each skipped entry, and for each choice that matches none
 */
public record EndpointSelection(
    List<ListedEndpoint> endpoints, boolean isUsable, List<String> warnings) {
  public static final EndpointSelection NONE = new EndpointSelection(List.of(), false, List.of());
}
