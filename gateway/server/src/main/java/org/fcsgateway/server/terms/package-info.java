/**
 * The terms of an index, for SRU's scan: what they are, their order, and merging those of several
 * backends. Uses the running backends, searches for the counts, and the way in which snapshots list
 * records.
 */
@NullMarked
package org.fcsgateway.server.terms;

import org.jspecify.annotations.NullMarked;
