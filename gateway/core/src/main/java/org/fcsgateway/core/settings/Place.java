package org.fcsgateway.core.settings;

import java.util.Optional;

/**
 * Where a value stands in the configuration.
 *
 * @param name how messages call the value, such as {@code "timeout"} or {@code backend "letters"}
 */
public record Place(String name, int line, Problems problems) {
  /** Notes a problem here. The result stands for the value that could not be read. */
  public <T> Optional<T> reject(String complaint) {
    problems.add(line, name + " " + complaint);
    return Optional.empty();
  }

  public Place at(String name, int line) {
    return new Place(name, line, problems);
  }
}
