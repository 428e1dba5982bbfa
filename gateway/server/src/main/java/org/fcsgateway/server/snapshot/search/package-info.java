/**
 * Answers a search from an index, and asks the matcher where the index cannot decide. Uses {@code
 * index} and the core.
 */
@NullMarked
package org.fcsgateway.server.snapshot.search;

import org.jspecify.annotations.NullMarked;
