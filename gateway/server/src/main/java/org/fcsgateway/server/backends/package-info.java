/**
 * Runs the configured backends: each with its routes, guard, pager, snapshot and health. Uses the
 * catalogue, and knows nothing of how searches are planned or merged.
 */
@NullMarked
package org.fcsgateway.server.backends;

import org.jspecify.annotations.NullMarked;
