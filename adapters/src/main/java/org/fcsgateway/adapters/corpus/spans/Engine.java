package org.fcsgateway.adapters.corpus.spans;

import java.util.List;
import java.util.Optional;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.core.backend.Deadline;

/** A server with corpora. */
public interface Engine {
  /** The corpora that it lists. It may have more. */
  List<String> corpora(Deadline deadline);

  /** Empty if it has no such corpus. */
  Optional<EngineCorpus> open(String name, CorpusSettings settings, Deadline deadline);
}
