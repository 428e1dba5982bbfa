/**
 * Goes through all hits of one backend, in one state of its data, and narrows them by a filter.
 * Uses the running backends and their snapshots, and knows nothing of SRU or HTTP.
 */
@NullMarked
package org.fcsgateway.server.walk;

import org.jspecify.annotations.NullMarked;
