/**
 * Answers SRU and FCS, once for all versions. Uses its requests, responses and explain, and knows
 * nothing of HTTP.
 */
@NullMarked
package org.fcsgateway.server.sru;

import org.jspecify.annotations.NullMarked;
