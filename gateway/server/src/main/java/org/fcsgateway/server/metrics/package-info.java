/**
 * What the process has done, for Prometheus. Uses Micrometer, what searches have used, and the
 * reasons for which a backend is unavailable.
 */
@NullMarked
package org.fcsgateway.server.metrics;

import org.jspecify.annotations.NullMarked;
