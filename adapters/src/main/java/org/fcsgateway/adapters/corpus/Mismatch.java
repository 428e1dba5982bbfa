package org.fcsgateway.adapters.corpus;

import java.util.List;
import org.fcsgateway.core.settings.Place;

/**
 * The settings do not fit the corpora. That stops a start, and fails the searches of a gateway that
 * runs already.
 */
public final class Mismatch extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Mismatch(String complaints) {
    super(complaints);
  }

  /** Notes a complaint at its line, and gives what to throw. */
  public static Mismatch at(Place place, String complaint) {
    place.problems().add(place.line(), complaint);
    return new Mismatch(complaint);
  }

  static void throwIfAny(List<String> complaints) {
    if (!complaints.isEmpty()) {
      throw new Mismatch(String.join(" ", complaints));
    }
  }
}
