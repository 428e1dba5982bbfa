package org.fcsgateway.core.backend;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one resource has.
 *
 * @param views the ids of its views beyond Hits and Advanced
 * @param layers the names of its layers
 */
public record Offer(Set<String> views, Set<String> layers) {
  public static final Offer NONE = new Offer(Set.of(), Set.of());

  public Offer plus(Offer other) {
    return new Offer(union(views, other.views), union(layers, other.layers));
  }

  private static Set<String> union(Set<String> some, Set<String> others) {
    return Stream.concat(some.stream(), others.stream()).collect(Collectors.toSet());
  }
}
