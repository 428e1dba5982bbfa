package org.fcsgateway.server.snapshot;

import java.util.OptionalLong;

/** Follows a build. It may throw, which ends the build. */
public interface BuildProgress {
  /**
   * Called after each batch.
   *
   * @param what the plural of what is being read
   */
  void reached(String what, long done, OptionalLong total);
}
