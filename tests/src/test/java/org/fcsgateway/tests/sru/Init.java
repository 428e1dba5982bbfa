package org.fcsgateway.tests.sru;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.sru.SruAdapter;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Lead;

/** What {@code init} proposes for an SRU service. */
final class Init {
  private Init() {}

  static Map<String, Object> settings(String address, Path folder) {
    return new SruAdapter()
        .recognise(
            new Lead(
                address,
                folder,
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                new Deadline(Duration.ofMinutes(1))))
        .orElseThrow()
        .settings();
  }
}
