package org.fcsgateway.adapters.paging;

import org.apache.camel.Exchange;
import org.fcsgateway.core.backend.Deadline;

/**
 * A service as the {@link Pager} needs it. The route {@code direct:call} runs between its steps.
 */
public interface PagedService {
  /** How a service is told where to start. */
  enum Paging {
    BY_INDEX,
    BY_PAGE,
    /** It only ever gives its first records. */
    NONE
  }

  Paging paging(Deadline deadline);

  /** Makes an exchange ready for the call. */
  void ask(Exchange exchange, Stretch stretch);

  /** Reads the call's answer, or throws. */
  Page read(Exchange exchange, Stretch stretch);
}
