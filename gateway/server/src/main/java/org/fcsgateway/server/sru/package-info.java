/**
 * SRU and FCS: reads requests and writes responses, once for all versions, which differ by tables.
 * Uses the federation, and knows nothing of HTTP.
 */
@NullMarked
package org.fcsgateway.server.sru;

import org.jspecify.annotations.NullMarked;
