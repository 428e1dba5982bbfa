/**
 * Writes what the endpoint says about itself and its resources. Uses the requests, the responses'
 * envelope and the federation.
 */
@NullMarked
package org.fcsgateway.server.sru.explain;

import org.jspecify.annotations.NullMarked;
