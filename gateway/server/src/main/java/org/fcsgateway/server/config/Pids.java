package org.fcsgateway.server.config;

import java.util.Optional;
import org.fcsgateway.core.text.Characters;

/** What a resource's PID may be. */
public final class Pids {
  private Pids() {}

  /** Why it cannot be one, in words that go on from its name. */
  public static Optional<String> fault(String pid) {
    if (pid.contains(",") || pid.codePoints().anyMatch(Characters::isSpace)) {
      return Optional.of(
          "cannot hold a comma or a space, since clients send PIDs in a list. Write %2C or %20.");
    }
    return pid.equals("root")
        ? Optional.of("cannot be \"root\", which FCS reserves. Give a handle or another URI.")
        : Optional.empty();
  }
}
