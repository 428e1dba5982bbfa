/**
 * Sends one search to the backends of the resources asked for, and merges their hits into one page.
 * Uses the configuration, the selection from a registry, the backends' routes and their guards, and
 * knows nothing of SRU or HTTP.
 */
@NullMarked
package org.fcsgateway.server.federation;

import org.jspecify.annotations.NullMarked;
