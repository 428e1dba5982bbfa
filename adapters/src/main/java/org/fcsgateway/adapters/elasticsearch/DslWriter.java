package org.fcsgateway.adapters.elasticsearch;

import java.util.List;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.query.Query;

/** Writes a query in the engine's language, in one of the two ways of matching. */
interface DslWriter {
  Object write(Query query, Deadline deadline);

  /** What makes its searches slow, with the remedy. */
  default List<String> advice(Deadline deadline) {
    return List.of();
  }
}
