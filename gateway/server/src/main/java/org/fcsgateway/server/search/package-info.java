/**
 * Sends one search to the backends of the resources asked for, and merges their hits into one page.
 * Uses the running backends and the catalogue, and knows nothing of SRU or HTTP.
 */
@NullMarked
package org.fcsgateway.server.search;

import org.jspecify.annotations.NullMarked;
