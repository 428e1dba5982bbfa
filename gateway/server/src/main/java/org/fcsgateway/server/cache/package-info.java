/**
 * Keeps responses, and how far searches have come. Uses the configuration, the metrics and what
 * searches have used.
 */
@NullMarked
package org.fcsgateway.server.cache;

import org.jspecify.annotations.NullMarked;
