/** Keeps responses, and how far searches have come. Uses the configuration and the metrics. */
@NullMarked
package org.fcsgateway.server.cache;

import org.jspecify.annotations.NullMarked;
