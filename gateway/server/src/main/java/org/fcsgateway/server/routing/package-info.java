/**
 * Runs one backend's Camel routes: fetching candidates, and rendering hits with XSLT. Uses the
 * configuration and the adapter contract, and knows nothing of SRU.
 */
@NullMarked
package org.fcsgateway.server.routing;

import org.jspecify.annotations.NullMarked;
