package org.fcsgateway.core.backend;

import java.io.IOException;
import java.nio.file.Path;

/** Supplies the corpus of {@code fcs-gateway demo}. Found by {@link java.util.ServiceLoader}. */
public interface Demo {
  /** Writes the corpus and its configuration into an empty folder, and gives the latter's path. */
  Path install(Path folder) throws IOException;
}
