/**
 * OpenSearch 1.1 as an output: the description, plain search terms, and a page of hits as a feed.
 * Uses the federation, and knows nothing of SRU's requests or of HTTP's server.
 */
@NullMarked
package org.fcsgateway.server.opensearch;

import org.jspecify.annotations.NullMarked;
